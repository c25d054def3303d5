import { checkSortable, compare as ascending } from '../../equality/compare';
import { checkFunction } from '../../support/arguments';
import type { Container } from './container';

/** For `sortBy`: the old position of each element, in the new order. `keyOf` is called once for each. */
export function orderBy<K, V, By>(
  source: Container<K, V>,
  keyOf: (value: V, key: K) => By,
  compare: (a: By, b: By) => number = ascending,
): number[] {
  checkFunction('sortBy', keyOf);
  const keys: By[] = [];
  source.forEach((value, key) => keys.push(keyOf(value, key)));
  checkSortable('sortBy', compare, keys);
  return [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
}
