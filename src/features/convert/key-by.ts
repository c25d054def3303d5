import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { ComparerOptions } from '../../equality/comparer';
import { checkFunction, checkIterable, checkOptions } from '../../support/arguments';

/**
 * The items, each under the key that `keyOf` gives it. O(n), with one dictionary lookup an item.
 * Of several items with one key, the last is kept, in the place of the first.
 * @example
 * ```ts
 * keyBy([{ id: 7 }], (row) => row.id).get(7); // => { id: 7 }
 * ```
 */
export function keyBy<T, K>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => K,
  options?: ComparerOptions<NoInfer<K>>,
): OrderedDictionary<K, T> {
  checkIterable('keyBy', items);
  checkFunction('keyBy', keyOf);
  checkOptions('keyBy', options);
  const keyed = OrderedDictionary.builder<K, T>(options);
  let index = 0;
  for (const item of items) keyed.set(keyOf(item, index++), item);
  return keyed.freeze();
}
