import { hashKey, storedKey } from '../../equality/comparer';
import type { HashedSnapshot } from '../keyed/hashed-snapshot';

/** `add` and `toggle` for a set that hashes its elements, in one lookup. */
export function addHashed<T, Elements extends HashedSnapshot<T, T>>(
  elements: Elements,
  value: T,
  removeIfPresent: boolean,
): Elements {
  const hash = hashKey(value, elements._comparer);
  const place = elements._place(hash, value);
  if (place) return removeIfPresent ? elements._delete(hash, value, place, elements) : elements;
  return elements._put(hash, value, undefined, storedKey(value, elements._comparer), elements);
}
