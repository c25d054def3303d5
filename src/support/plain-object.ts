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
