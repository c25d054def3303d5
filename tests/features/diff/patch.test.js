import { describe, expect, test } from 'vitest';
import { applyPatch, Dictionary, HashSet, invertPatch, List, OrderedDictionary } from '../../../src/index';

const list = List.of('a', 'b');
const dictionary = Dictionary.fromObject({ a: 1, b: 2 });
const ordered = OrderedDictionary.fromObject({ a: 1, b: 2 });
const set = HashSet.of('a', 'b');
const splice = (index, removed, inserted) => ({ op: 'splice', index, removed, inserted });

test('a patch that changes nothing gives the same collection', () => {
  for (const collection of [list, dictionary, ordered, set])
    expect(applyPatch(collection, [])).toBe(collection);
  expect(applyPatch(list, [splice(1, ['b'], ['b'])])).toBe(list);
  expect(applyPatch(ordered, [{ op: 'move', key: 'a', from: 0, to: 0 }])).toBe(ordered);
});

test('the inverse swaps each change and reverses their order', () => {
  const patch = [
    { op: 'add', key: 'c', value: 3, index: 0 },
    { op: 'move', key: 'c', from: 0, to: 2 },
    { op: 'replace', key: 'a', oldValue: 1, value: 0 },
  ];
  expect(invertPatch(patch)).toStrictEqual([
    { op: 'replace', key: 'a', oldValue: 0, value: 1 },
    { op: 'move', key: 'c', from: 2, to: 0 },
    { op: 'remove', key: 'c', oldValue: 3, index: 0 },
  ]);
  expect(invertPatch(invertPatch(patch))).toStrictEqual(patch);
});

test('a change may insert 200,000 elements', () => {
  expect(applyPatch(list, [splice(1, [], Array(200_000).fill(0))]).size).toBe(200_002);
});

describe('a change that does not fit is named by its position', () => {
  const harmless = new Map([
    [list, splice(0, ['a'], ['x'])],
    [dictionary, { op: 'replace', key: 'a', oldValue: 1, value: 0 }],
    [ordered, { op: 'replace', key: 'a', oldValue: 1, value: 0 }],
    [set, { op: 'add', value: 'x' }],
  ]);

  test.each([
    [list, splice(3, [], [1]), RangeError, 'index 3'],
    [list, splice(-1, [], [1]), RangeError, 'index -1'],
    [list, splice('0', [], [1]), RangeError, 'index "0"'],
    [list, splice(1, ['b', 'c'], []), RangeError, 'count 2'],
    [list, { op: 'add', value: 1 }, TypeError, 'List'],
    [dictionary, { op: 'add', key: 'a', value: 1 }, Error, '"a"'],
    [dictionary, { op: 'remove', key: 'z', oldValue: 1 }, Error, '"z"'],
    [dictionary, { op: 'replace', key: 'z', oldValue: 1, value: 2 }, Error, 'at value.z, there is nothing'],
    [dictionary, { op: 'move', key: 'a', from: 0, to: 1 }, TypeError, 'Dictionary'],
    [dictionary, { op: 'add', value: 1 }, TypeError, 'Dictionary'],
    [dictionary, splice(0, [], []), TypeError, 'Dictionary'],
    [ordered, { op: 'add', key: 'a', value: 1, index: 0 }, Error, '"a"'],
    [ordered, { op: 'add', key: 'z', value: 1, index: 3 }, RangeError, 'index 3'],
    [ordered, { op: 'add', key: 'z', value: 1 }, RangeError, 'index undefined'],
    [ordered, { op: 'remove', key: 'b', oldValue: 2, index: 0 }, RangeError, 'at index 1, not 0'],
    [ordered, { op: 'move', key: 'b', from: 0, to: 1 }, RangeError, 'at index 1, not 0'],
    [ordered, { op: 'move', key: 'b', from: 1, to: 2 }, RangeError, 'index 2'],
    [set, { op: 'add', value: 'a' }, Error, '"a"'],
    [set, { op: 'remove', value: 'z' }, Error, '"z"'],
    [set, { op: 'add', key: 'z', value: 1 }, TypeError, 'HashSet'],
    [set, splice(0, [], []), TypeError, 'HashSet'],
  ])('%#', (collection, change, type, detail) => {
    const contents = [...collection];
    const apply = () => applyPatch(collection, [harmless.get(collection), change]);
    expect(apply).toThrow(type);
    expect(apply).toThrow(/^applyPatch: change 1 does not fit: /);
    expect(apply).toThrow(detail);
    expect([...collection]).toEqual(contents);
  });
});

test.each([
  ['[]', 'patch must be an array, got "[]"'],
  [[null], 'change 0 must be an object, got null'],
  [Array(1), 'change 0 must be an object, got undefined'],
  [[splice(0, [], []), { op: 'constructor' }], 'the op of change 1 must be'],
  [[splice(0, 1, [])], 'removed of change 0 must be an array, got 1'],
  [[splice(0, [], 'ab')], 'inserted of change 0 must be an array, got "ab"'],
])('a malformed patch is refused: %#', (patch, message) => {
  expect(() => applyPatch(list, patch)).toThrow(TypeError);
  expect(() => applyPatch(list, patch)).toThrow(`applyPatch: ${message}`);
  expect(() => invertPatch(patch)).toThrow(`invertPatch: ${message}`);
});

test('only a collection can be patched', () => {
  expect(() => applyPatch(list.toBuilder(), [])).toThrow(
    new TypeError('applyPatch: collection must be a collection, got [object ListBuilder]'),
  );
});
