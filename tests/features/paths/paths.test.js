import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  Dictionary,
  fromJS,
  getIn,
  HashSet,
  ignoreCase,
  List,
  OrderedDictionary,
  modifyIn,
  removeIn,
  setIn,
  toJS,
  UndoHistory,
  updateIn,
} from '../../../src/index';

const { freeze } = Object;
const row = freeze({ cells: freeze([10, 20]), note: undefined });
const state = freeze({
  books: Dictionary.from([
    [7, freeze({ sheets: OrderedDictionary.fromObject({ a: List.of(row, row), b: List.empty() }) })],
  ]),
  other: freeze({}),
});
const rows = ['books', 7, 'sheets', 'a'];
const cell = [...rows, 1, 'cells', 0];

describe('getIn', () => {
  test('goes through every kind of container', () => {
    expect(getIn(state, cell)).toBe(10);
    expect(getIn(state, [])).toBe(state);
    expect(getIn(Dictionary.from([[List.of(1), 'x']]), [List.of(1)])).toBe('x');
    expect(getIn(Dictionary.from([['Key', 1]], { comparer: ignoreCase }), ['KEY'])).toBe(1);
    expect(getIn(new URIError('own'), ['message'])).toBe('own');
  });

  test.each([
    [state, ['books', '7']],
    [state, ['nothing', 'below', 0]],
    [null, ['a']],
    ['text', ['length']],
    [[1], ['length']],
    [[1], ['00']],
    [List.of(1), [-1]],
    [List.of(1), ['size']],
    [{ undefined: 1 }, [undefined]],
    [UndoHistory.of(1), ['_present']],
  ])('gives undefined where the path leads nowhere: %#', (root, path) => {
    expect(getIn(root, path)).toBeUndefined();
    expect(removeIn(root, path)).toBe(root);
  });

  test('does not look into a set', () => {
    expect(getIn(HashSet.of(1), ['_root'])).toBeUndefined();
  });
});

