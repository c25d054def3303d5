// Collections in the drafts of Immer itself.
import { createSlice } from '@reduxjs/toolkit';
import { current, immerable, produce } from 'immer';
import { describe, expect, it } from 'vitest';
import { List, SharedHistory, UndoHistory } from '../../../src/index';
import { KINDS } from '../../support/kinds';
import { watchedEntities } from './support';

describe.each(KINDS.filter(({ name }) => !/Sorted/.test(name)))('a $name', ({ of, put }) => {
  const first = (collection) => collection.find(() => true);

  it('takes a new version, and refuses a write to an element, however that came in', () => {
    const holding = (row) => (of([0]).set ? of([0]).set(0, row) : put(of([]), row));
    const write = (s) => void first(s.all).tags.push(1);
    const base = { all: holding({ tags: [] }) };
    expect(() => produce(base, write)).toThrow(TypeError);
    const next = produce(base, (s) => void (s.all = holding({ tags: ['new'] })));
    expect(() => produce(next, write)).toThrow(TypeError);
    expect([first(base.all), first(next.all)]).toEqual([{ tags: [] }, { tags: ['new'] }]);
  });
});

it.each([
  ['a Map', { map: new Map([[1, { n: 0 }]]) }, (row) => row.map.set(2, 2)],
  ['a value of a Map', { map: new Map([[1, { n: 0 }]]) }, (row) => row.map.get(1).n++],
  ['a Set', { set: new Set() }, (row) => row.set.add(1)],
  ['a nested collection', { rows: List.of({ n: 0 }) }, (row) => row.rows.get(0).n++],
  ['an immerable instance', Object.assign(Object.create({ [immerable]: true }), { n: 0 }), (row) => row.n++],
  ['the present of a history', UndoHistory.of({ n: 0 }), (row) => row.present.n++],
  ['the past of a history', SharedHistory.of({ n: 0 }).record(1), (row) => row.undo().present.n++],
])("%s cannot be written in Redux Toolkit's own slice", (_, row, write) => {
  const { reducer, actions } = createSlice({
    name: 'a',
    initialState: null,
    reducers: { write: (s) => void write(s.list.get(0)) },
  });
  expect(() => reducer({ list: List.of(row) }, actions.write())).toThrow(/read only|frozen/);
});

it('leaves an instance of a class and a builder alone', () => {
  const [date, builder] = [new Date(), List.builder().push({})];
  produce({ list: List.of(date), builder }, (s) => void [s.list, s.builder]);
  expect([date, builder.get(0)].map(Object.isFrozen)).toEqual([false, false]);
});

it('refuses a draft that is put into a collection, which Immer would leave there', () => {
  const base = { list: List.empty(), row: { n: 0 } };
  expect(() => produce(base, (s) => void (s.list = s.list.push({ row: s.row })))).toThrow('current(draft)');
  expect(produce(base, (s) => void (s.list = s.list.push(current(s.row)))).list.first()).toBe(base.row);
});

it('freezes each later version at the cost of its edit', () => {
  const { entities, touched } = watchedEntities(20_000);
  const base = produce({ list: List.from(entities) }, (s) => void s.list);
  touched.clear();
  const next = produce(base, (s) => void (s.list = s.list.set(9000, {})));
  expect([Object.isFrozen(next.list.get(9000)), touched.size < 40]).toEqual([true, true]);
});
