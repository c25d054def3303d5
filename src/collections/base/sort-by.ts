import { checkedOrder } from '../../equality/compare';
import { checkFunction } from '../../support/arguments';
import type { Container } from './container';

/** For `sortBy`: the old position of each element, in the new order. `keyOf` is called once for each. */
export function orderBy<K, V, By>(
  source: Container<K, V>,
  keyOf: (value: V, key: K) => By,
  compare?: (a: By, b: By) => number,
): number[] {
  checkFunction('sortBy', keyOf);
  const keys: By[] = [];
  source.forEach((value, key) => keys.push(keyOf(value, key)));
  return orderOf('sortBy', keys, compare);
}

/** The position of each of `keys`, in their stable order. */
export function orderOf<T>(method: string, keys: T[], compare?: (a: T, b: T) => number): number[] {
  const order = checkedOrder(method, keys, compare);
  return keys.map((_, index) => index).sort((a, b) => order(keys[a], keys[b]));
}
