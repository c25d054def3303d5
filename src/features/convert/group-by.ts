import type { ComparerOptions } from '../../equality/comparer';
import { List } from '../../collections/list/list';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { checkFunction, checkIterable, checkOptions } from '../../support/arguments';

/**
 * The items in groups, under the key that `keyOf` gives each. O(n), with one dictionary lookup an item.
 * Groups come in the order of their first items, and items keep their order within a group.
 */
export function groupBy<T, K>(
  items: Iterable<T>,
  keyOf: (item: T, index: number) => K,
  options?: ComparerOptions<NoInfer<K>>,
): OrderedDictionary<K, List<T>> {
  checkIterable('groupBy', items);
  checkFunction('groupBy', keyOf);
  checkOptions('groupBy', options);
  const groups = OrderedDictionary.builder<K, T[]>(options);
  let index = 0;
  for (const item of items) groups.tryAdd(keyOf(item, index++), []).value.push(item);
  return groups.freeze().map((group) => List.from(group));
}
