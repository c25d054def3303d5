import {
  combineReducers,
  combineSlices,
  configureStore,
  createListenerMiddleware,
  createReducer,
  createSlice,
  isAnyOf,
} from '@reduxjs/toolkit';
import { describe, expect, it, vi } from 'vitest';
import { List, UndoHistory } from '../../../src/index';
import {
  clearHistory,
  jump,
  middlewareOptions,
  redo,
  undo,
  undoable,
} from '../../../src/integrations/redux/index';

const counter = (state = 0, action) => (action.type === 'add' ? state + action.by : state);
const add = (by, extra) => ({ type: 'add', by, ...extra });
const run = (reducer, ...actions) => actions.reduce((state, action) => reducer(state, action), undefined);
const versions = (history) => [[...history.past], history.present, [...history.future]];

describe('undoable', () => {
  it('records every change, the very first included', () => {
    expect(versions(run(undoable(counter), add(1), add(2)))).toEqual([[0, 1], 3, []]);
  });

  it('answers undo, redo, jump and clearHistory', () => {
    const after = (...actions) => versions(run(undoable(counter), add(1), add(1), add(1), ...actions));
    expect(after(undo())).toEqual([[0, 1], 2, [3]]);
    expect(after(undo(9), redo())).toEqual([[0], 1, [2, 3]]);
    expect(after(jump(0), redo(2))).toEqual([[0, 1], 2, [3]]);
    expect(after(undo(2), add(10))).toEqual([[0, 1], 11, []]);
    expect(after(undo(), clearHistory())).toEqual([[], 2, []]);
  });

  it('gives the same history, and asks no callback, for an action that changes nothing', () => {
    const filter = vi.fn(() => true);
    const reducer = undoable(counter, { filter });
    const history = run(reducer, add(1), undo());
    filter.mockClear();
    for (const action of [add(0), { type: 'other' }, undo()]) expect(reducer(history, action)).toBe(history);
    expect(filter).not.toHaveBeenCalled();
  });

  it('keeps to its limit', () => {
    expect(versions(run(undoable(counter, { limit: 1 }), add(1), add(1), add(1)))).toEqual([[2], 3, []]);
  });

  it('puts a filtered change into the present, and keeps the past, the future and the limit', () => {
    const reducer = undoable(counter, { limit: 5, filter: (action) => !action.quiet });
    const history = run(reducer, add(1), add(1), undo(), add(10, { quiet: true }));
    expect(versions(history)).toEqual([[0], 11, [2]]);
    expect(history.limit).toBe(5);
  });

  it('makes one step of a group, even across a filtered change', () => {
    const groupBy = vi.fn((action) => action.group);
    const reducer = undoable(counter, { groupBy, filter: (action) => !action.quiet });
    const [a, b] = [add(1, { group: 'a' }), add(1, { group: 'b' })];
    expect(versions(run(reducer, a, add(10, { quiet: true }), a, b, b))).toEqual([[0, 12], 14, []]);
    expect(groupBy).toHaveBeenLastCalledWith(b, 14, expect.objectContaining({ present: 13 }));
  });

  it('answers only the actions with its own name', () => {
    const reducer = {
      plain: undoable(counter),
      left: undoable(counter, { name: 'left' }),
      right: undoable(counter, { name: 'right' }),
    };
    const store = configureStore({ reducer, middleware: (defaults) => defaults(middlewareOptions) });
    const indices = () => Object.values(store.getState()).map((history) => history.index);
    [add(1), add(1), undo(), undo(2, 'left')].forEach((action) => store.dispatch(action));
    expect(indices()).toEqual([1, 0, 2]);
    [redo(1, 'left'), jump(1, 'right'), clearHistory('left')].forEach((action) => store.dispatch(action));
    expect(indices()).toEqual([1, 0, 1]);
  });

  it('keeps the action types that saved DevTools sessions hold', () => {
    expect([undo(), redo(2, 'doc'), jump(3), clearHistory('doc')]).toEqual([
      { type: 'frostwork/undo', payload: 1 },
      { type: 'frostwork/doc/redo', payload: 2 },
      { type: 'frostwork/jump', payload: 3 },
      { type: 'frostwork/doc/clearHistory' },
    ]);
  });

  it('wraps a slice that is a collection', () => {
    const slice = createSlice({
      name: 'items',
      initialState: List.of(1),
      reducers: { set: (state, { payload }) => state.set(0, payload) },
    });
    const history = run(undoable(slice.reducer), slice.actions.set(1), slice.actions.set(2));
    expect([history.size, history.present.get(0)]).toEqual([2, 2]);
  });

  it('starts from a preloaded state or history', () => {
    expect(versions(undoable(counter)(5, add(1)))).toEqual([[5], 6, []]);
    expect(versions(undoable(counter)(UndoHistory.of(1).record(2), undo()))).toEqual([[], 1, [2]]);
  });

  it('restores a history that was preloaded as plain data, within its limit', () => {
    const saved = JSON.parse(JSON.stringify(run(undoable(counter), add(1), add(1), add(1), undo())));
    expect(versions(undoable(counter)(saved, redo()))).toEqual([[0, 1, 2], 3, []]);
    expect(versions(undoable(counter, { limit: 2 })({ ...saved, index: 2 }, add(0)))).toEqual([[1], 2, [3]]);
  });

  it('takes such data for the present if its reducer has that very shape', () => {
    const tenses = { past: ['was'], present: 'is', future: [] };
    const reducer = undoable((state = { past: [], present: '', future: [] }) => state);
    expect(reducer(tenses, add(0)).present).toBe(tenses);
    expect(reducer({ past: [tenses], present: tenses, future: [] }, add(0)).size).toBe(2);
  });

  it('keeps the future when a slice is injected', () => {
    const root = combineSlices({ counter });
    const reducer = undoable(root);
    const history = run(reducer, add(1), undo());
    root.inject({ reducerPath: 'late', reducer: () => 'new' });
    expect(versions(reducer(history, add(0)))).toEqual([
      [],
      { counter: 0, late: 'new' },
      [{ counter: 1, late: 'new' }],
    ]);
  });

  it('adds what old versions lack, and never changes what they have', () => {
    const form = (state = {}, action) => ({
      theme: 'light',
      ...state,
      message: action.message ?? null,
      ...action.more,
    });
    const saved = ['a', 'b', 'c'].map((message) => ({ form: { message } }));
    const reducer = undoable(combineReducers({ form, counter }));
    const loaded = reducer(
      UndoHistory.from({ past: [saved[0]], present: saved[1], future: [saved[2]] }),
      redo(0),
    );
    expect(versions(loaded).flat()).toEqual(
      ['a', 'b', 'c'].map((message) => ({ form: { message, theme: 'light' }, counter: 0 })),
    );

    const grown = run(undoable(form), { message: 'a' }, { message: 'b' }, { more: { field: 1 } });
    expect([...grown.past].map(({ message }) => message)).toEqual([null, 'a', 'b']);
  });

  it('keeps a part shared between the versions that it fills in', () => {
    const settings = {};
    const reducer = undoable(combineReducers({ counter, settings: (state) => ({ size: 1, ...state }) }));
    const { past, present } = reducer(
      UndoHistory.of({ counter: 0, settings }).record({ counter: 1, settings }),
      redo(),
    );
    expect([present.settings, past.first().settings === present.settings]).toEqual([{ size: 1 }, true]);
  });

  it('passes further arguments on', () => {
    const reducer = undoable((state = 0, action, { step }) => (action.type === 'add' ? state + step : state));
    expect(reducer(undefined, add(), { step: 10 }).present).toBe(10);
  });

  it('leaves the versions alone for a reducer that changes every state', () => {
    expect(versions(undoable((count) => count + 1)(UndoHistory.of(1).record(5), undo()))).toEqual([
      [],
      1,
      [5],
    ]);
  });

  it.each([undo, redo, jump, clearHistory])(
    "has a creator that Redux Toolkit's helpers take: %s",
    (creator) => {
      const listeners = createListenerMiddleware();
      const effect = vi.fn();
      listeners.startListening({ actionCreator: creator, effect });
      const reducer = createReducer([], (builder) =>
        builder
          .addCase(creator, (log) => void log.push('case'))
          .addMatcher(isAnyOf(creator), (log) => void log.push('matcher')),
      );
      const store = configureStore({ reducer, middleware: () => [listeners.middleware] });
      store.dispatch(add(1));
      store.dispatch(creator === jump ? jump(0) : creator());
      expect([store.getState(), effect.mock.calls.length, creator.match(null)]).toEqual([
        ['case', 'matcher'],
        1,
        false,
      ]);
    },
  );

  it('refuses wrong arguments at once', () => {
    expect(() => undoable()).toThrow('undoable: reducer must be a function, got undefined');
    expect(() => undoable(counter, 5)).toThrow('options must be an object');
    expect(() => undoable(counter, { limit: -1 })).toThrow(RangeError);
    expect(() => undoable(counter, { filter: true })).toThrow('filter must be a function');
    expect(() => undoable(counter, { groupBy: 'type' })).toThrow('groupBy must be a function');
    expect(() => undoable(counter, { name: 1 })).toThrow('undoable: name must be a string, got 1');
    expect(() => undo('left')).toThrow('undo: steps must be a number, got "left"');
    expect(() => jump()).toThrow('jump: index must be a number');
  });
});
