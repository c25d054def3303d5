/**
 * The key under which our objects name their kind, such as `'List'` or `'DictionaryBuilder'`.
 * It is a registered symbol because the ESM and CommonJS builds have different classes, and one program
 * may load both. A collection asks `instanceof` before it takes in another's nodes; all other code asks the brand.
 */
export const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('frostwork.kind');

/** The kind of one of our objects, from any copy of the package; `undefined` for every other value. */
export function kindOf(value: unknown): string | undefined {
  return (value as { [BRAND]?: string } | null | undefined)?.[BRAND];
}
