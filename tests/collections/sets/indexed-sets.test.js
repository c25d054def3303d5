import { describe, expect, it } from 'vitest';
import { HashSet, ignoreCase, OrderedSet, SortedSet } from '../../../src/index';
import { countingComparer } from '../../support/keys';
import { range } from '../../support/sequences';

describe('OrderedSet', () => {
  const set = OrderedSet.of('c', 'a', 'b');

  it('keeps its own order in set algebra, and puts new elements last', () => {
    const other = ['z', 'b', 'c'];
    const results = ['union', 'intersection', 'difference', 'symmetricDifference'].map((name) =>
      [...set[name](other)].join(''),
    );
    expect([...results, [...set.intersection(['b', 'c'])].join('')]).toEqual(['cabz', 'cb', 'a', 'az', 'cb']);
  });

  it('is equal only in the same order, but is a subset in any', () => {
    expect([
      set.equals(set.reverse()),
      set.isSubsetOf(set.reverse()),
      set.isSupersetOf(HashSet.of('a')),
    ]).toEqual([false, true, true]);
  });

  it('combines with a few items at the cost of those items', () => {
    const { comparer, count } = countingComparer();
    const large = OrderedSet.from(range(2000), { comparer });
    for (const name of [
      'union',
      'intersection',
      'difference',
      'symmetricDifference',
      'isSupersetOf',
      'isDisjointFrom',
    ])
      expect(count(() => large[name]([5, -5])).hashes).toBeLessThan(10);
  });

  it('sorts in the default order, and refuses elements that have none', () => {
    expect([...OrderedSet.of(10, 9).sort()]).toEqual([9, 10]);
    expect(() => OrderedSet.of({}, {}).sort()).toThrow(/^sort: .* has no default order/);
  });

  it('maps in order, to the default comparer unless given one', () => {
    const names = OrderedSet.from(['b', 'a'], { comparer: ignoreCase });
    expect([...set.map((letter) => letter === 'a')]).toEqual([false, true]);
    expect(names.map((name) => name.toUpperCase()).has('a')).toBe(false);
    expect(names.map((name) => name.toUpperCase(), { comparer: ignoreCase }).has('a')).toBe(true);
    expect(names.map((name) => name, { comparer: ignoreCase })).toBe(names);
  });
});

it('a SortedSet maps to the default order unless given one', () => {
  const compare = (a, b) => b - a;
  const set = SortedSet.from([1, 2], { compare });
  const double = (n) => 2 * n;
  expect([[...set.map(double)], [...set.map(double, { compare })]]).toEqual([
    [2, 4],
    [4, 2],
  ]);
  expect(set.map((n) => n)).toBe(set);
});
