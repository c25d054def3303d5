// Where Array has the method, a List and its builder match it on every argument.
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { List, OrderedDictionary } from '../../../src/index';
import { numbered, range } from '../../support/sequences';

const POSITIONS = [
  ...[0, -0, 1, -1, 2.9, -2.9, 0.5, -0.5, 5, -5, 33, -33, 70, -70, 71, -71],
  ...[NaN, Infinity, -Infinity, 2 ** 31, 2 ** 32 + 1, -(2 ** 32)],
  ...[undefined, null, true, '2', '-2', 'x', [3], { valueOf: () => 2 }],
];
const UP_TO_ONE = [[], ...POSITIONS.map((position) => [position])];
const UP_TO_TWO = [...UP_TO_ONE, ...POSITIONS.flatMap((a) => POSITIONS.map((b) => [a, b]))];
const CYCLE = ['a', undefined, NaN, 0, null, 'b', -0];

function expectAgreement(argumentLists, ours, theirs) {
  for (const args of argumentLists) {
    const [actual, expected] = [ours(...args), theirs(...args)];
    if (!isDeepStrictEqual(actual, expected))
      expect({ args, gives: actual }).toEqual({ args, gives: expected });
  }
}

describe.each([0, 1, 5, 70])('with %i elements', (size) => {
  const distinct = range(size);
  const mixed = distinct.map((index) => CYCLE[index % CYCLE.length]);

  it('slice', () => {
    const [list, ordered] = [List.from(distinct), OrderedDictionary.from(numbered(distinct))];
    const expected = (...args) => distinct.slice(...args);
    expectAgreement(UP_TO_TWO, (...args) => list.slice(...args).toArray(), expected);
    expectAgreement(UP_TO_TWO, (...args) => [...ordered.slice(...args).keys()], expected);
  });

  it('splice', () => {
    const list = List.from(distinct);
    const withItems = UP_TO_TWO.filter((args) => args.length === 2).map((args) => [...args, 'x', undefined]);
    expectAgreement(
      [...UP_TO_TWO, ...withItems],
      (...args) => list.splice(...args).toArray(),
      (...args) => distinct.toSpliced(...args),
    );
  });

  describe.each([
    ['List', List.from],
    ['ListBuilder', (items) => List.builder().addRange(items)],
  ])('%s', (_, make) => {
    it('at', () => {
      const list = make(distinct);
      expectAgreement(UP_TO_ONE, list.at.bind(list), distinct.at.bind(distinct));
    });

    it.each(['indexOf', 'lastIndexOf'])('%s', (method) => {
      const list = make(mixed);
      const searches = ['a', undefined, 0, -0, 'absent'].flatMap((value) =>
        UP_TO_ONE.map((from) => [value, ...from]),
      );
      expectAgreement(searches, list[method].bind(list), mixed[method].bind(mixed));
    });

    it('findIndex from a start', () => {
      const list = make(mixed);
      expectAgreement(
        UP_TO_ONE,
        (...from) => list.findIndex((value) => value === 'a', ...from),
        (...from) => mixed.indexOf('a', ...from),
      );
    });

    it('includes', () => {
      const list = make(mixed);
      const searches = [[], ...[...CYCLE, 'absent'].map((value) => [value])];
      expectAgreement(searches, list.includes.bind(list), mixed.includes.bind(mixed));
    });

    it('join', () => {
      const items = mixed.map((value) => (value === 'b' ? [1, [2]] : value));
      const list = make(items);
      expectAgreement(
        [[], [undefined], [null], [''], [', '], [0]],
        list.join.bind(list),
        items.join.bind(items),
      );
    });

    it.each(['find', 'findLast', 'findIndex', 'findLastIndex', 'some', 'every', 'forEach'])(
      '%s visits the same elements, and stops at the same one',
      (method) => {
        const search = (target) => (test) => {
          const visits = [];
          const result = target[method]((value, index) => (visits.push([value, index]), test(value, index)));
          return { result, visits };
        };
        const tests = [() => 0, () => 'yes', (value) => value === undefined, (_, index) => index === 40];
        const withOpposites = tests.flatMap((test) => [[test], [(...args) => !test(...args)]]);
        expectAgreement(withOpposites, search(make(mixed)), search(mixed));
      },
    );

    it.each(['reduce', 'reduceRight'])('%s tells an omitted start from undefined', (method) => {
      const fold =
        (target) =>
        (...initial) => {
          try {
            return target[method]((sum, value, index) => `${sum} ${index}:${value}`, ...initial);
          } catch (error) {
            return error.constructor;
          }
        };
      expectAgreement([[], [undefined], ['start']], fold(make(mixed)), fold(mixed));
    });

    it.each(['keys', 'values', 'entries'])('%s', (method) => {
      expect([...make(mixed)[method]()]).toEqual([...mixed[method]()]);
    });

    it('sort is stable, and reads the number from compare as Array does', () => {
      const compares = [(a, b) => (a % 3) - (b % 3), (a, b) => (b - a) / 1000, () => -0];
      expectAgreement(
        compares.map((compare) => [compare]),
        (compare) => [...make(distinct).sort(compare)],
        (compare) => distinct.toSorted(compare),
      );
    });
  });
});

it('sort puts undefined last, as Array does', () => {
  expect([...List.of(3, undefined, 1).sort()]).toEqual([1, 3, undefined]);
  expect([...List.of(1, undefined, 3).sort((a, b) => b - a)]).toEqual([3, 1, undefined]);
});

it.each([
  [[1, undefined]],
  ['a😀b'],
  [new Set([1, 2])],
  [new Map([[1, 2]])],
  [Uint8Array.of(1, 2)],
  [Array(3)],
])('from(%o) is Array.from', (source) => {
  const pair = (...args) => args;
  expect(List.from(source).toArray()).toStrictEqual(Array.from(source));
  expect(List.from(source, pair).toArray()).toStrictEqual(Array.from(source, pair));
});
