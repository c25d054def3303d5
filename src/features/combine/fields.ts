import { copyObject, setOwn } from '../../support/own-property';

export type Entry = [key: unknown, value: unknown];

/** The own enumerable properties of an array or a plain object, with those under symbols. */
export function fieldsOf(object: object): Entry[] {
  return Reflect.ownKeys(object)
    .filter((key) => Object.prototype.propertyIsEnumerable.call(object, key))
    .map((key) => [key, (object as Record<PropertyKey, unknown>)[key]]);
}

/** One copy of an array or a plain object, with all of the changes. */
export function withFields(object: object, changes: Entry[]): object {
  const copy = Array.isArray(object) ? object.slice() : copyObject(object);
  for (const [key, value] of changes) setOwn(copy, key as PropertyKey, value);
  return copy;
}
