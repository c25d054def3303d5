// Natural calls that would otherwise do nothing, or the wrong thing, in silence.
import { describe, expect, test } from 'vitest';
import { Dictionary, HashSet, List, modifyIn, OrderedSet, removeIn, SortedSet } from '../../src/index';

test('sort refuses elements that have no default order', () => {
  const rows = List.of({ n: 2 }, { n: 1 });
  for (const list of [rows, rows.toBuilder()])
    expect(() => list.sort()).toThrow('sort: [object Object] has no default order, so pass compare');
  expect(rows.sort((a, b) => a.n - b.n).first()).toEqual({ n: 1 });
});

describe.each([
  ['HashSet', HashSet],
  ['OrderedSet', OrderedSet],
  ['SortedSet', SortedSet],
])('a %s', (_, Kind) => {
  const dictionary = Dictionary.fromObject({ a: 1 });

  test.each([
    'union',
    'intersection',
    'difference',
    'symmetricDifference',
    'isSubsetOf',
    'isSupersetOf',
    'isDisjointFrom',
  ])('refuses a map in %s', (method) => {
    for (const map of [dictionary, dictionary.toBuilder(), new Map(dictionary)])
      expect(() => Kind.of('a')[method](map)).toThrow(`${method}: items must be a map's keys()`);
  });

  test('can be made of the pairs of a map', () => {
    expect(Kind.from(dictionary).toArray()).toEqual([['a', 1]]);
  });
});

test.each([
  ['a HashSet', HashSet.of('a'), 'a'],
  ['a Set', new Set('a'), 'a'],
  ['the builder of a List', List.of(1).toBuilder(), 0],
  ['the builder of a Dictionary', Dictionary.fromObject({ a: 1 }).toBuilder(), 'a'],
])('removeIn and modifyIn refuse a path through %s', (_, part, key) => {
  expect(() => removeIn({ part }, ['part', key])).toThrow('removeIn: cannot write key');
  expect(() => modifyIn({ part }, ['part', key], String)).toThrow('modifyIn: cannot write key');
});
