import { checkOrdered, compare as ascending } from '../../equality/compare';
import { checkFunction, isObject } from '../../support/arguments';
import type { Container } from './container';

/** For `sortBy`: the old position of each element, in the new order. `keyOf` is called once for each. */
export function orderBy<K, V, By>(
  source: Container<K, V>,
  keyOf: (value: V, key: K) => By,
  compare: (a: By, b: By) => number = ascending,
): number[] {
  checkFunction('sortBy', keyOf);
  checkFunction('sortBy', compare, 'compare');
  const keys: By[] = [];
  source.forEach((value, key) => keys.push(keyOf(value, key)));
  if (compare === ascending) checkOrdered('sortBy', keys.filter(isObject));
  return [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
}
