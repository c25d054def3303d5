import { configureStore } from '@reduxjs/toolkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { List, SharedHistory, UndoHistory } from '../../../src/index';
import {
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
