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
