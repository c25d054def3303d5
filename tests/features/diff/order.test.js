import { expect, it } from 'vitest';
import { Dictionary, diff, OrderedDictionary, SortedDictionary } from '../../../src/index';

const show = (before, after) => diff(before, after).map(({ op, key }) => `${op} ${key}`);

it('lists replacements, removals and then additions for a Dictionary', () => {
  const before = Dictionary.fromObject({ a: 1, b: 2, c: 3 });
  expect(show(before, before.set('d', 4).remove('a').set('c', 0))).toEqual([
    'replace c',
    'remove a',
    'add d',
  ]);
});

it('goes by key for a SortedDictionary', () => {
  const before = SortedDictionary.fromObject({ b: 1, c: 2, d: 3 });
  expect(show(before, before.set('d', 4).remove('c').set('a', 0))).toEqual([
    'add a',
    'remove c',
    'replace d',
  ]);
});

it('lists what arrives in an OrderedDictionary last', () => {
  const before = OrderedDictionary.fromObject({ a: 1, b: 2, c: 3, d: 4 });
  const after = before.move(3, 0).set('d', 0).remove('b').insert(0, 'e', 5);
  expect(show(before, after)).toEqual(['remove b', 'replace d', 'add e', 'move d']);
});
