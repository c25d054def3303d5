import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  applyPatch,
  Dictionary,
  diff,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  SortedSet,
} from '../../../src/index';
import { Key } from '../../support/keys';

const ADVICE = 'pass one from inside the state, or make one with List.from or Dictionary.fromObject';

const SIZE = 3000;
const list = List.range(0, SIZE);
const ordered = OrderedDictionary.from(list.entries());
const dictionary = Dictionary.from(ordered);
const set = HashSet.from(list);
const splice = (index, removed, inserted) => ({ op: 'splice', index, removed, inserted });
const positions = fc.array(fc.nat(SIZE - 10), { minLength: 3, maxLength: 3 });

test('equal collections give an empty patch, related or not', () => {
  for (const collection of [list, ordered, dictionary, set]) {
    expect(diff(collection, collection)).toEqual([]);
    expect(diff(collection, collection.constructor.from([...collection]))).toEqual([]);
  }
});

describe('List', () => {
  test('each index counts the changes before it', () => {
    const after = list.insert(5, 'new').set(1501, 'set').removeRange(2901, 2);
    expect(diff(list, after)).toStrictEqual([
      splice(5, [], ['new']),
      splice(1501, [1500], ['set']),
      splice(2901, [2900, 2901], []),
    ]);
  });

  test('elements compare by identity', () => {
    const [a, b] = [List.of(1), List.of(1)];
    expect(diff(List.of(NaN, 0), List.of(NaN, -0))).toStrictEqual([splice(1, [0], [-0])]);
    expect(diff(List.of(a), List.of(b))[0].inserted[0]).toBe(b);
  });

  test.each([
    ['distinct elements', list],
    ['two alternating elements', list.map((n) => n % 2)],
    ['one repeated element', List.repeat(0, SIZE)],
  ])('three edits among %s give a patch of about three elements', (_name, before) => {
    const property = fc.property(positions, ([a, b, c]) => {
      const patch = diff(before, before.insert(a, 'new').set(b, 'set').removeAt(c));
      expect(patch.length).toBeLessThanOrEqual(5);
      expect(patch.flatMap((change) => [...change.removed, ...change.inserted]).length).toBeLessThanOrEqual(
        8,
      );
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  });

  test('a copy that shares nothing still gives a small patch', () => {
    const after = List.from([...list.insert(5, 'new').removeAt(2001)]);
    expect(diff(list, after)).toEqual([splice(5, [], ['new']), splice(2001, [2000], [])]);
  });
});

describe('dictionaries and sets', () => {
  test('a Dictionary gives one change for each edit', () => {
    const patch = diff(dictionary, dictionary.remove(1).set(2, undefined).set(undefined, 3));
    expect(patch.sort((a, b) => a.op.localeCompare(b.op))).toStrictEqual([
      { op: 'add', key: undefined, value: 3 },
      { op: 'remove', key: 1, oldValue: 1 },
      { op: 'replace', key: 2, oldValue: 2, value: undefined },
    ]);
  });

  test('so does a HashSet', () => {
    expect(diff(set, set.remove(1).add('a'))).toStrictEqual([
      { op: 'remove', value: 1 },
      { op: 'add', value: 'a' },
    ]);
  });

  test('an OrderedDictionary adds positions', () => {
    expect(diff(ordered, ordered.insert(7, 'a', 0))).toStrictEqual([
      { op: 'add', key: 'a', value: 0, index: 7 },
    ]);
    expect(diff(ordered, ordered.remove(7))).toStrictEqual([{ op: 'remove', key: 7, oldValue: 7, index: 7 }]);
    expect(diff(ordered, ordered.set(7, 0))).toStrictEqual([
      { op: 'replace', key: 7, oldValue: 7, value: 0 },
    ]);
    expect(diff(ordered, ordered.move(7, 2500))).toStrictEqual([{ op: 'move', key: 7, from: 7, to: 2500 }]);
    expect(diff(ordered, ordered.move(2500, 7))).toStrictEqual([
      { op: 'move', key: 2500, from: 2500, to: 7 },
    ]);
  });

  test('three moves give at most three changes, over any distance', () => {
    const property = fc.property(positions, fc.constantFrom(1, 3, 40, 1700), (starts, distance) => {
      const after = starts.reduce((result, from) => result.move(from, (from + distance) % SIZE), ordered);
      expect(diff(ordered, after).length).toBeLessThanOrEqual(3);
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });

  test.each([Dictionary, OrderedDictionary])(
    'a new spelling of a key is a change, and an equal value object is none: %#',
    (Kind) => {
      const [lower, upper] = ['a', 'A'].map((key) => Kind.from([[key, 1]], { comparer: ignoreCase }));
      expect([...applyPatch(lower, diff(lower, upper)).keys()]).toEqual(['A']);
      expect(diff(Kind.from([[new Key(1), 1]]), Kind.from([[new Key(1), 1]]))).toEqual([]);
    },
  );
});

test.each([
  [[], [], `diff: before must be a collection (${ADVICE}), got an array of 0`],
  [{}, {}, `diff: before must be a collection (${ADVICE}), got [object Object]`],
  [List.builder(), List.empty(), 'diff: before must be a collection, got [object ListBuilder]'],
  [List.empty(), undefined, 'diff: after must be another List, got undefined'],
  [
    Dictionary.empty(),
    OrderedDictionary.empty(),
    'diff: after must be another Dictionary, got [object OrderedDictionary]',
  ],
  [
    HashSet.empty(),
    HashSet.empty({ comparer: ignoreCase }),
    'diff: before and after must have the same comparer',
  ],
])('a wrong argument is named: %#', (before, after, message) => {
  expect(() => diff(before, after)).toThrow(new TypeError(message));
});

test('finds each of many sets among one repeated element', () => {
  const board = List.repeat(0, 10_000);
  let marked = board;
  for (let i = 0; i < 300; i++) marked = marked.set(i * 33, 1).set(i * 33 + 1, 1);
  const patch = diff(board, marked);
  expect(patch.flatMap((change) => change.inserted)).toEqual(Array(600).fill(1));
  expect(applyPatch(board, patch).equals(marked)).toBe(true);
});

test('reports a row that takes the place of one that sorts alike', () => {
  const [old, row] = [
    { score: 1, name: 'old' },
    { score: 1, name: 'new' },
  ];
  const before = SortedSet.from([old], { compare: (a, b) => a.score - b.score });
  const patch = diff(before, before.remove(old).add(row));
  expect(patch).toEqual([
    { op: 'remove', value: old },
    { op: 'add', value: row },
  ]);
  expect(applyPatch(before, patch).first()).toBe(row);
  // The default order reads the whole key.
  expect(diff(SortedSet.of([1, new Date(5)]), SortedSet.of([1, new Date(5)]))).toEqual([]);
});
