import { describe, expect, inject, test } from 'vitest';
import { getIn, HashSet, keyBy, List, mergeChanges, OrderedSet, SharedHistory } from '../../../src/index';
import { range, seeded } from '../../support/sequences.js';
import { CONTAINERS, editTree, isWithin, randomTree, renderer, rowsOf } from './boards.js';

const TIMES = inject('mutating') ? 0.2 : Number(process.env.TIMES ?? 1);
const ALL = ['edit', 'add', 'move', 'move', 'remove'];

describe.each(Object.keys(CONTAINERS))('in a tree of %s', (name) => {
  function forTrees(types, check) {
    for (let seed = 1; seed <= 150 * TIMES; seed++) {
      const random = seeded(seed * 7919);
      const base = randomTree(random, 3 + random(8));
      const models = [base, editTree(random, base, 'a', types), editTree(random, base, 'b', types)];
      const states = models.map(renderer(CONTAINERS[name], seed % 2));
      try {
        check(models, states, ['ours', 'theirs'][random(2)], random);
      } catch (error) {
        error.message = `seed ${seed}: ${error.message}`;
        throw error;
      }
    }
  }

  /** Where the side that has moved a row has it, and the preferred side if both have. */
  function parentOf(id, [base, ours, theirs], prefer) {
    const [first, second] = (prefer === 'ours' ? [ours, theirs] : [theirs, ours]).map((side) => side.get(id));
    return (first && (!second || first.parent !== base.get(id)?.parent) ? first : second).parent;
  }

  test('moves lose no row and no edit, and only a conflict keeps one from its place', () =>
    forTrees(['edit', 'add', 'move', 'move'], (models, states, prefer) => {
      const [base, ours, theirs] = models;
      const { value, conflicts } = mergeChanges(...states, { prefer });
      const rows = rowsOf(value);
      const disputed = conflicts.map((conflict) => conflict.base.id);
      expect(rows.map(([id]) => id).sort()).toEqual([...new Set([...ours.keys(), ...theirs.keys()])].sort());
      for (const [id, row] of rows) {
        expect([row.a, row.b]).toEqual([ours.get(id)?.a ?? 0, theirs.get(id)?.b ?? 0]);
        if (row.parent !== parentOf(id, models, prefer)) expect(disputed).toContain(id);
        const parents = models.map((model) => model.get(id)?.parent);
        if (base.has(id) && new Set(parents).size === 3) expect(disputed).toContain(id);
      }
      for (const id of disputed)
        expect(new Set(models.map((model) => model.get(id).parent)).size).not.toBe(1);
    }));

  test('with removals too, no row is doubled, and what is lost lies under a conflict', () =>
    forTrees(ALL, (models, states, prefer) => {
      const [base, ours, theirs] = models;
      const { value, conflicts } = mergeChanges(...states, { prefer });
      const rows = new Map(rowsOf(value));
      expect(rowsOf(value)).toHaveLength(rows.size);
      for (const conflict of conflicts) expect(getIn(states[0], conflict.path)).toBe(conflict.base);
      const isListed = (id) =>
        conflicts.some((conflict) =>
          models.some((model) => model.has(id) && isWithin(model, id, conflict.base.id)),
        );
      for (const id of new Set([...base.keys(), ...ours.keys(), ...theirs.keys()])) {
        const isRemoved = base.has(id) && !(ours.has(id) && theirs.has(id));
        const isTouched = [ours, theirs].some(
          (side) =>
            side.has(id) && ['parent', 'a', 'b'].some((key) => side.get(id)[key] !== base.get(id)?.[key]),
        );
        if (isRemoved ? isTouched || rows.has(id) : !rows.has(id)) expect(isListed(id), id).toBe(true);
        // A row that neither side has removed is never lost, unless the preferred side has just added what held it.
        if (!isRemoved && base.has(id)) expect(rows.has(id), id).toBe(true);
      }
    }));

  test('a function that prefers either side at random doubles no row', () =>
    forTrees(ALL, (_, states, __, random) => {
      const asked = [];
      const prefer = (conflict) => (asked.push(conflict), ['ours', 'theirs'][random(2)]);
      const { value, conflicts } = mergeChanges(...states, { prefer });
      expect(rowsOf(value)).toHaveLength(new Map(rowsOf(value)).size);
      expect(asked).toEqual(conflicts);
    }));

  test('the same moves on both sides are made once', () =>
    forTrees(ALL, (models, [base, ours], prefer) => {
      const { value, conflicts } = mergeChanges(base, ours, renderer(CONTAINERS[name])(models[1]), {
        prefer,
      });
      expect(conflicts).toEqual([]);
      expect(new Map(rowsOf(value))).toEqual(new Map(rowsOf(ours)));
    }));

  test('undoing my moves keeps every row that a colleague has left, once and with their edits', () =>
    forTrees(['move'], ([base, mine], _, __, random) => {
      const theirs = editTree(random, mine, 'b', ALL);
      const render = renderer(CONTAINERS[name], random(2));
      const history = SharedHistory.of(render(base)).record(render(mine)).absorb(render(theirs));
      const rows = rowsOf(history.undo().present);
      expect(rows.map(([id, { b }]) => [id, b]).sort()).toEqual(
        [...theirs].map(([id, { b }]) => [id, b]).sort(),
      );
      for (const [id, { parent }] of rows)
        if (theirs.get(id).parent !== mine.get(id)?.parent) expect(parent).toBe(theirs.get(id).parent);
    }));
});

