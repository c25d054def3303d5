// What the random documents never hold: repeats, rows without ids, object keys, symbols and mixed kinds.
import { expect, test } from 'vitest';
import {
  applyPatch,
  Dictionary,
  diffDeep,
  HashSet,
  ignoreCase,
  List,
  mapHistory,
  mergeChanges,
  OrderedSet,
  SharedHistory,
  SortedSet,
  UndoHistory,
} from '../../../src/index';
import { produce } from '../../../src/integrations/immer/index';
import { range, seeded } from '../../support/sequences.js';

const merged = (...versions) => mergeChanges(...versions).value;

test('the cells of a flat grid stay where they were painted', () => {
  const random = seeded(5);
  const flip = (grid, cell) => grid.with(cell, 1 - grid[cell]);
  for (let run = 0; run < 300; run++) {
    const base = range(40).map(() => random(2));
    const cells = [0, 1].map((side) => range(3).map(() => 2 * random(20) + side));
    const [ours, theirs] = cells.map((some) => some.reduce(flip, base));
    expect(mergeChanges(base, ours, theirs)).toEqual({ value: cells[1].reduce(flip, ours), conflicts: [] });
  }
});

test('one edit among repeats is made once, whichever repeat each side is seen to have changed', () => {
  const random = seeded(6);
  for (let run = 0; run < 200; run++) {
    const piece = ['a', 'ab', 'abc'][random(3)];
    const [before, after] = [2 + random(4), 1 + random(6)].map(
      (count) => `one two ${piece.repeat(count)} three four`,
    );
    const theirs = [`>${after}`, `${after}!`, `>${after}!`][random(3)];
    expect(merged([...before], [...after], [...theirs]).join('')).toBe(theirs);
  }
});

const [a, b, c] = [...'abc'].map((name) => ({ name, n: 0 }));
const edited = (row) => ({ ...row, n: 1 });

test.each([
  ['a moved row takes the edit along', [a, b, c], [b, a, c], [edited(a), b, c], [b, edited(a), c]],
  ['so does a moved copy', [a, b], structuredClone([b, a]), [edited(a), b], [b, edited(a)]],
  [
    'and a moved tuple',
    [
      ['a', 1],
      ['b', 2],
    ],
    [
      ['b', 2],
      ['a', 1],
    ],
    [
      ['a', 5],
      ['b', 2],
    ],
    [
      ['b', 2],
      ['a', 5],
    ],
  ],
  [
    'rows that trade their contents stay put',
    [a, b, c],
    [{ ...b }, { ...a }, c],
    [edited(a), b, c],
    [edited(b), a, c],
  ],
  [
    'an edited row is found between a removal and an insertion',
    [a, b, c, 1, 2],
    [b, edited(c), 1, 2, 3],
    [a, b, { ...c, m: 1 }, 1, 2],
    [b, { ...edited(c), m: 1 }, 1, 2, 3],
  ],
  ['a row may gain an id', [a], [{ ...a, id: 1 }], [edited(a)], [{ ...edited(a), id: 1 }]],
  ['a row may lose its id', [{ ...a, id: 1 }], [a], [{ ...edited(a), id: 1 }], [edited(a)]],
  ['one object that both put in is there once', [1], [a, 1], [1, a], [a, 1]],
  ['equal rows that both put at one place are there once', [1], [1, a, b], [1, { ...b }], [1, a, b]],
  ['different rows that both put at one place are both there', [1], [1, a], [1, b], [1, a, b]],
])('without ids, %s', (_, base, ours, theirs, value) => {
  expect(mergeChanges(base, ours, theirs)).toEqual({ value, conflicts: [] });
});

test('a row that replaces one with another id takes none of its edits', () => {
  const { value, conflicts } = mergeChanges([{ id: 1 }], [{ id: 2 }], [{ id: 1, done: true }]);
  expect([value, conflicts.length]).toEqual([[{ id: 2 }], 1]);
});

test('conflicts in a List are listed in the order of the base', () => {
  const rows = (n) => range(3).map((id) => ({ id, n }));
  expect(mergeChanges(rows(0), rows(1), rows(2).reverse()).conflicts.map(({ path }) => path[0])).toEqual([
    0, 1, 2,
  ]);
});

test('a field is removed, or comes back, although they have kept the same keys', () => {
  expect(merged({ a: 0, b: 0 }, { b: 0 }, { a: 1, b: 1 })).toStrictEqual({ b: 1 });
  expect(merged({ a: 0, b: 0 }, { b: 0 }, { a: 1, b: 1 }, { prefer: 'theirs' })).toStrictEqual({
    a: 1,
    b: 1,
  });
});

