import { describe, expect, it } from 'vitest';
import { List } from '../../../src/index';
import { checkInvariants } from '../../support/invariants';
import { Key } from '../../support/keys';
import { assertSequence, range, streamOf } from '../../support/sequences';

describe('construction', () => {
  it.each([
    [
      [0, 4],
      [0, 1, 2, 3],
    ],
    [
      [1, 8, 3],
      [1, 4, 7],
    ],
    [
      [3, 0, -1],
      [3, 2, 1],
    ],
    [
      [0, 1, 0.25],
      [0, 0.25, 0.5, 0.75],
    ],
    [
      [1, 1.3, 0.1],
      [1, 1.1, 1.2],
    ],
    [
      [-1, -1.3, -0.1],
      [-1, -1.1, -1.2],
    ],
    [[3, 3], []],
    [[3, 0], []],
    [[0, 3, -1], []],
  ])('range(%j) is %j', (args, expected) => {
    expect(List.range(...args).toArray()).toEqual(expected);
  });

  it.each([[[0, 5, 0]], [[0, Infinity]], [[NaN, 5]], [[0, 5, NaN]], [[0, 2 ** 31]]])(
    'range refuses %s',
    (args) => {
      expect(() => List.range(...args)).toThrow(RangeError);
    },
  );

  it.each([[['0', 5]], [[0]], [[0, 5, null]]])('range refuses what is no number in %s', (args) => {
    expect(() => List.range(...args)).toThrow(TypeError);
  });

  it.each([0, 1, 4, 5, 32, 33, 64, 65, 97, 1024, 1057, 1100])('makes %i elements every way', (size) => {
    const expected = range(size);
    const lists = [
      List.of(...expected),
      List.from(expected),
      List.from(new Set(expected)),
      List.from(streamOf(expected)),
      List.from(List.range(0, size), (value) => value),
      List.repeat('x', size).map((_, index) => index),
    ];
    for (const list of lists) {
      checkInvariants(list);
      assertSequence(list, expected);
    }
    assertSequence(List.repeat('x', size), Array(size).fill('x'));
  });

  it.each([3, 32, 100])('keeps no link to an array of %i that it came from or gave out', (size) => {
    const source = range(size);
    const lists = [List.from(source), List.empty().concat(source), List.empty().insertRange(0, source)];
    source.fill('changed');
    for (const list of lists) {
      list.toArray().fill('changed');
      list.toJSON().fill('changed');
      assertSequence(list, range(size));
    }
  });
});

describe('searches', () => {
  it('find NaN and equal value objects, unlike Array', () => {
    const list = List.of(NaN, new Key(1), NaN, new Key(1));
    expect([list.indexOf(NaN), list.lastIndexOf(NaN)]).toEqual([0, 2]);
    expect([list.indexOf(new Key(1)), list.lastIndexOf(new Key(1))]).toEqual([1, 3]);
    expect([list.includes(new Key(1)), list.includes(new Key(2))]).toEqual([true, false]);
    expect([...list.remove(new Key(1))]).toEqual([NaN, NaN, new Key(1)]);
  });

  it('binarySearch gives the index, or the complement of where the value belongs', () => {
    const evens = List.range(0, 200, 2);
    for (const target of [evens, evens.toBuilder()]) {
      for (const value of range(-1, 200)) {
        expect(target.binarySearch(value)).toBe(value % 2 === 0 ? value / 2 : ~((value + 1) / 2));
      }
    }
    expect(List.empty().binarySearch(1)).toBe(-1);
  });

  it('binarySearch gives the first of equal elements, and follows the default sort', () => {
    const sorted = List.of(undefined, 2, NaN, 2, 1, 2).sort();
    expect([2, NaN, undefined, 3].map((value) => sorted.binarySearch(value))).toEqual([1, 4, 5, ~4]);
  });

  it('binarySearch takes a comparison, and calls it a logarithmic number of times', () => {
    let calls = 0;
    expect(List.range(1000, 0, -1).binarySearch(1, (a, b) => (calls++, b - a))).toBe(999);
    expect(calls).toBeLessThanOrEqual(11);
  });
});

describe('writes', () => {
  it('sort is ascending by default, numbers as numbers', () => {
    expect([...List.of(10, 9, -Infinity, 100, Infinity).sort()]).toEqual([-Infinity, 9, 10, 100, Infinity]);
    expect([...List.of('b', 'B', 'a').sort()]).toEqual(['B', 'a', 'b']);
    expect([...List.of(10n, 9n).sort()]).toEqual([9n, 10n]);
  });

  it('sort orders the numbers around a NaN', () => {
    const sorted = List.of(3, NaN, 1, NaN, 2, 0).sort();
    expect([...sorted].filter((value) => !Number.isNaN(value))).toEqual([0, 1, 2, 3]);
  });

  it('move leaves the element at the target index', () => {
    expect(List.from('abcd').move(0, 2).join('')).toBe('bcad');
    expect(List.from('abcd').move(3, 1).join('')).toBe('adbc');
  });

  it('concat and flatMap take any iterables, one level deep', () => {
    expect([...List.of(1).concat([[2]], new Set([3]), List.of(4), streamOf([5]))]).toEqual([1, [2], 3, 4, 5]);
    expect([...List.of(1, 2).flatMap((value, index) => List.of([value], index))]).toEqual([[1], 0, [2], 1]);
  });

  it('flatMap keeps whole a string, and any result that is not iterable', () => {
    const results = ['ab', 1, null, { length: 0 }];
    expect([...List.from(results).flatMap((result) => result)]).toEqual(results);
  });

  it('push and unshift keep an array as one element', () => {
    expect([...List.empty().push([1]).unshift([0])]).toEqual([[0], [1]]);
  });

  it('tells 0 from -0 when it writes', () => {
    const zeros = List.repeat(0, 100);
    for (const index of [0, 50, 99]) expect(zeros.set(index, -0).get(index)).toBe(-0);
    expect(zeros.map(() => -0).get(50)).toBe(-0);
    expect(zeros.splice(50, 1, -0).get(50)).toBe(-0);
    expect([...List.of(0, -0).reverse()]).toEqual([-0, 0]);
  });
});

it('equals notices one different element, wherever it is', () => {
  const list = List.range(0, 150).unshift(-1);
  const rebuilt = List.from([...list]);
  for (const index of range(list.size)) {
    const changed = list.set(index, 'x');
    expect([list.equals(changed), rebuilt.equals(changed), changed.equals(list.set(index, 'x'))]).toEqual([
      false,
      false,
      true,
    ]);
  }
  expect([list.equals(list.pop()), list.pop().equals(list)]).toEqual([false, false]);
});
