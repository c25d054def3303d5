import * as toolkit from '@reduxjs/toolkit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Dictionary, List } from '../../../src/index';
import { createEntityAdapter, createSlice } from '../../../src/integrations/toolkit/index';
import { countNewNodes } from '../../support/nodes';
import { expectNoDraft } from '../immer/support';

const byRank = (a, b) => a.rank - b.rank;
const ranked = (count) => Array.from({ length: count }, (_, id) => ({ id, rank: id }));

describe.each([
  ['unsorted', false],
  ['sorted', byRank],
])('an %s adapter', (_, sortComparer) => {
  it.each([
    ['numbers', fc.nat(7)],
    ['strings', fc.constantFrom(...'abcdefgh')],
  ])("does what Redux Toolkit's does, with %s for ids", (_, id) => {
    const entity = fc.record(
      { id, rank: fc.nat(3), note: fc.nat(9) },
      { requiredKeys: ['id', 'rank'], noNullPrototype: true },
    );
    const entities = fc.array(entity, { maxLength: 5 });
    const others = ranked(32).map(({ id }) => ({ id: `other ${id}`, rank: id % 4 }));
    const many = fc.oneof(
      entities,
      entities.map((all) => Object.fromEntries(all.map((each) => [each.id, each]))),
    );
    const changes = fc.record({ rank: fc.nat(3), note: fc.nat(9) }, { requiredKeys: [] });
    const update = fc.record({ id, changes });
    const payloads = {
      ...Object.fromEntries(
        ['add', 'set', 'upsert'].flatMap((verb) => [
          [`${verb}One`, entity],
          [`${verb}Many`, many],
        ]),
      ),
      setAll: many,
      removeOne: id,
      removeMany: fc.oneof(fc.array(id, { maxLength: 3 }), fc.record({ where: changes })),
      removeAll: fc.constant(undefined),
      updateOne: fc.oneof(update, fc.record({ id, changes: fc.record({ id, rank: fc.nat(3) }) })),
      updateMany: fc.array(update, { maxLength: 5 }),
    };
    const step = fc.oneof(
      ...Object.entries(payloads).map(([name, payload]) => fc.tuple(fc.constant(name), payload)),
    );

    /** Runs batches of steps, in turn as reducers, as calls on a draft and as calls on a state. */
    function play({ createEntityAdapter, createSlice }, initial, batches) {
      const adapter = createEntityAdapter({ sortComparer });
      const slice = createSlice({
        name: 'table',
        initialState: adapter.getInitialState({ extra: 1 }, structuredClone(initial)),
        reducers: {
          ...Object.fromEntries(Object.keys(payloads).map((name) => [name, adapter[name]])),
          batch: (state, { payload }) =>
            payload.forEach(([name, argument]) => adapter[name](state, argument)),
        },
      });
      const selectors = adapter.getSelectors((root) => root.table);
      let table = slice.getInitialState();
      return structuredClone(batches).map((batch, turn) => {
        if (turn % 3 === 0) table = slice.reducer(table, slice.actions.batch(batch));
        for (const [name, payload] of turn % 3 ? batch : []) {
          table =
            turn % 3 === 1
              ? slice.reducer(table, slice.actions[name](payload))
              : adapter[name](table, payload);
        }
        expectNoDraft(table);
        const select = (name, ...args) => selectors[name]({ table }, ...args);
        return [
          [...select('selectIds')],
          [...select('selectAll')],
          select('selectTotal'),
          select('selectById', '3'),
          select('selectById', 'c'),
          table.extra,
        ];
      });
    }

    const property = fc.property(
      // In a small table every write sorts the whole, and in a larger one it moves what has changed.
      fc.tuple(entities, fc.constantFrom([], others)).map((both) => both.flat()),
      fc.array(fc.array(step, { maxLength: 3 }), { maxLength: 8 }),
      (initial, batches) => {
        expect(play({ createEntityAdapter, createSlice }, initial, batches)).toEqual(
          play(toolkit, initial, batches),
        );
      },
    );
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('keeps its Lists up by following edits, and jumps between versions', () => {
    const adapter = createEntityAdapter({ sortComparer });
    const { selectIds, selectAll, selectEntities } = adapter.getSelectors();
    const versions = [adapter.getInitialState(undefined, ranked(3000))];
    const edits = [
      ['updateOne', { id: 5, changes: { note: 1 } }],
      [
        'updateMany',
        [
          { id: 7, changes: { rank: 2000 } },
          { id: 2500, changes: { rank: 1, id: -2 } },
        ],
      ],
      ['addOne', { id: -1, rank: 1500 }],
      ['removeOne', 900],
    ];
    for (const [name, payload] of edits) {
      const before = versions.at(-1);
      const [ids, all] = [selectIds(before), selectAll(before)];
      const after = adapter[name](before, payload);
      versions.push(after);
      expect(selectIds(after) === ids).toBe(name === 'updateOne');
      expect(countNewNodes(selectAll(after), all)).toBeLessThan(40);
    }
    const fresh = adapter.getSelectors();
    for (const state of [1, 4, 0, 3, 2].map((index) => versions[index])) {
      expect([...fresh.selectIds(state)]).toEqual([...selectEntities(state).keys()]);
      expect(fresh.selectAll(state).equals(List.from(selectEntities(state).values()))).toBe(true);
    }
  });
});

describe('an adapter', () => {
  it('compares O(log n) entities for a write', () => {
    let comparisons = 0;
    const adapter = createEntityAdapter({ sortComparer: (a, b) => (comparisons++, byRank(a, b)) });
    let state = adapter.getInitialState(undefined, ranked(4096));
    comparisons = 0;
    state = adapter.updateOne(state, { id: 1, changes: { rank: 3000.5 } });
    state = adapter.addOne(state, { id: -1, rank: 7 });
    expect([state.entities.indexOf(1), state.entities.indexOf(-1)]).toEqual([3001, 7]);
    expect(comparisons).toBeLessThan(30);
  });

  it('keeps the drafts that a reducer holds, and selects from its draft', () => {
    const adapter = createEntityAdapter({ selectId: (book) => book.isbn, sortComparer: byRank });
    const { selectAll, selectById } = adapter.getSelectors();
    const act = (state) => {
      const held = state.entities.get(1);
      adapter.addMany(state, Dictionary.from([['key', { isbn: 2, rank: 0 }]]));
      held.note = selectAll(state).size + selectById(state, '2').isbn;
    };
    const slice = createSlice({
      name: 'a',
      initialState: adapter.getInitialState({}, List.of({ isbn: 1, rank: 1 })),
      reducers: { act },
    });
    expect([...selectAll(slice.reducer(undefined, slice.actions.act()))]).toEqual([
      { isbn: 2, rank: 0 },
      { isbn: 1, rank: 1, note: 4 },
    ]);
  });

  it("works in Redux Toolkit's own createSlice", () => {
    const adapter = createEntityAdapter();
    const add = (state, { payload }) => {
      adapter.addOne(state, state.selected);
      adapter.addOne(state, payload);
      state.count = adapter.getSelectors().selectTotal(state);
    };
    const slice = toolkit.createSlice({
      name: 'a',
      initialState: adapter.getInitialState({ selected: { id: 1 } }),
      reducers: { add },
    });
    const next = slice.reducer(undefined, slice.actions.add({ id: '__proto__' }));
    expectNoDraft(next);
    expect([[...next.entities.keys()], next.count]).toEqual([[1, '__proto__'], 2]);
  });

  it('names what is wrong with its input', () => {
    const adapter = createEntityAdapter();
    const state = adapter.getInitialState();
    expect(() => adapter.addOne(state, {})).toThrow(
      'the id that selectId gives must be a string or a number, got undefined',
    );
    expect(() => adapter.addOne({ ids: [], entities: {} }, { id: 1 })).toThrow(
      'state.entities must be an OrderedDictionary',
    );
    for (const id of [null, {}])
      expect(() => adapter.setAll(state, [{ id }])).toThrow('must be a string or a number');
    expect(() => adapter.removeMany(state, [{ id: 1 }])).toThrow('each id must be a string or a number');
    expect(() => adapter.addMany(state, 'ab')).toThrow('entities must be an array or an object');
    expect(() => adapter.removeMany(state, 'ab')).toThrow('ids must be an array');
    expect(() => createEntityAdapter({ sortComparer: 'rank' })).toThrow('sortComparer must be a function');
  });
});

describe('in a reducer', () => {
  const adapter = createEntityAdapter({ sortComparer: byRank });
  const { selectAll, selectById, selectByIds, selectEntities, selectIds } = adapter.getSelectors();
  const reduce = (state, act) => {
    const slice = createSlice({ name: 'a', initialState: adapter.getInitialState(), reducers: { act } });
    return slice.reducer(state, slice.actions.act());
  };

  it('the selectors give drafts', () => {
    const before = adapter.getInitialState({}, ranked(3));
    const next = reduce(before, (state) => {
      adapter.updateOne(state, { id: 1, changes: { note: 1 } });
      selectById(state, 1).pinned = true;
      for (const entity of selectByIds(state, [2, 9])) entity.pinned = true;
      for (const entity of [selectAll(state).get(1), selectEntities(state).get(1)])
        expect(entity === state.entities.get(1)).toBe(true);
    });
    expect([before, next].map((state) => [...selectAll(state)].map(({ pinned }) => !!pinned))).toEqual([
      [false, false, false],
      [false, true, true],
    ]);
  });

  it('an instance of a class is copied for an update', () => {
    class Player {
      id = 1;
      rank = 1;
    }
    const before = { entities: adapter.getInitialState({}, [new Player()]).entities };
    const after = adapter.updateOne(before, { id: 1, changes: { rank: 2 } });
    expect([
      selectById(before, 1).rank,
      selectById(after, 1).rank,
      selectById(after, 1) instanceof Player,
    ]).toEqual([1, 2, true]);
  });

  it('the selectors are in order whatever has written the table', () => {
    const step = fc.tuple(fc.nat(3), fc.nat(39), fc.nat(60));
    const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      let state = adapter.getInitialState({}, ranked(40));
      for (const [kind, id, rank] of steps) {
        state = reduce(state, (draft) => {
          if (kind === 0 && draft.entities.has(id)) draft.entities.get(id).rank = rank;
          if (kind === 1) draft.entities.set(id + 20, { id: id + 20, rank });
          if (kind === 2) adapter.updateOne(draft, { id, changes: { rank } });
          if (kind === 3) adapter.removeOne(draft, id);
        });
        const expected = [...state.entities.values()].sort(byRank);
        expect([[...selectAll(state)], [...selectIds(state)], [...selectEntities(state).values()]]).toEqual([
          expected,
          expected.map(({ id }) => id),
          expected,
        ]);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 150 });
  });

  it('keeping them in order costs the edit, also after a direct write', () => {
    let comparisons = 0;
    const counted = createEntityAdapter({ sortComparer: (a, b) => (comparisons++, byRank(a, b)) });
    const select = counted.getSelectors().selectAll;
    let state = counted.getInitialState({}, ranked(5000));
    for (const rank of [undefined, -1]) {
      if (rank) state = reduce(state, (draft) => void (draft.entities.get(4000).rank = rank));
      select(state);
      state = counted.updateOne(state, { id: 7, changes: { note: rank } });
      comparisons = 0;
      expect(select(state).first().id).toBe(rank ? 4000 : 0);
      expect(comparisons).toBeLessThan(20);
    }
  });
});

describe("beside Redux Toolkit's adapter", () => {
  const adapter = createEntityAdapter();
  const theirs = toolkit.createEntityAdapter().getInitialState({ status: 'idle' }, ranked(3).reverse());

  it('fromPlain takes its table in order, with the other fields, and gives ours back', () => {
    const ours = adapter.fromPlain(JSON.parse(JSON.stringify(theirs)));
    expect({ ...ours, entities: [...ours.entities] }).toEqual({
      status: 'idle',
      entities: [2, 1, 0].map((id) => [id, { id, rank: id }]),
    });
    expect(adapter.fromPlain(ours)).toBe(ours);
    expect(() => adapter.addOne(theirs, { id: 5 })).toThrow('fromPlain');
  });

  it('fromPlain loses no entity, and refuses a table that lacks one', () => {
    const entities = JSON.parse('{"__proto__":{"id":"__proto__"},"1":{"id":1},"2":{"id":2}}');
    expect([...adapter.fromPlain({ ids: ['__proto__', 2, '2'], entities }).entities.keys()]).toEqual([
      '__proto__',
      2,
      1,
    ]);
    expect(() => adapter.fromPlain({ ids: ['toString'], entities })).toThrow(
      'the id of an entity, got "toString"',
    );
    for (const wrong of [null, { entities }, { ids: [], entities: [] }])
      expect(() => adapter.fromPlain(wrong)).toThrow('fromPlain: ');
  });

  it('selectByIds gives the same array for the same table and ids', () => {
    const [state, ids] = [adapter.fromPlain(theirs), [1, 7, '2']];
    const { selectByIds } = adapter.getSelectors();
    expect(selectByIds(state, ids)).toEqual(
      toolkit.createEntityAdapter().getSelectors().selectByIds(theirs, ids),
    );
    expect(selectByIds({ ...state }, ids)).toBe(selectByIds(state, ids));
  });

  it('getSelectors makes its selectors with createSelector', () => {
    const selectors = adapter.getSelectors((root) => root.table, { createSelector: toolkit.createSelector });
    const table = adapter.fromPlain(theirs);
    for (const root of [{ table }, { table }])
      expect(selectors.selectById(root, 1)).toEqual({ id: 1, rank: 1 });
    expect(selectors.selectById.recomputations()).toBe(1);
    expect(() => adapter.getSelectors(undefined, { createSelector: 1 })).toThrow(
      'createSelector must be a function',
    );
  });
});

it('removeMany matches a field that is an object, whether or not its entity has been read', () => {
  const adapter = createEntityAdapter();
  const owner = {};
  const { reducer, actions } = createSlice({
    name: 'notes',
    initialState: adapter.getInitialState({}, [
      { id: 1, owner },
      { id: 2, owner },
      { id: 3, owner: {} },
    ]),
    reducers: {
      leave: (state) => void adapter.removeMany(state, { where: { owner: state.entities.get(1).owner } }),
    },
  });
  expect([...reducer(undefined, actions.leave()).entities.keys()]).toEqual([3]);
});
