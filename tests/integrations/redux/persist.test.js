import { combineReducers, configureStore } from '@reduxjs/toolkit';
import { persistReducer, persistStore } from 'redux-persist';
import autoMergeLevel1 from 'redux-persist/es/stateReconciler/autoMergeLevel1';
import autoMergeLevel2 from 'redux-persist/es/stateReconciler/autoMergeLevel2';
import hardSet from 'redux-persist/es/stateReconciler/hardSet';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import { middlewareOptions, persistTransform, undoable } from '../../../src/integrations/redux/index';
import { actions, expectRestored, reducer } from './sample-state';

function memoryStorage() {
  const items = new Map();
  return {
    getItem: async (key) => items.get(key),
    setItem: async (key, text) => void items.set(key, text),
    removeItem: async (key) => void items.delete(key),
  };
}

const persisted = (root, storage, config) =>
  persistReducer({ key: 'root', storage, transforms: [persistTransform], timeout: 0, ...config }, root);

const open = (root, storage, config) => start(persisted(root, storage, config));

/** A reducer whose state is the last `value` dispatched. */
const holder =
  (initial) =>
  (state = initial, action) =>
    action.value ?? state;

async function start(reducer) {
  const store = configureStore({
    reducer,
    middleware: (defaults) => defaults(middlewareOptions),
  });
  let persistor;
  await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
  return { ...store, flush: () => persistor.flush() };
}

describe('persistTransform', () => {
  it('rehydrates real collections and histories, with the development checks quiet', async () => {
    const errors = vi.spyOn(console, 'error');
    onTestFinished(() => errors.mockRestore());
    const storage = memoryStorage();
    const first = await open(reducer, storage);
    for (const action of actions) first.dispatch(action);
    await first.flush();

    const state = (await open(reducer, storage)).getState();
    expectRestored(state);
    expect(state.rows.past.last().get(2)).toBe(state.rows.present.get(2));
    expect(errors).not.toHaveBeenCalled();
  });

  it('loads what was saved before it was adopted', async () => {
    const settings = (state = {}, action) => action.settings ?? state;
    const saved = { theme: 'dark', sizes: [1, 2], user: { name: 'a' } };
    const storage = memoryStorage();
    const first = await open(settings, storage, { transforms: [] });
    first.dispatch({ type: 'set', settings: saved });
    await first.flush();
    expect((await open(settings, storage)).getState()).toMatchObject(saved);
  });

  it('explains a history that autoMergeLevel2 has spread', () => {
    const state = actions.reduce(reducer, undefined);
    const merged = autoMergeLevel2(state, state, state, {});
    expect(() => reducer(merged, actions[0])).toThrow('a stateReconciler other than autoMergeLevel2');
  });

  it.each([autoMergeLevel1, autoMergeLevel2, hardSet])(
    'rehydrates a persisted slice with %o',
    async (stateReconciler) => {
      const storage = memoryStorage();
      const root = () =>
        combineReducers({
          page: persisted(holder({ board: { rows: List.empty() } }), storage, { stateReconciler }),
        });
      const first = await start(root());
      first.dispatch({ type: 'set', value: { board: { rows: List.of(1) } } });
      await first.flush();
      expect((await start(root())).getState().page.board).toStrictEqual({ rows: List.of(1) });
    },
  );

  it('saves and loads a custom comparer by name', async () => {
    const byId = { hash: (row) => row.id, equals: (a, b) => a.id === b.id };
    const config = { transforms: [persistTransform.withOptions({ comparers: { byId } })] };
    const root = combineReducers({ rows: holder(HashSet.empty()) });
    const storage = memoryStorage();
    const first = await open(root, storage, config);
    first.dispatch({ type: 'set', value: HashSet.from([{ id: 7 }], { comparer: byId }) });
    await first.flush();
    expect((await open(root, storage, config)).getState().rows.has({ id: 7 })).toBe(true);
    expect(() => persistTransform.withOptions({ comparers: { byId: 1 } })).toThrow(
      'withOptions: comparer "byId"',
    );
  });

  it('names the slice that it cannot save or load', () => {
    expect(() => persistTransform.in({ run() {} }, 'jobs')).toThrow(
      'in the slice "jobs", stringify: cannot save a function at value.run',
    );
    expect(() => persistTransform.out({ '@@frostwork/persist': '{' }, 'jobs')).toThrow(
      'in the slice "jobs", parse: the text is truncated',
    );
  });

  describe.each([
    ['List', List.range(0, 100)],
    ['Dictionary', Dictionary.fromObject({ a: 1 })],
    ['OrderedDictionary', OrderedDictionary.fromObject({ a: 1 })],
    ['HashSet', HashSet.of(1)],
    ['UndoHistory', UndoHistory.of(List.of(1)).record(List.of(2))],
  ])('with a %s that redux-persist spreads', (kind, value) => {
    /** Lets redux-persist try each slice in turn, as its timer does, and gives the errors. */
    async function errorsOnOpening(root, storage, config) {
      vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
      onTestFinished(() => vi.useRealTimers());
      const errors = new Set();
      await new Promise((resolve) =>
        persistStore(
          configureStore({ reducer: persisted(root, storage, config), middleware: () => [] }),
          null,
          resolve,
        ),
      );
      while (vi.getTimerCount() > 0) {
        try {
          vi.advanceTimersToNextTimer();
        } catch (error) {
          errors.add(error.message);
        }
      }
      return [...errors];
    }

    it('explains it at the root, and stores nothing', async () => {
      const storage = memoryStorage();
      expect(await errorsOnOpening(holder(value), storage)).toEqual([
        expect.stringContaining(`the ${kind} at the root was spread`),
      ]);
      expect(await storage.getItem('persist:root')).toBeUndefined();
    });

    it('explains it under autoMergeLevel2, and leaves what was stored', async () => {
      const root = combineReducers({ rows: holder(value), other: () => 1 });
      const storage = memoryStorage();
      await (await open(root, storage)).flush();
      const saved = await storage.getItem('persist:root');
      expect(saved).toContain(kind);
      expect(await errorsOnOpening(root, storage, { stateReconciler: autoMergeLevel2 })).toEqual([
        expect.stringContaining(`the ${kind} "rows" was spread`),
      ]);
      expect(await storage.getItem('persist:root')).toBe(saved);
    });
  });

  it('lets redux-persist delete a slice that is gone', () => {
    expect(persistTransform.in(undefined)).toBeUndefined();
  });

  it('explains why a history cannot be the persisted root', async () => {
    const root = undoable((state = 0) => state);
    const neverLoads = { getItem: () => new Promise(() => {}) };
    await expect(open(root, neverLoads)).rejects.toThrow('put the reducer inside combineReducers');
  });
});
