import { expect, it } from 'vitest';
import { Pending } from '../../../src/trees/hamt/pending';
import { Dictionary, HashSet } from '../../../src/index';
import { scratch } from '../../../src/support/pool/scratch';
import { countingComparer } from '../../support/keys';
import { nodesOf } from '../../support/nodes';
import { numbered, range, streamOf } from '../../support/sequences';

function filled(room, hashes) {
  const pending = new Pending(room);
  hashes.forEach((hash, key) => pending.add(hash, key, { key }));
  return pending;
}

it.each([
  ['in a run', (key) => key],
  ['that share their low bits', (key) => key << 16],
])('grows and is never crowded, with hashes %s', (_, hashOf) => {
  const pending = filled(1, range(600).map(hashOf));
  for (const key of range(1200)) {
    expect([pending.find(hashOf(key), key, undefined), pending.crowded]).toEqual([
      key < 600 ? key : -1,
      false,
    ]);
  }
});

it('is crowded once a search misses along a chain of sixteen', () => {
  const crowded = [0, 15, 16].map((length) => {
    const pending = filled(64, Array(length).fill(7));
    pending.find(7, 'absent', undefined);
    return pending.crowded;
  });
  expect(crowded).toEqual([false, false, true]);
});

it('compares keys only when their hashes match', () => {
  const { comparer, count } = countingComparer();
  const pending = filled(4, range(4));
  expect(count(() => range(300).forEach((key) => pending.find(key, key, comparer))).comparisons).toBe(4);
});

it('lets go of its entries when cleared', () => {
  const pending = filled(5, range(5));
  const value = pending.valueAt(4);
  pending.clear();
  expect([pending.count, pending.find(0, undefined, undefined), nodesOf(pending).has(value)]).toEqual([
    0,
    -1,
    false,
  ]);
});

it('never takes a builder through a long chain', () => {
  const builder = Dictionary.builder({ comparer: { hash: () => 7, equals: Object.is }, capacity: 100 });
  for (const key of range(100)) builder.set(key, 0);
  expect(builder._pending.count).toBeLessThanOrEqual(16);
});

/** The lengths of the scratch arrays that `action` borrows, and of those that it gives back. */
function borrowing(action) {
  const [taken, given] = [[], []];
  const real = { ...scratch };
  scratch.spare = new Int32Array(0);
  scratch.take = (length) => (taken.push(length), new Int32Array(length));
  scratch.give = (array) => given.push(array.length);
  try {
    action();
  } finally {
    Object.assign(scratch, real);
  }
  return { taken: taken, given };
}

const few = Dictionary.from(numbered(range(3)));

it.each([
  ['a few keys beside others need no table', () => few.merge(numbered(range(10, 20))), []],
  ['an array of pairs needs only their records', () => Dictionary.from(numbered(range(1000))), [2000]],
  ['an array of elements needs one table', () => HashSet.from(range(1000)), [3 * 1024]],
  [
    'a generator grows its table fourfold',
    () => Dictionary.from(streamOf(numbered(range(1000)))),
    [3 * 16, 3 * 64, 3 * 256, 3 * 1024],
  ],
])('%s, and the longest array is given back', (_, build, lengths) => {
  expect(borrowing(build)).toEqual({ taken: lengths, given: lengths.slice(-1) });
});

it('grows within a long array that holds the leavings of another table', () => {
  scratch.give(new Int32Array(0x80000).fill(3));
  const pending = filled(1, []);
  const { records } = pending;
  for (const key of range(600)) pending.add(key, key, key);
  expect(pending.records).toBe(records);
  expect(range(700).map((key) => pending.find(key, key))).toEqual(
    range(700).map((key) => (key < 600 ? key : -1)),
  );
});

it('of many small builders that are open at once, only one has a table', () => {
  Dictionary.from([[1, 1]]);
  const builders = range(50).map(() => Dictionary.builder().set(1, 1));
  expect(builders.filter((builder) => builder._pending)).toHaveLength(1);
});

it('builders that are open at once do not share a table', () => {
  const builders = range(3).map(() => Dictionary.builder());
  for (const key of range(300)) {
    builders[key % 3].set(key, key);
    if (key % 50 === 0) Dictionary.from(numbered(range(key)));
  }
  expect(builders.map((builder) => [...builder.freeze().keys()].sort((a, b) => a - b))).toEqual(
    range(3).map((first) => range(100).map((i) => first + 3 * i)),
  );
});
