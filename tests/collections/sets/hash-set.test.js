import { describe, expect, it } from 'vitest';
import { HashSet, ignoreCase, List } from '../../../src/index';
import { checkInvariants } from '../../support/invariants';
import { countingComparer } from '../../support/keys';
import { ascending } from '../../support/kinds';
import { countNewNodes } from '../../support/nodes';
import { range, streamOf } from '../../support/sequences';

it('gives its members in one order', () => {
  for (const set of [HashSet.of(1, 2, 2, 3), HashSet.builder().add(1).add(2).add(3)]) {
    const members = [...set];
    expect(ascending(members)).toEqual([1, 2, 3]);
    const folded = set.reduce((all, member) => [...all, member], []);
    for (const view of [set.keys(), set.values(), set.toArray(), folded]) expect([...view]).toEqual(members);
    expect([set.some((member) => member > 2), set.some((member) => member > 3)]).toEqual([true, false]);
    expect([set.every((member) => member > 0), set.every((member) => member > 1)]).toEqual([true, false]);
  }
});

it('map merges the members that become equal', () => {
  const mapped = HashSet.from(range(100)).map((member) => member % 3);
  expect([mapped.size, ...ascending(mapped)]).toEqual([3, 0, 1, 2]);
});

it('map gives its results the default comparer, unless told otherwise or nothing changes', () => {
  const relaxed = HashSet.from(['a', 'b'], { comparer: ignoreCase });
  expect(relaxed.map((member) => member)).toBe(relaxed);
  expect(relaxed.map((member) => member + member).has('AA')).toBe(false);
  expect(relaxed.map((member) => member + member, { comparer: ignoreCase }).has('AA')).toBe(true);
  expect(
    HashSet.of('a')
      .map((member) => member, { comparer: ignoreCase })
      .has('A'),
  ).toBe(true);
  expect(
    ascending(
      relaxed
        .map((member) => member.toUpperCase(), { comparer: ignoreCase })
        .map((member) => member.charCodeAt()),
    ),
  ).toEqual([65, 66]);
});

it('map gives the same set when it only swaps members', () => {
  const set = HashSet.of(-1, 1);
  expect(set.map((member) => -member)).toBe(set);
  expect([...set.map(Math.abs)]).toEqual([1]);
});

it('tryAdd gives the member that is stored', () => {
  const builder = HashSet.builder({ comparer: ignoreCase });
  expect(builder.tryAdd('Ab')).toStrictEqual({ added: true, value: 'Ab' });
  expect(builder.tryAdd('aB')).toStrictEqual({ added: false, value: 'Ab' });
});

it('asReadonlySet is a view with the reads of a Set and none of its writes', () => {
  const view = HashSet.of(1, 2).asReadonlySet();
  const native = new Set(HashSet.of(1, 2));
  expect([view.size, view.has(1), view.has(3)]).toEqual([2, true, false]);
  for (const method of ['keys', 'values', 'entries', Symbol.iterator]) {
    expect([...view[method]()]).toEqual([...native[method]()]);
  }
  const visits = [];
  view.forEach(function (value, again, whole) {
    this.push([value, again, whole === view]);
  }, visits);
  expect(visits).toEqual([...native].map((member) => [member, member, true]));
  expect([view.add, view.delete, view.clear]).toEqual([undefined, undefined, undefined]);
});

