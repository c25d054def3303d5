/**
 * 64 bits in hexadecimal, from two 32-bit hashes of the UTF-16 units. Each step of either can be undone, so changing any
 * one unit changes both. It catches accidents, and is no signature. It is part of the journal's format.
 * @param length How much of the text counts. Reading a `slice` of it instead would take half as long again.
 */
export function checksum(text: string, length = text.length): string {
  let a = 0x811c9dc5 | 0;
  let b = length;
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    a = Math.imul(a ^ unit, 0x01000193);
    b = Math.imul(b ^ unit, 0x9e3779b1);
    b ^= b >>> 15;
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
