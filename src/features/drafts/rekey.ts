import {
  type AnyCollection,
  type AnyMap,
  type AnyOrderedMap,
  isOrderedMap,
  isSet,
} from '../../collections/base/protocol';
import { storedKeyOf } from './stored-key';

/** For each key that is to be replaced, the key and value that take its place. A set's element is both. */
export type Replacements = Map<unknown, [key: unknown, value: unknown]>;

/**
 * A dictionary or a set with other keys in the place of some. O(log n) for each, unless one has changed its hash or
 * order since it went in, as a draft can. It cannot be looked up then, so all entries go into a new collection.
 */
export function rekey(collection: AnyCollection, replacements: Replacements): AnyCollection {
  const map = (isSet(collection) ? collection._elements : collection) as AnyMap;
  let arrivals: [key: unknown, value: unknown, index?: number][] = [];
  let rest = map;
  // All go before any comes back, as they may swap places.
  for (const [old, entry] of replacements) {
    if (!rest.has(old) || storedKeyOf(rest, old) !== old) {
      rest = map.clear();
      arrivals = Array.from(map, (each) => replacements.get(each[0]) ?? each);
      break;
    }
    rest = rest.remove(old);
    arrivals.push([...entry, isOrderedMap(map) ? map.indexOf(old) : -1]);
  }
  let repeats = 0;
  for (const [key, value, index = -1] of arrivals.sort((a, b) => (a[2] ?? 0) - (b[2] ?? 0))) {
    if (rest.has(key)) {
      repeats++;
      if (isSet(collection)) continue;
    } else if (index >= 0) {
      rest = (rest as AnyOrderedMap).insert(index - repeats, key, value);
    }
    rest = rest.set(key, value);
  }
  return isSet(collection) ? collection._with(rest) : rest;
}