test('a symbol is a key like any other, and an inherited name is none', () => {
  const key = Symbol('key');
  expect(
    merged({ row: { [key]: 0 }, n: 0 }, { row: { [key]: 0 }, n: 1 }, { row: { [key]: 1 }, n: 0 }),
  ).toEqual({ row: { [key]: 1 }, n: 1 });
  expect(mergeChanges({}, { a: 1 }, { toString: 'text' })).toEqual({
    value: { a: 1, toString: 'text' },
    conflicts: [],
  });
});

test.each([
  ['a renamed field', { a: 1 }, { b: 1 }],
  ['another Date', new Date(1), new Date(2)],
  ['other bytes', Uint8Array.of(1), Uint8Array.of(2)],
  ['another view', new DataView(new ArrayBuffer(1)), new DataView(new ArrayBuffer(2))],
  ['an array for an object', {}, []],
  ['an object for an array', [], { length: 0 }],
  ['another comparer', HashSet.of('a'), HashSet.from('ab', { comparer: ignoreCase })],
])('%s is a change', (_, old, value) => {
  expect(merged({ old, n: 0 }, { old, n: 1 }, { old: value, n: 0 }).old).toBe(value);
  expect(applyPatch({ old }, diffDeep({ old }, { old: value })).old).toStrictEqual(value);
});

test('an undo leaves a collection that somebody has given another comparer', () => {
  const theirs = HashSet.from('ab', { comparer: ignoreCase });
  expect(SharedHistory.of(HashSet.of('a')).record(HashSet.of('a', 'b')).absorb(theirs).undo().present).toBe(
    theirs,
  );
});

test('an element of a set is respelled in its place', () => {
  const base = OrderedSet.from('abc', { comparer: ignoreCase });
  expect([...merged(base, base.add('d'), base.remove('b').insert(1, 'B'))]).toEqual([...'aBcd']);
});

test('a draft that they have put into a List is refused', () => {
  expect(() => produce({ row: {} }, ({ row }) => void merged([1], [0, 1], [1, row]))).toThrow(
    'free of drafts',
  );
});

test('a patch replaces an element of a set only if its contents differ', () => {
  const from = (title) => SortedSet.from([{ rank: 1, title }], { compare: byRank });
  const byRank = (x, y) => x.rank - y.rank;
  expect(diffDeep(from('a'), from('a'))).toEqual([]);
  expect(applyPatch(from('a'), diffDeep(from('a'), from('b'))).first().title).toBe('b');
  expect(diffDeep(...[1, 1].map((n) => Dictionary.from([[List.of(n), 0]])))).toEqual([]);
});

test.each([
  [new Set('ab'), { op: 'add', value: 'a', index: 0 }, '"a" is there already'],
  [new Set('ab'), { op: 'remove', value: 'a', index: 1 }, '"a" is not at index 1'],
  [
    new Map([['a', 1]]),
    { op: 'remove', key: 'a', oldValue: 2, index: 0 },
    'there is 1 where the patch has 2',
  ],
  [{ a: { n: 1 } }, { op: 'remove', key: 'a', oldValue: { n: 2 } }, 'is not as the patch has it'],
  [new Set(), { op: 'splice', index: 0, removed: [], inserted: [1] }, 'takes no such change'],
  [[], { op: 'add', key: 0, value: 1 }, 'takes no such change'],
  [{}, { op: 'add', key: {}, value: 1 }, 'takes no such change'],
  [{ a: 1 }, { op: 'move', key: 'a', from: 0, to: 0 }, 'takes no such change'],
  [
    Object.assign(new Date(0), { a: 1 }),
    { op: 'replace', key: 'a', oldValue: 1, value: 2 },
    'cannot be changed',
  ],
])('a change that does not fit says why: %#', (state, change, message) => {
  expect(() => applyPatch(state, [{ path: [], ...change }])).toThrow(message);
});

test('mapHistory gives exactly what the callback gave', () => {
  const inner = UndoHistory.of(1);
  const versions = [
    { x: 1, y: 2, inner },
    { y: 2, x: 1, inner: inner.record(2).record(1) },
  ];
  const history = mapHistory(UndoHistory.of(0).record(1), (index) => ({ version: versions[index] }));
  expect(Object.keys(history.present.version)).toEqual(['y', 'x', 'inner']);
  expect(history.present.version.inner).toBe(versions[1].inner);
});

test.each([0, 1, 2])('mapHistory may change version %i alone', (changed) => {
  const history = mapHistory(UndoHistory.of(0).record(1).record(2).undo(), (n) => (n === changed ? 'x' : n));
  expect(history.jump(changed).present).toBe('x');
});
