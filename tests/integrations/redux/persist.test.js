import { configureStore } from '@reduxjs/toolkit';
import { persistReducer, persistStore } from 'redux-persist';
import autoMergeLevel2 from 'redux-persist/es/stateReconciler/autoMergeLevel2';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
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

async function open(root, storage, transforms = [persistTransform]) {
  const store = configureStore({
    reducer: persistReducer({ key: 'root', storage, transforms, timeout: 0 }, root),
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
    const first = await open(settings, storage, []);
    first.dispatch({ type: 'set', settings: saved });
    await first.flush();
    expect((await open(settings, storage)).getState()).toMatchObject(saved);
  });

  it('explains a history that autoMergeLevel2 has spread', () => {
    const state = actions.reduce(reducer, undefined);
    const merged = autoMergeLevel2(state, state, state, {});
    expect(() => reducer(merged, actions[0])).toThrow('a stateReconciler other than autoMergeLevel2');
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