describe.each([
  ['arrays', (ids) => ids],
  ['Lists', (ids) => List.from(ids)],
  ['Sets', (ids) => new Set(ids)],
  ['OrderedSets', (ids) => OrderedSet.from(ids)],
  ['HashSets', (ids) => HashSet.from(ids)],
])('a bare id in %s', (_, from) => {
  test('is where the side that moved it, or the preferred one, has put it', () => {
    const random = seeded(11);
    for (let run = 0; run < 400; run++) {
      const base = range(6).map(() => random(4));
      const models = [base, ...[0, 1].map(() => base.with(random(3), random(4)))];
      const idOf = (card) => (run % 2 ? card : `c${card}`);
      const states = models.map((columns) => ({
        ...range(4).map((column) =>
          from(
            range(6)
              .filter((card) => columns[card] === column)
              .map(idOf),
          ),
        ),
      }));
      const prefer = ['ours', 'theirs'][random(2)];
      const [first, second] = prefer === 'ours' ? [1, 2] : [2, 1];
      const { value, conflicts } = mergeChanges(...states, { prefer });
      base.forEach((column, card) =>
        expect(range(4).filter((one) => [...value[one]].includes(idOf(card)))).toEqual([
          models[first][card] === column ? models[second][card] : models[first][card],
        ]),
      );
      const disputed = range(6).filter((card) => new Set(models.map((model) => model[card])).size === 3);
      expect(conflicts.map((conflict) => conflict.base)).toEqual(disputed.map(idOf));
    }
  });

  test('that I moved and they moved on stays where they put it when I undo', () => {
    const board = (at) => ({ ...range(3).map((column) => from(column === at ? ['a'] : [])) });
    const { present } = SharedHistory.of(board(0)).record(board(1)).absorb(board(2)).undo();
    expect(Object.values(present).map((ids) => [...ids])).toEqual([[], [], ['a']]);
  });
});

const card = { id: 1, title: 'a', done: false };
const other = { id: 2, title: 'b', done: false };

test('a moved row keeps the edits of the other side, with no conflict', () => {
  const ticked = { ...card, done: true };
  expect(mergeChanges({ a: [card], b: [] }, { a: [], b: [card] }, { a: [ticked], b: [] })).toEqual({
    value: { a: [], b: [ticked] },
    conflicts: [],
  });
});