describe('set algebra', () => {
  // Between them, the subsets put nothing, an entry, a subtree and a collision in one slot of either side.
  const HASHES = [0, 0, 0, 1 << 10, 1];
  const options = { comparer: { hash: (member) => HASHES[member], equals: Object.is } };
  const membersOf = (bits) => range(HASHES.length).filter((member) => bits & (1 << member));
  const subsets = range(1 << HASHES.length).map((bits) => HashSet.from(membersOf(bits), options));
  const forEachPair = (action) =>
    subsets.forEach((a, aBits) => subsets.forEach((b, bBits) => action(a, b, aBits, bBits)));

  it.each([
    ['union', (a, b) => a | b],
    ['intersection', (a, b) => a & b],
    ['difference', (a, b) => a & ~b],
    ['symmetricDifference', (a, b) => a ^ b],
  ])('%s is right for every pair of small sets', (method, onBits) => {
    forEachPair((a, b, aBits, bBits) => {
      const [result, bits] = [a[method](b), onBits(aBits, bBits)];
      checkInvariants(result);
      expect(`${ascending(result)} ${result === a}`).toBe(`${membersOf(bits)} ${bits === aBits}`);
    });
  });

  it.each([
    ['isSubsetOf', (a, b) => (a & b) === a],
    ['isSupersetOf', (a, b) => (a & b) === b],
    ['isDisjointFrom', (a, b) => (a & b) === 0],
    ['equals', (a, b) => a === b],
  ])('%s is right for every pair of small sets', (method, onBits) => {
    forEachPair((a, b, aBits, bBits) => expect(a[method](b)).toBe(onBits(aBits, bBits)));
  });

  it('counts a repeated member of a plain iterable once', () => {
    expect(ascending(HashSet.of(1, 2).symmetricDifference(streamOf([2, 2, 3, 3])))).toEqual([1, 3]);
    expect(HashSet.of(1, 2).isSubsetOf([1, 1])).toBe(false);
    expect(HashSet.of(1).isSupersetOf([1, 1])).toBe(true);
  });

  it('reads the other set by its own comparer', () => {
    const relaxed = HashSet.from(['a', 'b'], { comparer: ignoreCase });
    expect([...relaxed.intersection(HashSet.of('A'))]).toEqual(['a']);
    expect(relaxed.isSubsetOf(HashSet.of('A', 'B'))).toBe(true);
    expect(HashSet.of('A', 'B').isSubsetOf(relaxed)).toBe(false);
  });

  it('skips the subtrees that two versions share', () => {
    const { comparer, count } = countingComparer();
    const base = HashSet.from(range(3000), { comparer });
    const [mine, theirs] = [base.add(-1), base.add(-2)];
    for (const method of [
      'union',
      'intersection',
      'difference',
      'symmetricDifference',
      'isSubsetOf',
      'equals',
    ]) {
      const { hashes, comparisons } = count(() => mine[method](theirs));
      expect(hashes + comparisons, method).toBeLessThan(100);
    }
    expect(countNewNodes(mine.union(theirs), mine, theirs)).toBeLessThan(12);
    expect(countNewNodes(mine.intersection(theirs), mine, theirs)).toBeLessThan(12);
  });
});

it("asReadonlySet's algebra uses the set's own equality", () => {
  // Node 20 has no set algebra, so this follows the standard for two of its methods.
  const standard = {
    isSupersetOf(other) {
      return this.size >= other.size && [...other.keys()].every((key) => this.has(key));
    },
    intersection(other) {
      return new Set([...this].filter((key) => other.has(key)));
    },
  };
  const missing = Object.keys(standard).filter((name) => !(name in Set.prototype));
  for (const name of missing) Set.prototype[name] = standard[name];
  try {
    const view = HashSet.from(['A', 'B'], { comparer: ignoreCase }).asReadonlySet();
    expect([view.isSupersetOf(new Set(['a', 'A', 'b'])), view.isSupersetOf(new Set(['c']))]).toEqual([
      true,
      false,
    ]);
    expect([...view.intersection(new Set(['a']))]).toEqual(['A']);
    expect(
      HashSet.of(List.of(1))
        .asReadonlySet()
        .isSupersetOf(new Set([List.of(1)])),
    ).toBe(true);
    expect([...HashSet.of('a').asReadonlySet().intersection(view)]).toEqual(['a']);
    expect(view.intersection({ size: Infinity, has: () => true, keys() {} }).size).toBe(2);
  } finally {
    for (const name of missing) delete Set.prototype[name];
  }
});
