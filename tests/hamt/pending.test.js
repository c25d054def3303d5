import { expect, it } from 'vitest';
import { Pending } from '../../src/hamt/pending';
import { countingComparer } from '../support/keys';
import { range } from '../support/sequences';

function filled(capacity, hashes) {
  const pending = new Pending(capacity, undefined);
  const accepted = hashes.map((hash, key) => pending.add(hash, key, `value ${key}`));
  return { pending, accepted };
}

it.each([
  ['in a run', (key) => key],
  ['that share their low bits', (key) => key << 16],
])('takes as many keys as it has room for, with hashes %s', (_, hashOf) => {
  const { pending, accepted } = filled(300, range(300).map(hashOf));
  expect(accepted).not.toContain(false);
  expect(range(301).map((key) => pending.indexOf(hashOf(key), key, undefined))).toEqual([...range(300), -1]);
});

it('refuses to lengthen a chain past eight', () => {
  const { pending, accepted } = filled(64, Array(10).fill(7));
  expect(accepted).toEqual([...Array(8).fill(true), false, false]);
  expect(pending.count).toBe(8);
});

it('compares keys only when their hashes match', () => {
  const { comparer, count } = countingComparer();
  const { pending } = filled(4, range(4));
  expect(count(() => range(100).forEach((key) => pending.indexOf(key, key, comparer))).comparisons).toBe(4);
});

it('carries its entries into a larger table', () => {
  const grown = new Pending(50, filled(5, range(5)).pending);
  expect(range(6).map((key) => grown.indexOf(key, key, undefined))).toEqual([0, 1, 2, 3, 4, -1]);
  expect([grown.count, grown.values[4]]).toEqual([5, 'value 4']);
});

it('lets go of keys and values when cleared', () => {
  const { pending } = filled(5, range(5));
  pending.clear();
  expect([...pending.keys, ...pending.values]).toEqual(Array(10).fill(undefined));
  expect([pending.count, pending.indexOf(0, undefined, undefined)]).toEqual([0, -1]);
});

it('hands its table on, and the next owner finds it empty', () => {
  const { pending } = filled(100, range(100));
  pending.release();
  const next = new Pending(100, undefined);
  expect(next.table).toBe(pending.table);
  expect(next.indexOf(5, undefined, undefined)).toBe(-1);
});
