import { describe, expect, it } from 'vitest';
import { List } from '../../../src/index';
import { countNodesRead } from '../../support/nodes';

const MAX = 2 ** 31 - 1;

describe('the default order', () => {
  it('is total over numbers, strings and the empty values', () => {
    const sorted = [-1, 2n, 10, NaN, '1', 'a', 'b', null, undefined];
    const list = List.from(sorted.toReversed()).move(1, 3).sort();
    expect(list.toArray()).toEqual(sorted);
    expect(sorted.map((value) => list.binarySearch(value))).toEqual([...sorted.keys()]);
    expect(List.of(1, 2, 3).binarySearch('x')).toBe(~3);
  });

  it('places undefined in a search as in a sort, without asking compare', () => {
    const compare = (a, b) => a.localeCompare(b.trim());
    const list = List.of(undefined, 'b', 'a').sort(compare);
    expect(['c', undefined].map((value) => list.binarySearch(value, compare))).toEqual([~2, 2]);
  });
});

it('lastIndexOf reads nothing after its start', () => {
  const list = List.range(0, 10_000);
  expect(countNodesRead([list], (watched) => watched.lastIndexOf(0, 0))).toBeLessThan(150);
});

describe('too many elements are refused before they are read', () => {
  it.each([
    ['an array', () => List.of(1).concat(new Array(MAX))],
    ['an array to insert', () => List.of(1).insertRange(0, new Array(MAX))],
    ['a builder', () => List.of(1).concat(List.repeat(0, MAX).toBuilder())],
    ['lists from flatMap', () => List.of(1, 2).flatMap(() => List.repeat(0, MAX))],
    ['an array from flatMap', () => List.of(1, 2).flatMap((n) => (n > 1 ? new Array(MAX) : n))],
    ['one more from flatMap', () => List.of(1, 2).flatMap((n) => (n > 1 ? n : List.repeat(0, MAX)))],
  ])('%s', (_, call) => expect(call).toThrow(RangeError));
});

it('flatMap keeps long and short results in order', () => {
  const long = List.range(0, 100);
  const result = List.of(1, 2, 3, 4).flatMap((n) => (n % 2 ? [-n] : long));
  expect(result.toArray()).toEqual([-1, ...long, -3, ...long]);
});
