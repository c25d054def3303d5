import { type AnyCollection, type AnyMap, isOrderedMap, isSet } from '../../collections/base/protocol';
import { storedKeyOf } from './stored-key';

/** For each key that is to be replaced, the key and value that take its place. With no value, the old one stays. */
export type Replacements = Map<unknown, [key: unknown, value?: unknown]>;

/**
 * A dictionary or a set with other keys in the place of some. O(log n) for each, unless one has changed its hash or
 * order since it went in, as a draft can. It cannot be looked up then, so all entries go into a new collection.
 */
export function rekey(collection: AnyCollection, replacements: Replacements): AnyCollection {
  const map = (isSet(collection) ? collection._elements : collection) as AnyMap;
  let arrivals: [key: unknown, value: unknown, position: number][] = [];
  let rest = map;
  const entryFor = (old: unknown, value: unknown): [unknown, unknown] => {
    const [key, next = isSet(collection) ? key : value] = replacements.get(old) ?? [old];
    return [key, next];
  };
  // All go before any comes back, as they may swap places.
  for (const old of replacements.keys()) {
    if (!rest.has(old) || storedKeyOf(rest, old) !== old) {
      rest = map.clear();
      arrivals = Array.from(map, (each, position) => [...entryFor(...each), position]);
      break;
    }
    rest = rest.remove(old);
    arrivals.push([...entryFor(old, map.get(old)), isOrderedMap(map) ? map.indexOf(old) : 0]);
  }
  let repeats = 0;
  for (const [key, value, position] of arrivals.sort((a, b) => a[2] - b[2])) {
    if (!rest.has(key)) {
      rest = isOrderedMap(rest) ? rest.insert(position - repeats, key, value) : rest.set(key, value);
    } else {
      repeats++;
      if (!isSet(collection)) rest = rest.set(key, value);
    }
  }
  return isSet(collection) ? collection._with(rest) : rest;
}