describe('writes', () => {
  test('copy the path and share the rest', () => {
    const next = setIn(state, cell, 11);
    expect(getIn(next, [...rows, 1])).toStrictEqual({ cells: [11, 20], note: undefined });
    expect(getIn(next, [...rows, 0])).toBe(row);
    expect(next.other).toBe(state.other);
    expect([...next.books.get(7).sheets.keys()]).toEqual(['a', 'b']);
    expect(
      getIn(
        updateIn(state, cell, (n) => n + 5),
        cell,
      ),
    ).toBe(15);
    expect(setIn(state, [], 1)).toBe(1);
  });

  test('that change nothing give the root', () => {
    expect(setIn(state, cell, 10)).toBe(state);
    expect(updateIn(state, cell, (n) => n)).toBe(state);
    expect(updateIn(state, ['books', 8, 'title'], (title) => title)).toBe(state);
    const numbers = { nan: NaN, zero: 0 };
    expect(setIn(numbers, ['nan'], NaN)).toBe(numbers);
    expect(setIn(numbers, ['zero'], -0).zero).toBe(-0);
  });

  test('treat undefined as a value', () => {
    expect(setIn({}, ['a'], undefined)).toStrictEqual({ a: undefined });
    expect(setIn(Dictionary.empty(), [undefined], undefined).has(undefined)).toBe(true);
    expect(updateIn({ a: 1 }, ['a'], () => undefined)).toStrictEqual({ a: undefined });
    expect(removeIn(row, ['note'])).toStrictEqual({ cells: [10, 20] });
  });

  test('make plain objects for missing steps', () => {
    expect(setIn({ a: undefined }, ['a', 'b', 'c'], 1)).toStrictEqual({ a: { b: { c: 1 } } });
    expect(updateIn(Dictionary.empty(), [1, 'count'], (n = 0) => n + 1).get(1)).toStrictEqual({ count: 1 });
  });

  test('removeIn closes the gap in a List or an array', () => {
    expect(getIn(removeIn(state, cell), [...rows, 1, 'cells'])).toStrictEqual([20]);
    expect(removeIn([List.of(1, 2, 3)], [0, 1])[0].toArray()).toEqual([1, 3]);
    expect(removeIn(state, ['books', 7]).books.isEmpty).toBe(true);
  });

  test('keep symbol keys, key order and a null prototype', () => {
    const key = Symbol('key');
    const next = setIn(Object.assign(Object.create(null), { a: 1, b: 2, [key]: 3 }), ['a'], 0);
    expect([Object.getPrototypeOf(next), Reflect.ownKeys(next)]).toEqual([null, ['a', 'b', key]]);
    expect(setIn(next, [key], 4)[key]).toBe(4);
  });

  test('agree with mutating a copy, in plain data and in collections', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.nat(),
        fc.array(tie('tree'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('tree'), { noNullPrototype: true }),
      ),
    }));
    const choices = fc.array(fc.nat(), { minLength: 1, maxLength: 6 });
    const property = fc.property(tree, choices, fc.boolean(), (data, picks, removing) => {
      const expected = structuredClone({ data });
      const path = [];
      let parent;
      let child = expected;
      for (const pick of picks) {
        const keys = Array.isArray(child) ? [...child.keys()] : Object.keys(child);
        if (keys.length === 0) break;
        path.push(keys[pick % keys.length]);
        [parent, child] = [child, child[path.at(-1)]];
      }
      const found = structuredClone(child);
      if (!removing) parent[path.at(-1)] = 'new';
      else if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
      else delete parent[path.at(-1)];
      for (const root of [{ data }, fromJS({ data })]) {
        expect(toJS(removing ? removeIn(root, path) : setIn(root, path, 'new'))).toStrictEqual(expected);
        expect(toJS(getIn(root, path))).toStrictEqual(found);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe.each(['__proto__', 'constructor', 'toString'])('the key %s', (key) => {
  test('is never read from a prototype', () => {
    for (const root of [{}, [], List.empty(), Dictionary.empty()]) expect(getIn(root, [key])).toBeUndefined();
    const updater = vi.fn();
    updateIn({}, [key], updater);
    expect(updater.mock.calls).toEqual([[undefined]]);
  });

  test('is written, copied and removed as an own key', () => {
    const next = setIn(setIn({}, [key, 'prototype', 'polluted'], true), ['other'], 1);
    expect(JSON.stringify(next)).toBe(`{"${key}":{"prototype":{"polluted":true}},"other":1}`);
    expect(Object.getPrototypeOf(next)).toBe(Object.prototype);
    expect({}.polluted).toBeUndefined();
    expect(Object.keys(removeIn(next, [key]))).toEqual(['other']);
  });
});

test('a path may have 1,000 keys and no more, also round a cycle', () => {
  const path = Array(1000).fill('next');
  expect(getIn(setIn({}, path, 'end'), path)).toBe('end');
  const cycle = {};
  cycle.next = cycle;
  for (const use of [getIn, setIn, updateIn, removeIn]) {
    expect(() => use(cycle, [...path, 'next'], () => 1)).toThrow(
      new RangeError(`${use.name}: the length of path must be an integer from 0 to 1000, got 1001`),
    );
  }
});

test.each([
  [() => getIn({}, 'a.b'), TypeError, 'getIn: path must be an array, got "a.b"'],
  [() => updateIn({}, ['a']), TypeError, 'updateIn: callback must be a function'],
  [() => removeIn({}, []), RangeError, 'removeIn: path must not be empty'],
  [() => setIn([1], [1], 0), RangeError, 'setIn: index 1 is out of range for size 1'],
  [() => setIn([1], ['length'], 0), RangeError, 'index "length" is out of range'],
  [() => updateIn(List.of(1), [-1], () => 0), RangeError, 'updateIn: index -1 is out of range for size 1'],
  [() => setIn({ a: [5] }, ['a', 0, 'b'], 0), TypeError, 'setIn: cannot write key "b" into 5 at ["a", 0]'],
  [() => setIn({ a: null }, ['a', 'b'], 0), TypeError, 'into null at ["a"]'],
  [() => setIn({}, ['a', 0], 0), TypeError, 'cannot write key 0 into undefined at ["a"]'],
  [() => setIn({}, [undefined], 0), TypeError, 'cannot write key undefined into [object Object]'],
  [() => setIn(Dictionary.builder(), ['a'], 0), TypeError, 'cannot write key "a"'],
  [() => setIn(HashSet.of('a'), ['a'], 0), TypeError, 'into [object HashSet]'],
  [() => removeIn(new Error('own'), ['message']), TypeError, 'removeIn: cannot write key "message"'],
])('a wrong argument is named: %#', (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test.each([[List.of(1, 2)], [[1, 2]]])('an index may be text, as splitting a path gives: %#', (rows) => {
  const path = 'rows.0'.split('.');
  const results = [setIn({ rows }, path, 5), updateIn({ rows }, path, (n) => -n), removeIn({ rows }, path)];
  expect([getIn({ rows }, path), ...results.map((root) => [...root.rows])]).toEqual([
    1,
    [5, 2],
    [-1, 2],
    [2],
  ]);
  for (const step of ['2', '-1', '', ' 0', '0.5']) expect(() => setIn(rows, [step], 5)).toThrow(RangeError);
});

test('a path reads and writes through a Map', () => {
  const root = new Map([['a', { n: 1 }]]);
  expect([
    setIn(root, ['b'], 2),
    modifyIn(root, ['a', 'n'], (n) => n + 1),
    removeIn(root, ['a']),
    root,
  ]).toEqual([
    new Map([...root, ['b', 2]]),
    new Map([['a', { n: 2 }]]),
    new Map(),
    new Map([['a', { n: 1 }]]),
  ]);
});

test('a path reads through a history, and every write through it is refused', () => {
  const [root, path] = [UndoHistory.of({ n: 1 }), ['present', 'n']];
  expect(getIn(root, path)).toBe(1);
  for (const write of [removeIn, modifyIn, setIn, updateIn])
    expect(() => write(root, path, () => 2)).toThrow('cannot write key "present" into [object UndoHistory]');
});
