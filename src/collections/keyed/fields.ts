import { checkItems, checkIterable, describe, wrongArgument } from '../../support/arguments';
import { isObject, isPlainObject } from '../../support/values';
import { MapView } from './map-view';

export type Pairs<K, V> = Iterable<readonly [K, V]>;

/** Picks the value for a key that both sides of a merge have. */
export type Resolve<K, V> = (mine: V, theirs: V, key: K) => V;

/** An object whose fields can be entries of a dictionary from `K` to `V`. */
export type Fields<Given, K, V> = Given & {
  readonly [Key in keyof Given]: `${Key & (string | number)}` extends K ? V : never;
} & { readonly [Symbol.iterator]?: never };

/** What `merge` is to read: the fields of a plain object as entries, and anything else as it is. */
export function entriesFor(
  method: string,
  target: { readonly size: number; some(test: (value: unknown, key: unknown) => unknown): boolean },
  source: unknown,
): unknown {
  if (!isPlainObject(source) || Symbol.iterator in source) return source;
  const entries = Object.entries(source);
  // `{ 7: x }` has the key "7", which would silently go in beside the number.
  const hasNumeral = entries.some(([key]) => `${+key}` === key);
  if (hasNumeral && target.size > 0 && !target.some((_, key) => typeof key !== 'number')) {
    wrongArgument(method, 'entries', 'pairs, since the keys are numbers', source);
  }
  return entries;
}

/** The entries for `fromObject`. */
export function ownEntries(object: object): [string, unknown][] {
  // An iterable or a promise keeps its contents elsewhere than in its fields.
  if (!isObject(object) || Symbol.iterator in object || object instanceof Promise)
    wrongArgument('fromObject', 'object', 'a record (pass a Map or a collection to `from`)', object);
  return Object.entries(object);
}

/** Accepts keys or a set's elements, but not a map: the algebra of `Set` reads its keys, and iterating gives its pairs. */
export function checkKeys(method: string, keys: unknown, name: string): void {
  if (Array.isArray(keys)) return;
  checkItems(method, keys, name);
  if (keys instanceof MapView || /(Dictionary\w*|Map)]/.test(describe(keys)))
    wrongArgument(method, name, "a map's keys(), values() or entries(), and not the map", keys);
}

export function checkEntries(method: string, entries: unknown): void {
  const expected = isObject(entries) ? 'iterable, as Object.entries gives' : undefined;
  checkIterable(method, entries, 'entries', expected);
}

export function checkEntry(method: string, entry: unknown): void {
  if (!Array.isArray(entry) || entry.length !== 2)
    wrongArgument(method, 'each entry', 'a [key, value] pair', entry);
}

/** The keys and values of a non-empty array of pairs, alternating. Each is read once. */
export function flatten(method: string, entries: readonly unknown[]): unknown[] {
  const flat = new Array<unknown>(2 * entries.length);
  flat[0] = null; // See Note [One kind of array].
  for (let slot = 0; slot < flat.length; slot += 2) {
    const entry = entries[slot >> 1] as [unknown, unknown];
    checkEntry(method, entry);
    flat[slot] = entry[0];
    flat[slot + 1] = entry[1];
  }
  return flat;
}
