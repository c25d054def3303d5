import { type AnyIndexedMap, type AnyMap, hasPositions } from '../../collections/base/protocol';
import { type Comparer, hashKey, sameKey } from '../../equality/comparer';
import { isObject } from '../../support/arguments';

/**
 * The key that a map holds in the place of an equal one, or `key` itself if it has none. A key that was only looked up
 * is still its owner's to change, as a loop does with one Date, so it must not be remembered.
 */
export function storedKeyOf(map: AnyMap, key: unknown): unknown {
  const { comparer, _traits: traits } = map;
  if (!(isObject(key) || comparer || traits.sorted) || !map.has(key)) return key;
  if (hasPositions(traits)) return (map as AnyIndexedMap).keyAt((map as AnyIndexedMap).indexOf(key));
  // A lookup ends by comparing with the stored key, so a stand-in for the map can overhear it.
  let stored = key;
  const listener: Comparer = {
    hash: () => hashKey(key, comparer),
    equals: (each) => sameKey((stored = each), key, comparer),
  };
  (Object.create(map, { _comparer: { value: listener } }) as AnyMap).has(key);
  return stored;
}
