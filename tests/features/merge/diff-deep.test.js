import { expect, test } from 'vitest';
import {
  applyPatch,
  diffDeep,
  invertPatch,
  keyBy,
  List,
  SharedHistory,
  UndoHistory,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range, seeded } from '../../support/sequences.js';

const rows = List.from(range(5).map((id) => ({ id, done: false })));
const table = keyBy(rows, ({ id }) => id);

test.each([
  [1, 2, [{ path: [], op: 'replace', oldValue: 1, value: 2 }]],
  [new Date(1), new Date(1), []],
  [
    { a: 1 },
    { b: undefined },
    [
      { path: [], op: 'remove', key: 'a', oldValue: 1 },
      { path: [], op: 'add', key: 'b', value: undefined },
    ],
  ],
  [
    { table },
    { table: table.set(3, { id: 3, done: true }) },
    [{ path: ['table', 3], op: 'replace', key: 'done', oldValue: false, value: true }],
  ],
  [
    rows,
    rows.removeAt(0).push({ id: 0, done: true }),
    [
      { path: [0], op: 'replace', key: 'done', oldValue: false, value: true },
      { path: [], op: 'move', key: 0, from: 0, to: 4 },
    ],
  ],
  [
    [1, 2, 3, 4],
    [1, 7, 8, 9, 4],
    [{ path: [], op: 'splice', index: 1, removed: [2, 3], inserted: [7, 8, 9] }],
  ],
  [
    new Set('ab'),
    new Set('bc'),
    [
      { path: [], op: 'remove', value: 'a', index: 0 },
      { path: [], op: 'add', value: 'c', index: 1 },
    ],
  ],
])('a patch holds only what has changed: %#', (before, after, patch) => {
  expect(diffDeep(before, after)).toStrictEqual(patch);
  expect(applyPatch(before, patch)).toEqual(after);
  expect(applyPatch(after, invertPatch(patch))).toEqual(before);
});

test('sequences with repeats and without ids are patched exactly', () => {
  const random = seeded(25);
  const element = () =>
    [() => random(3), () => [random(2)], () => ({ id: random(3), n: random(2) })][random(3)]();
  for (let run = 0; run < 1000; run++) {
    const before = range(random(9)).map(element);
    const after = [...before];
    for (let edits = random(5); edits > 0; edits--) {
      const taken = after.splice(random(after.length + 1), random(3));
      after.splice(random(after.length + 1), 0, ...(random(2) ? taken : range(random(3)).map(element)));
    }
    const patch = diffDeep(before, random(2) ? after : structuredClone(after));
    expect(applyPatch(before, patch)).toEqual(after);
    expect(applyPatch(after, invertPatch(patch))).toEqual(before);
  }
});

test.each([
  [
    'another value',
    { rows: rows.set(1, { id: 1, done: 'maybe' }) },
    /at .*rows.*1.*done.*there is "maybe" where the patch has false/,
  ],
  ['a missing row', { rows: List.empty() }, /at .*rows.*1.*there is nothing there/],
  ['a missing field', {}, /change 0 does not fit: at .*rows/],
])('a patch that meets %s names the path', (_, state, message) => {
  const patch = diffDeep({ rows }, { rows: rows.set(1, { id: 1, done: true }) });
  expect(() => applyPatch(state, patch)).toThrow(message);
});

test('a removal or a move never takes another row than its own', () => {
  const shifted = rows.unshift({ id: 9, done: false });
  for (const after of [rows.removeAt(2), rows.removeAt(2).push(rows.get(2))])
    expect(() => applyPatch(shifted, diffDeep(rows, after))).toThrow('does not fit');
  expect(() => applyPatch({ a: 1 }, diffDeep({}, { a: 2 }))).toThrow(
    'there is 1 where the patch has nothing',
  );
});

test('a patch writes to nothing that it is given', () => {
  const [before, added] = [Object.freeze({ a: Object.freeze([1]) }), Object.freeze({ n: 1 })];
  const patch = [
    ...diffDeep(before, { a: [1, 2], added }),
    { path: ['added'], op: 'add', key: 'm', value: 2 },
  ];
  expect(applyPatch(before, patch)).toEqual({ a: [1, 2], added: { n: 1, m: 2 } });
});

test('"__proto__" stays data', () => {
  const after = JSON.parse('{"__proto__":{"admin":true}}');
  expect(Object.entries(applyPatch({}, diffDeep({}, after)))).toEqual([['__proto__', { admin: true }]]);
  expect(() => applyPatch({}, [{ path: ['__proto__'], op: 'add', key: 'admin', value: true }])).toThrow(
    'nothing there',
  );
});

test('a patch is one step of an UndoHistory, and is absorbed by a SharedHistory', () => {
  for (const [Kind, steps] of [
    [UndoHistory, 1],
    [SharedHistory, 0],
  ]) {
    const history = Kind.of({ a: 0, b: 0 });
    const patched = applyPatch(history, diffDeep(history, history.record({ a: 1, b: 1 })));
    expect([patched.present, patched.index]).toEqual([{ a: 1, b: 1 }, steps]);
  }
});

test('a cycle, a draft and a malformed path are refused', () => {
  const [a, b] = [1, 2].map((n) => ({ n }));
  [a.self, b.self] = [a, b];
  expect(() => diffDeep(a, b)).toThrow('diffDeep: the values contain a cycle');
  expect(() => produce({ a: {} }, (draft) => void diffDeep({}, { a: draft.a }))).toThrow('free of drafts');
  expect(() => applyPatch({}, [{ path: 'a.b', op: 'add', key: 'c' }])).toThrow(
    'the path of change 0 must be an array',
  );
});

test('a copy of a patch removes an object from a Set', () => {
  const before = new Set([{ a: 1 }, 2]);
  expect(applyPatch(before, structuredClone(diffDeep(before, new Set([2]))))).toEqual(new Set([2]));
});
