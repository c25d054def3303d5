// What kind of value something is, and what fields it has of its own.

/** Stands for no value, since `undefined` is an ordinary one. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol();
export type Absent = typeof ABSENT;

/** Whether `value` can have properties of its own: an object or a function. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Whether `value` is an object literal, from any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** Whether `value` is a plain object that only holds data. A React element is not: a copy's ref would never be filled. */
export function isPlainData(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && typeof value.$$typeof !== 'symbol';
}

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

/** The key of the method by which Node prints an object. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Gives `target` an own property, even where assignment would reach the prototype, as for `"__proto__"`. */
export function setOwn(target: object, key: PropertyKey, value: unknown): void {
  if (key in target && !Object.hasOwn(target, key)) {
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (target as Record<PropertyKey, unknown>)[key] = value;
  }
}

/** A shallow copy of an object that is no array, with the same prototype. */
export function copyObject(object: object): Record<PropertyKey, unknown> {
  const prototype = Object.getPrototypeOf(object) as object | null;
  const copy: Record<PropertyKey, unknown> = { ...object };
  if (prototype !== Object.prototype) Object.setPrototypeOf(copy, prototype);
  return copy;
}

export const isOwnField = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key);

/** The keys that a spread would copy. */
export function ownKeys(object: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  for (const key of Object.getOwnPropertySymbols(object)) if (isOwnField(object, key)) keys.push(key);
  return keys;
}
