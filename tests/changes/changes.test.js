import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { childOf, childrenOf, containerKind } from '../../src/changes/children';
import { deltaOf } from '../../src/changes/delta';
import { someChangedEntry } from '../../src/changes/entries';
import { align, someSplice } from '../../src/changes/splices';
import { walkPairs } from '../../src/changes/walk-pairs';
import { HashSet, List, OrderedDictionary } from '../../src/index';
import { ABSENT } from '../../src/support/values';
import { DICTIONARY_KINDS } from '../support/kinds';
import { range, seeded } from '../support/sequences';

describe.each(DICTIONARY_KINDS)('the changed entries of a $name', ({ of }) => {
  it('turn the old entries into the new ones', () => {
    const below = seeded(5);
    for (let round = 0; round < 150; round++) {
      const before = of(range(below(300)));
      let after = before;
      for (let edits = below(12); edits > 0; edits--) {
        after = below(2) ? after.set(below(400), below(3)) : after.remove(below(400));
        if (after.move && after.size > 0) after = after.move(below(after.size), below(after.size));
      }
      const visits = [];
      expect(someChangedEntry(before, after, (...sides) => void visits.push(sides))).toBe(false);
      const [old, now] = [0, 1].map((side) => visits.flatMap((sides) => sides[side] ?? []));
      const model = [...before].filter(([key]) => !old.some((entry) => entry.key === key));
      for (const { key, value, index } of now) model.splice(index, 0, [key, value]);
      const shown = before.entryAt ? Array.from : (entries) => new Map(entries);
      expect(shown(model)).toEqual(shown(after));
      for (const { key, value, index } of old)
        expect([value, index]).toEqual([before.get(key), before.indexOf?.(key) ?? -1]);
    }
  });

  it('end when the visitor says so', () => {
    const before = of(range(5000));
    let count = 0;
    expect(someChangedEntry(before, before.map(String), () => ++count === 3)).toBe(true);
    expect(count).toBe(3);
  });
});

it('gives up on a reordered dictionary after a few lookups', () => {
  let hashes = 0;
  const comparer = { hash: (key) => (hashes++, key), equals: Object.is };
  const before = OrderedDictionary.from(range(100_000).entries(), { comparer });
  const partly = before.sortBy((n) => (n < 40_000 ? -n : n));
  for (const [after, most] of [
    [before.reverse(), 10],
    [partly, 7000],
  ]) {
    hashes = 0;
    expect(deltaOf(before, after)).toBeUndefined();
    expect(hashes).toBeLessThan(most);
  }
});

it.each([Array.from, List.from])(
  'gives splices with both their positions, until the visitor stops: %#',
  (from) => {
    const before = range(200);
    const after = before.toSpliced(150, 1).toSpliced(10, 1, 'a', 'b');
    for (const wanted of [1, 2, 3]) {
      const splices = [];
      const isStopped = someSplice(
        from(before),
        from(after),
        align,
        (...args) => splices.push(args) === wanted,
      );
      expect(isStopped).toBe(wanted < 3);
      expect(splices).toEqual(
        [
          [10, [10], ['a', 'b'], 10],
          [151, [150], [], 150],
        ].slice(0, wanted),
      );
    }
  },
);

it('knows containers from any realm, and their children', () => {
  const containers = [
    { a: 1 },
    [1],
    runInNewContext('new Map([["a", 1]])'),
    new Set([1]),
    List.of(1),
    HashSet.of(1),
  ];
  expect(containers.map(containerKind)).toEqual(['Object', 'Array', 'Map', 'Set', 'List', 'HashSet']);
  for (const container of containers)
    expect([...childrenOf(container)].map(([, value]) => value)).toEqual([1]);
  const leaves = [
    null,
    'a',
    new Date(),
    new (class Cache extends Map {})(),
    List.builder(),
    { $$typeof: Symbol() },
  ];
  expect(leaves.filter((leaf) => containerKind(leaf))).toEqual([]);
  expect([childOf(containers[2], 'a'), childOf(containers[2], 'size'), childOf({}, 'toString')]).toEqual([
    1,
    ABSENT,
    ABSENT,
  ]);
});

it('walks pairs with their path, and a pair that is met again and again only a few times', () => {
  const [shared, paths] = [{ n: [1] }, []];
  const value = { a: shared, b: shared, c: List.of(2) };
  const leaves = walkPairs('test', [value, value], function* ([left, right], path) {
    paths.push(path.join('.'));
    let count = containerKind(left) ? 0 : 1;
    for (const [key, child] of count ? [] : childrenOf(left))
      count += yield [[child, childOf(right, key)], key];
    return count;
  });
  expect([leaves, paths]).toEqual([3, ['', 'a', 'a.n', 'a.n.0', 'b', 'b.n', 'b.n.0', 'c', 'c.0']]);
  const doubled = range(40).reduce((inner) => [inner, inner], 0);
  expect(
    walkPairs('test', [doubled], function* ([part]) {
      return part ? (yield [[part[0]], 0]) + (yield [[part[1]], 1]) : 1;
    }),
  ).toBe(2 ** 40);
});
