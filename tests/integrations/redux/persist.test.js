import { combineReducers, configureStore } from '@reduxjs/toolkit';
import {
  createTransform,
  persistCombineReducers,
  persistReducer,
  persistStore,
  REHYDRATE,
} from 'redux-persist';
import autoMergeLevel1 from 'redux-persist/es/stateReconciler/autoMergeLevel1';
import autoMergeLevel2 from 'redux-persist/es/stateReconciler/autoMergeLevel2';
import hardSet from 'redux-persist/es/stateReconciler/hardSet';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from '../../../src/index';
import {
  middlewareOptions,
  persistTransform,
  redo,
  undo,
  undoable,
} from '../../../src/integrations/redux/index';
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

/** A reducer whose state is the last value dispatched under `name`. */
const field =
  (name, initial) =>
  (state = initial, action) =>
    action[name] ?? state;

async function run(root, storage, config, ...actions) {
  const store = await open(root, storage, config);
  for (const action of actions) store.dispatch({ type: 'set', ...action });
  await store.flush();
  return store.getState();
}

describe('what is stored stays', () => {
  const byId = { hash: (row) => row.id, equals: (a, b) => a.id === b.id };
  const root = combineReducers({ rows: field('rows', List.empty()), count: field('count', 0) });
  const using = (options) => ({ transforms: [persistTransform.withOptions(options)] });

  it('while its slice cannot be saved, and the others are saved', async () => {
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => errors.mockRestore());
    const quiet = (storage) => configureStore({ reducer: persisted(root, storage), middleware: () => [] });
    const storages = [memoryStorage(), memoryStorage()];
    for (const [i, storage] of storages.entries()) await run(root, storage, {}, { rows: List.of(i) });

    // Two stores load at once through the one transform, and each must keep its own rows.
    const stores = storages.map(quiet);
    const persistors = await Promise.all(
      stores.map(
        (store) =>
          new Promise((resolve) => {
            const persistor = persistStore(store, null, () => {
              store.dispatch({ type: 'set', rows: List.of(() => {}), count: 7 });
              resolve(persistor);
            });
          }),
      ),
    );
    for (const persistor of persistors) await persistor.flush();
    expect(errors.mock.calls[0][0].message).toContain(
      'in the slice "rows", stringify: cannot save a function',
    );
    for (const [i, storage] of storages.entries()) {
      const { rows, count } = await run(root, storage);
      expect([[...rows], count]).toEqual([[i], 7]);
    }
  });

  it('when a slice that was saved a moment ago cannot be saved again', async () => {
    const [storage, onError] = [memoryStorage(), vi.fn()];
    const store = await open(root, storage, using({ onError }));
    for (const rows of [List.of(1), List.of(new (class Row {})())]) {
      store.dispatch({ type: 'set', rows });
      await store.flush();
    }
    expect([[...(await run(root, storage)).rows], onError.mock.calls.length]).toEqual([[1], 1]);
  });

  it('when a slice cannot be loaded, until the application recovers from that', async () => {
    const [storage, onError] = [memoryStorage(), vi.fn()];
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {}); // The check for serializable actions.
    onTestFinished(() => errors.mockRestore());
    const knowing = using({ comparers: { byId } });
    await run(root, storage, knowing, { rows: HashSet.from([{ id: 7 }], { comparer: byId }), count: 3 });
    const saved = await storage.getItem('persist:root');

    await run(root, storage, { ...using({ onError }), version: 2 }, { rows: List.of(1), count: 4 });
    expect(onError.mock.calls[0][0].message).toMatch(
      /in the slice "rows", .* comparer "byId".* changes are not saved/,
    );
    expect(await storage.getItem('persist:root')).toBe(saved);
    expect((await run(root, storage, knowing)).rows.has({ id: 7 })).toBe(true);

    await run(root, storage, using({ recover: (key) => List.of(key) }));
    const { rows, count } = await run(root, storage);
    expect([[...rows], count]).toEqual([['rows'], 3]);
  });
});

describe('an application that has changed since it saved', () => {
  it('can still redo after gaining a slice', async () => {
    const storage = memoryStorage();
    const rootOf = (slices) => combineReducers({ doc: undoable(combineReducers(slices)) });
    const a = field('a', 0);
    await run(rootOf({ a }), storage, {}, { a: 1 }, { a: 2 }, undo());
    const { dispatch, getState } = await open(rootOf({ a, b: field('b', 'new') }), storage);
    const presents = [{ type: 'anything' }, redo(), undo(2)].map(
      (action) => (dispatch(action), getState().doc.present),
    );
    expect(presents).toEqual([1, 2, 0].map((a) => ({ a, b: 'new' })));
  });

  it.each([
    [List.empty(), List.of(1), {}],
    [{ n: 0 }, { n: 1 }, { stateReconciler: hardSet }],
    [0, 1, { transforms: [] }],
  ])('has a history from the first render after becoming undoable: %#', async (initial, value, config) => {
    const storage = memoryStorage();
    await run(combineReducers({ doc: field('doc', initial) }), storage, config, { doc: value });
    const store = configureStore({
      reducer: persisted(combineReducers({ doc: undoable(field('doc', initial)) }), storage, config),
      middleware: () => [],
    });
    const { doc } = await new Promise((resolve) =>
      persistStore(store, null, () => resolve(store.getState())),
    );
    expect([doc instanceof UndoHistory, doc.size, JSON.stringify(doc.present)]).toEqual([
      true,
      1,
      JSON.stringify(value),
    ]);
  });

  it('gets no extra action where the history was stored as one, or not at all', async () => {
    const types = (all = [], action) => (action.type === 'persist/REHYDRATE' ? [...all, action.key] : all);
    const root = combineReducers({ doc: undoable(field('doc', { n: 0 })), other: () => ({ m: 0 }), types });
    for (const whitelist of [['doc'], ['other']]) {
      const storage = memoryStorage();
      await run(root, storage, { whitelist });
      expect((await run(root, storage, { whitelist })).types).toEqual(['root']);
    }
  });
});

