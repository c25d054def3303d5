import { type AnyIndexedMap, type AnyMap, hasPositions } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';

/**
 * The key that a map holds for one that is present. A key that was only looked up is still its owner's to change, as
 * a loop does with one Date, so it must not be remembered.
 */
export function storedKeyOf(map: AnyMap, key: unknown): unknown {
  const { comparer, _traits: traits } = map;
  if (!isObject(key) || !(comparer || traits.sorted)) return key;
  if (hasPositions(traits)) return (map as AnyIndexedMap).keyAt((map as AnyIndexedMap).indexOf(key));
  // A lookup ends by comparing with the stored key, so a stand-in for the map can overhear it.
  let stored: unknown;
  const listener: typeof comparer = {
    hash: (each) => comparer!.hash(each),
    equals: (each) => comparer!.equals((stored = each), key),
  };
  (Object.create(map, { _comparer: { value: listener } }) as AnyMap).has(key);
  return stored;
}