test('a moved row that both have edited has both edits and a conflict, which a value can settle', () => {
  const [mine, ticked] = [
    { ...card, title: 'c' },
    { ...card, done: true },
  ];
  const versions = [{ a: [card] }, { a: [], b: [mine] }, { a: [ticked] }];
  expect(mergeChanges(...versions)).toEqual({
    value: { a: [], b: [{ ...mine, done: true }] },
    conflicts: [{ path: ['a', 0], base: card, ours: mine, theirs: ticked }],
  });
  expect(mergeChanges(...versions, { prefer: () => ({ value: other }) }).value).toEqual({
    a: [],
    b: [other],
  });
});

test('a conflict beside a moved row has its path in the base', () => {
  const titled = (title) => ({ ...other, title });
  const { conflicts } = mergeChanges(
    { a: [card, other], b: [] },
    { a: [titled('c')], b: [card] },
    { a: [card, titled('d')], b: [] },
  );
  expect(conflicts).toEqual([{ path: ['a', 1, 'title'], base: 'b', ours: 'c', theirs: 'd' }]);
});

test('rows of two tables that share an id are not one row', () => {
  const [user, issue] = [
    { id: 1, name: 'Ann' },
    { id: 1, title: 'Bug' },
  ];
  const renamed = { ...user, name: 'Anne' };
  expect(
    mergeChanges(
      { users: [user], issues: [] },
      { users: [], issues: [issue] },
      { users: [renamed], issues: [] },
    ),
  ).toEqual({
    value: { users: [], issues: [issue] },
    conflicts: [{ path: ['users', 0], base: user, theirs: renamed }],
  });
});

test('a tag that one side takes from a row and puts on another has not moved', () => {
  expect(mergeChanges({ a: ['x'], b: [] }, { a: [], b: ['x'] }, { a: [], b: [] })).toEqual({
    value: { a: [], b: ['x'] },
    conflicts: [],
  });
});

test('a field that loses a row to the other side is as it was', () => {
  const base = { queue: [card], left: null, right: null };
  const [ours, theirs] = ['left', 'right'].map((key) => ({ ...base, queue: [], [key]: card }));
  expect(mergeChanges(base, ours, theirs).value).toEqual(ours);
  expect(mergeChanges(base, ours, theirs, { prefer: 'theirs' }).value).toEqual(theirs);
});

test('the cells of grids and the letters of texts do not move', () => {
  const base = { a: [5, 1], b: [0, 0], c: [0, 0] };
  expect(mergeChanges(base, { ...base, a: [2, 1], b: [5, 0] }, { ...base, a: [2, 1], c: [5, 0] })).toEqual({
    value: { a: [2, 1], b: [5, 0], c: [5, 0] },
    conflicts: [],
  });
  const text = { a: [...'xoo'], b: [], c: [] };
  const typed = (key) => ({ ...text, a: [...'oo'], [key]: ['x'] });
  expect(mergeChanges(text, typed('b'), typed('c')).value).toEqual({ a: [...'oo'], b: ['x'], c: ['x'] });
});

test('a row moves within the present of a history', () => {
  const doc = SharedHistory.of({ a: [card], b: [], c: [] });
  const [ours, theirs] = ['b', 'c'].map((key) => ({
    doc: doc.record({ ...doc.present, a: [], [key]: [card] }),
  }));
  const { value, conflicts } = mergeChanges({ doc }, ours, theirs);
  expect(value.doc).toBe(ours.doc);
  expect(conflicts.map(({ path }) => path)).toEqual([['doc', 'present', 'a', 0]]);
});

test('a move between large keyed columns reads only the rows that were edited', () => {
  let reads = 0;
  const rowOf = (id) => new Proxy({ id, title: 'a' }, { get: (row, key) => (reads++, row[key]) });
  function readsAt(size) {
    const [a, b] = [0, size].map((start) => keyBy(range(start, start + size).map(rowOf), ({ id }) => id));
    const moved = { a: a.remove(7), b: b.insert(9, 7, a.get(7)) };
    reads = 0;
    const { value } = mergeChanges({ a, b }, moved, { a: a.set(7, { id: 7, title: 'b' }), b });
    expect([value.a.has(7), value.b.indexOf(7), value.b.get(7).title]).toEqual([false, 9, 'b']);
    return reads;
  }
  expect(readsAt(50_000)).toBe(readsAt(500));
});
