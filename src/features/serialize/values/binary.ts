import { describe } from '../../../support/arguments';
import { attempt } from '../../../support/attempt';
import { damaged } from '../format';

type ViewClass = new (buffer: ArrayBuffer, byteOffset: number, length: number) => ArrayBufferView;

/** Few enough bytes to pass as the arguments of one call. */
const BYTES_PER_CALL = 8192;

function globalClass<Class>(name: string): Class {
  if (!Reflect.get(globalThis, name)) throw new TypeError(`this JavaScript engine has no ${name}`);
  return Reflect.get(globalThis, name) as Class;
}

export const BUFFER = 'Buffer';

/** Node's Buffer is saved as a type that needs no option. So it loads as itself, and the format needs no record for it. */
export const bufferType = {
  is: (value: unknown): boolean =>
    ArrayBuffer.isView(value) && value.constructor === Reflect.get(globalThis, BUFFER),
  save: (buffer: Uint8Array): Uint8Array => new Uint8Array(buffer),
  load(saved: unknown): Uint8Array {
    if (!(saved instanceof Uint8Array)) damaged(`a Buffer needs a Uint8Array, got ${describe(saved)}`);
    return globalClass<Uint8ArrayConstructor>(BUFFER).from(saved);
  },
};

/** A typed array or a DataView over `buffer`. It allocates nothing, whatever `length` claims. */
export function createView(name: string, buffer: unknown, offset: number, length: number): ArrayBufferView {
  if (!(buffer instanceof ArrayBuffer)) damaged(`a ${name} needs an ArrayBuffer, got ${describe(buffer)}`);
  return new (globalClass<ViewClass>(name))(buffer, offset, length);
}

/** A buffer of just the bytes that a view shows. The rest of its own may be anybody's, as in Node's pool. */
export function viewedBuffer({ buffer, byteOffset, byteLength }: ArrayBufferView): ArrayBufferLike {
  return byteLength === buffer.byteLength
    ? buffer
    : new Uint8Array(buffer, byteOffset, byteLength).slice().buffer;
}

export function bufferToText(buffer: ArrayBuffer): string {
  const bytes = new Uint8Array(buffer);
  let binary = '';
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}

export function bufferFromText(base64: string): ArrayBuffer {
  const binary =
    attempt(() => atob(base64)) ?? damaged(`an ArrayBuffer must be base64, got ${describe(base64)}`);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes.buffer;
}
