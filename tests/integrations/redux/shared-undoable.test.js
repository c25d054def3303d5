import { configureStore } from '@reduxjs/toolkit';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { List, SharedHistory, UndoHistory } from '../../../src/index';
import {
  cancelGroup,
  clearHistory,
  jump,
  middlewareOptions,
  redo,
  sharedUndoable,
  undo,
  undoable,
} from '../../../src/integrations/redux/index';

const rows = (state = List.empty(), { type, id }) =>
  /^(mine|theirs)$/.test(type) ? state.push({ id }) : state;
const external = ({ type }) => type === 'theirs';
const [mine, theirs] = ['mine', 'theirs'].map((type) => (id) => ({ type, id }));
const shown = ({ present }) => present.map(({ id }) => id).join('');

test('it absorbs external actions, and answers those of undoable', () => {
  const errors = vi.spyOn(console, 'error');
  onTestFinished(() => errors.mockRestore());
  const store = configureStore({
    reducer: { board: sharedUndoable(rows, { external, label: ({ id }, next) => `${id} of ${next.size}` }) },
    middleware: (getDefault) => getDefault(middlewareOptions),
  });
  const after = (...actions) => (actions.forEach(store.dispatch), shown(store.getState().board));
  expect(after(mine('a'), theirs('X'), mine('b'), theirs('Y'))).toBe('aXbY');
  expect([...store.getState().board.labels]).toEqual(['a of 1', 'b of 3']);
  expect([undo(), jump(0), redo(2), clearHistory(), undo()].map((action) => after(action))).toEqual([
    'aXY',
    'XY',
    'aXbY',
    'aXbY',
    'aXbY',
  ]);
  expect(errors).not.toHaveBeenCalled();
});

test('it takes a name, a limit and groups', () => {
  const reducer = sharedUndoable(rows, { external, name: 'board', limit: 1, groupBy: ({ id }) => id > 'a' });
  const history = [mine('a'), mine('b'), theirs('X'), mine('c'), undo()].reduce(
    (state, action) => reducer(state, action),
    undefined,
  );
  expect(shown(history)).toBe('abXc');
  expect(shown(reducer(history, undo(5, 'board')))).toBe('aX');
});

test('a slice can change from one kind to the other', () => {
  const plain = undoable(rows, { label: ({ id }) => id });
  const old = [mine('a'), mine('b'), undo()].reduce((state, action) => plain(state, action), undefined);
  const history = sharedUndoable(rows, { external })(old, theirs('X'));
  expect(history).toBeInstanceOf(SharedHistory);
  expect([history.undo(), history.redo()].map(shown)).toEqual(['X', 'aXb']);
  expect([...history.labels]).toEqual(['a', 'b']);
  const back = plain(history, { type: 'other' });
  expect([back instanceof UndoHistory, shown(back), shown(back.undo())]).toEqual([true, 'aX', 'X']);
});

test('it takes a history that has been through JSON', () => {
  const reducer = sharedUndoable((state = { a: 0, b: 0 }, { set }) => (set ? { ...state, ...set } : state), {
    external,
  });
  const history = reducer(reducer(undefined, { type: 'mine', set: { a: 1 } }), {
    type: 'theirs',
    set: { b: 1 },
  });
  expect(reducer(JSON.parse(JSON.stringify(history)), undo()).present).toEqual({ a: 0, b: 1 });
});

test('it must be told what is external', () => {
  expect(() => sharedUndoable(rows)).toThrow('sharedUndoable: external must be a function');
  expect(() => undoable(rows, { label: 'Edit' })).toThrow('undoable: label must be a function');
});

const after = (reducer, state, ...actions) =>
  actions.reduce((state, action) => reducer(state, action), state);

test('it amends for the actions that amends accepts, even if they are external', () => {
  const stamping = (state, action) =>
    action.type === 'stamped' ? state.map((row) => ({ ...row, stamp: 1 })) : rows(state, action);
  const reducer = sharedUndoable(stamping, {
    external: ({ type }) => type !== 'mine',
    amends: ({ type }) => type === 'stamped',
  });
  expect(shown(after(reducer, undefined, mine('a'), theirs('X'), { type: 'stamped' }, undo()))).toBe('X');
  expect(() => sharedUndoable(rows, { external, amends: true })).toThrow(
    'sharedUndoable: amends must be a function',
  );
});

test('an idField that is given applies to a loaded history', () => {
  const row = (key, n) => ({ key, n, m: n });
  const loaded = SharedHistory.of(List.of(row('a', 0), row('b', 0)))
    .record(List.of({ ...row('a', 0), n: 1 }, row('b', 0)))
    .absorb(List.of(row('b', 2), { ...row('a', 2), n: 1 }));
  const keyed = after(sharedUndoable(rows, { external, idField: 'key' }), loaded, { type: 'init' });
  expect(keyed.undo().present.last()).toEqual({ key: 'a', n: 0, m: 2 });
  for (const idField of [undefined, ['key']])
    expect(after(sharedUndoable(rows, { external, idField }), keyed, { type: 'init' })).toBe(keyed);
});

describe.each([undoable, sharedUndoable])('$name', (wrap) => {
  const reducerWith = (options) => wrap(rows, { external, ...options });

  test('applies a limit that is given to a loaded history, in any form', () => {
    for (const other of [undoable, sharedUndoable]) {
      const loaded = after(other(rows, { external, limit: 9 }), undefined, ...[...'abcd'].map(mine));
      for (const form of [loaded, loaded.toJSON()].slice(0, wrap === undoable && other !== wrap ? 1 : 2)) {
        const history = after(reducerWith({ limit: 2 }), form, { type: 'init' });
        expect([history.limit, shown(history.jump(0))]).toEqual([2, 'ab']);
      }
      if (other === wrap) expect(after(reducerWith({}), loaded, { type: 'init' })).toBe(loaded);
    }
  });

  test.each([
    [false, 2],
    [0, 1],
    ['', 1],
  ])('given %o by groupBy, makes %i steps of two changes', (group, steps) => {
    expect(after(reducerWith({ groupBy: () => group }), undefined, mine('a'), mine('b')).index).toBe(steps);
  });

  test('cancels the open group for the action with its name', () => {
    const reducer = reducerWith({ name: 'board', groupBy: ({ id }) => id > 'a' });
    const open = after(reducer, undefined, mine('a'), undo(1, 'board'), mine('b'), mine('c'), cancelGroup());
    expect(shown(open)).toBe('bc');
    expect(shown(after(reducer, open, cancelGroup('board'), redo(1, 'board')))).toBe('a');
  });

  test('gives a new slice to the steps that a group has displaced', () => {
    const sliced = (state = { n: 0 }, { n = state.n }) => (n === state.n ? state : { ...state, n });
    const options = { external, groupBy: () => 'drag' };
    const open = after(wrap(sliced, options), undefined, { n: 1 }, undo(), { n: 2 });
    const grown = wrap((state) => (state.more ? state : { ...state, more: true }), options);
    expect(after(grown, open, cancelGroup(), redo()).present).toEqual({ n: 1, more: true });
  });
});
