// What an application does with the entries that consumer.ts leaves out. It runs on Hermes, which has no `assert`.
import { configureStore } from '@reduxjs/toolkit';
import { HashSet, keyBy, List, OrderedSet, SortedDictionary, SortedSet, toJS, UndoHistory } from 'frostwork';
import { current, produce } from 'frostwork/immer';
import { propsEqual } from 'frostwork/react';
import { middlewareOptions, undo, undoable } from 'frostwork/redux';
import { openJournal, parse, stringify } from 'frostwork/serialize';
import { createEntityAdapter, createSlice } from 'frostwork/toolkit';
import { view } from 'frostwork/views';

function same(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`expected ${wanted}, got ${got}`);
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error.name;
  }
}

same([...SortedSet.of(3, 1, 2)], [1, 2, 3]);
same([...SortedDictionary.fromObject({ b: 1, a: 2 }).keys()], ['a', 'b']);
same([...OrderedSet.of('b', 'a').union(['c'])], ['b', 'a', 'c']);
same(HashSet.of(List.of(1), List.of(1), Symbol('a'), Symbol('a'), 1n, {}).size, 5);
same([...new Map(SortedDictionary.fromObject({ a: 1 }).asReadonlyMap())], [['a', 1]]);
same(propsEqual({ rows: List.of(1) }, { rows: List.of(1) }), true);
same(
  errorOf(() => List.of(1).set(5, 0)),
  'RangeError',
);

const rows = List.range(0, 2000).map((id) => ({ id, done: false, tags: List.of('new') }));
const base = { rows, seen: new Map([['a', { count: 0 }]]), picked: new Set([1]), plain: [1] };
const next = produce(base, (draft) => {
  draft.rows.find((row) => row.id === 1500).tags.push('late');
  for (const row of draft.rows.slice(0, 2)) row.done = true;
  draft.rows.removeAt(2);
  draft.seen.get('a').count++;
  draft.picked.add(2);
  draft.plain.push(2);
  same(current(draft).rows.size, 1999);
});
same([next.rows.get(1).done, next.rows.get(1499).tags, rows.get(1).done], [true, ['new', 'late'], false]);
same([[...next.seen], [...next.picked], next.plain], [[['a', { count: 1 }]], [1, 2], [1, 2]]);

const adapter = createEntityAdapter();
const slice = createSlice({
  name: 'todos',
  initialState: adapter.getInitialState(),
  reducers: {
    added: adapter.addOne,
    finished: (state, { payload }) => void (state.entities.get(payload).done = true),
  },
});
const store = configureStore({
  reducer: undoable(slice.reducer),
  middleware: (getDefault) => getDefault(middlewareOptions),
});
store.dispatch(slice.actions.added({ id: 'milk', done: false }));
store.dispatch(slice.actions.finished('milk'));
same(store.getState().present.entities.get('milk').done, true);
store.dispatch(undo());
same(store.getState().present.entities.get('milk').done, false);

const table = keyBy(rows, (row) => row.id);
const open = view((state) => state).filter((row) => !row.done);
const [latest, total] = [open.sortBy((row) => -row.id), open.sum((row) => row.id / 2)];
const changed = table.modify(1999, (row) => ({ ...row, done: true }));
same(
  [latest(table).at(0).id, latest(changed).at(0).id, total(table), total(changed)],
  [1999, 1998, 999_500, 998_500.5],
);

const values = parse(
  stringify({
    date: new Date(Date.UTC(2020, 1, 29)),
    bytes: Uint8Array.of(1, 2, 250, 4),
    map: new Map([[1n, new Set([NaN])]]),
    pattern: /a+/gi,
    error: new RangeError('far'),
  }),
);
same(
  [values.date, [...values.bytes], `${values.pattern}`],
  ['2020-02-29T00:00:00.000Z', [1, 2, 250, 4], '/a+/gi'],
);
same([values.map.get(1n).has(NaN), `${values.error}`], [true, 'RangeError: far']);
same(
  errorOf(() => parse('{')),
  'SyntaxError',
);

const history = UndoHistory.of(table).record(changed);
same(toJS(parse(stringify(history)).undo().present.get(1999)), { id: 1999, done: false, tags: ['new'] });

const journal = openJournal([]);
const lines = [journal.append(history), journal.append(history.record(changed.remove(0)))];
same([openJournal(lines).value.present.size, lines[1].length < 500], [1999, true]);

console.log('finished');