/** Runs redux-persist's timer to its end, and gives the messages of the errors that it would have left uncaught. */
function settle() {
  const errors = [];
  while (vi.getTimerCount() > 0) {
    try {
      vi.advanceTimersToNextTimer();
    } catch (error) {
      errors.push(error.message);
    }
  }
  return errors;
}

describe('when a load goes wrong', () => {
  const byId = { hash: (row) => row.id, equals: (a, b) => a.id === b.id };
  const knowing = { transforms: [persistTransform.withOptions({ comparers: { byId } })] };
  const unknowing = { transforms: [persistTransform.withOptions({ onError() {} })] };
  const rootWith = (name) =>
    combineReducers({ rows: field('rows', List.empty()), [name]: field('count', 0) });
  const renaming = { version: 2, migrate: async ({ old, ...rest }) => ({ ...rest, count: old }) };

  /** Saves a state, and then opens it with `config`. The middleware is the manual's. */
  async function reopen(config, pauses) {
    const storage = memoryStorage();
    await run(rootWith('old'), storage, knowing, {
      rows: HashSet.from([{ id: 7 }], { comparer: byId }),
      count: 3,
    });
    const saved = await storage.getItem('persist:root');
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const pauseOnError = () => (next) => (action) => {
      if (action.type === REHYDRATE && action.err) persistor.pause();
      return next(action);
    };
    const reducer = persisted(rootWith('count'), { ...storage, ...config.backend }, config);
    const store = configureStore({ reducer, middleware: () => (pauses ? [pauseOnError] : []) });
    let persistor;
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
    const change = () => (store.dispatch({ type: 'set', count: store.getState().count + 1 }), settle());
    return { persistor, change, saved, stored: () => storage.getItem('persist:root') };
  }

  it('a slice that a migration would have renamed is kept', async () => {
    const { change, saved, stored } = await reopen({ ...unknowing, ...renaming });
    expect(change()[0]).toContain('that would delete the slice "old"');
    change();
    expect(await stored()).toBe(saved);
  });

  it.each([
    ['a slice cannot be loaded', { ...unknowing, ...renaming }],
    ['migrate rejects', { ...knowing, migrate: () => Promise.reject(new Error('no')) }],
    ['getItem rejects', { ...knowing, backend: { getItem: () => Promise.reject(new Error('no')) } }],
    ['it times out', { ...knowing, timeout: 1, backend: { getItem: () => new Promise(() => {}) } }],
  ])('pausing keeps what is stored, and a purge lasts, if %s', async (_, config) => {
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => errors.mockRestore());
    const { change, persistor, saved, stored } = await reopen(config, true);
    expect([change(), await stored()]).toEqual([[], saved]);
    await persistor.purge();
    expect([change(), await stored()]).toEqual([[], undefined]);
  });

  it('the error names persistCombineReducers', async () => {
    const [storage, slices] = [memoryStorage(), { rows: field('rows', List.of(1)) }];
    await run(combineReducers(slices), storage);
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const reducer = persistCombineReducers(
      { key: 'root', storage, transforms: [persistTransform], timeout: 0 },
      slices,
    );
    await new Promise((resolve) =>
      persistStore(configureStore({ reducer, middleware: () => [] }), null, resolve),
    );
    expect(settle()[0]).toContain('persistCombineReducers');
  });
});

it('delivers a payload once, even where an action follows it', async () => {
  const cart = (items = [], action) =>
    action.type === REHYDRATE ? [...items, ...(action.payload?.cart ?? [])] : (action.cart ?? items);
  const storage = memoryStorage();
  await run(combineReducers({ cart, doc: field('doc', 0) }), storage, {}, { cart: ['milk'] });
  const root = combineReducers({ cart, doc: undoable(field('doc', 0)) });
  for (let reload = 0; reload < 2; reload++) expect((await run(root, storage)).cart).toEqual(['milk']);
});

describe('among other transforms', () => {
  const encrypt = createTransform(
    (slice) => btoa(JSON.stringify(slice)),
    (text) => JSON.parse(atob(text)),
  );
  const pick = createTransform(
    ({ rows }) => ({ rows }),
    (slice) => slice,
    { whitelist: ['page'] },
  );
  const root = combineReducers({ page: field('page', {}) });

  async function reload(order) {
    const [storage, onError] = [memoryStorage(), vi.fn()];
    const config = { transforms: order(persistTransform.withOptions({ onError })) };
    await run(root, storage, config, { page: { rows: List.of(1), secret: 1 } });
    return [(await run(root, storage, config)).page, onError.mock.calls.map(([error]) => error.message)];
  }

  it('works after those that pick, and before those that make text', async () => {
    expect(await reload((ours) => [pick, ours, encrypt])).toStrictEqual([{ rows: List.of(1) }, []]);
  });

  it.each([
    [(ours) => [encrypt, ours], 'put persistTransform before that one'],
    [(ours) => [ours, pick], 'put persistTransform after that one'],
  ])('names any other order, once: %s', async (order, advice) => {
    expect((await reload(order))[1]).toEqual([expect.stringContaining(advice)]);
  });
});
