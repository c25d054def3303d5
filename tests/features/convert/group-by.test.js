import { expect, test } from 'vitest';
import { groupBy, ignoreCase, isList, isOrderedDictionary, List } from '../../../src/index';

const picture = (groups) => [...groups].map(([key, items]) => `${key}: ${items.join(' ')}`);

test('groups and their items keep the order of the input', () => {
  const groups = groupBy(new Set(['pear', 'fig', 'plum', 'yam']).values(), (word) => word.length);
  expect([isOrderedDictionary(groups), isList(groups.get(3))]).toEqual([true, true]);
  expect(picture(groups)).toEqual(['4: pear plum', '3: fig yam']);
  expect(groupBy([], String).isEmpty).toBe(true);
});

test('the callback gets the item and its index', () => {
  expect(picture(groupBy('ab', (...args) => args.join()))).toEqual(['a,0: a', 'b,1: b']);
});

test('any value is a key, compared as a dictionary compares it', () => {
  const keys = [undefined, NaN, '__proto__', List.of(1), undefined, NaN, '__proto__', List.of(1)];
  const groups = groupBy(keys.keys(), (index) => keys[index]);
  expect([...groups.values()].map((items) => items.join())).toEqual(['0,4', '1,5', '2,6', '3,7']);
  expect(picture(groupBy(['A', 'b', 'a'], String, { comparer: ignoreCase }))).toEqual(['A: A a', 'b: b']);
});

test('a group may have 200,000 items', () => {
  expect(
    groupBy(List.range(0, 200_000), () => 0)
      .get(0)
      .last(),
  ).toBe(199_999);
});

test('a wrong argument is named', () => {
  expect(() => groupBy(5, String)).toThrow(new TypeError('groupBy: items must be iterable, got 5'));
  expect(() => groupBy([], 'id')).toThrow(new TypeError('groupBy: callback must be a function, got "id"'));
  expect(() => groupBy([], String, 1)).toThrow(new TypeError('groupBy: options must be an object, got 1'));
});
