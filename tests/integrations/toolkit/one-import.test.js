import * as theirs from '@reduxjs/toolkit';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { List, UndoHistory } from '../../../src/index';
import * as redux from '../../../src/integrations/redux/index';
import { autosave, autosaveEnhancer, webStorage } from '../../../src/integrations/storage/index';
import * as ours from '../../../src/integrations/toolkit/index';

// Redux Toolkit looks for the extension when it is loaded.
const composer = vi.hoisted(() => {
  const compose = vi.fn(
    () =>
      (...enhancers) =>
      (create) =>
        enhancers.reduceRight((inner, enhance) => enhance(inner), create),
  );
  globalThis.window = { __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: compose };
  return compose;
});

const { configureStore, createNextState, current, isDraft, middlewareOptions, original } = ours;

afterEach(() => vi.restoreAllMocks());

it("has all of Redux Toolkit's names and those of frostwork/redux, and its own for what touches a draft", () => {
  expect(Object.keys(ours).sort()).toEqual(Object.keys({ ...theirs, ...redux }).sort());
  expect(
    Object.keys(theirs)
      .filter((name) => ours[name] !== theirs[name])
      .sort(),
  ).toEqual(
    `buildCreateSlice configureStore createDraftSafeSelector createDraftSafeSelectorCreator createEntityAdapter
    createNextState createReducer createSlice current isDraft original`.split(/\s+/),
  );
});

describe('in a recipe', () => {
  const base = { list: List.of(1) };

  it('current, original and the draft-safe selectors see the edits to collections', () => {
    const creators = [
      ours.createDraftSafeSelector.withTypes(),
      ours.createDraftSafeSelectorCreator(ours.lruMemoize),
    ];
    const selectors = creators.map((create) =>
      create([(s) => s.list, (_, by) => by], (list, by) => list.size * by),
    );
    createNextState(base, (s) => {
      for (const size of [2, 3]) {
        s.list.push(0);
        expect([current(s).list.size, ...selectors.map((select) => select(s, 1))]).toEqual([
          size,
          size,
          size,
        ]);
      }
      expect([isDraft(s.list), original(s)]).toEqual([true, base]);
    });
    expect(selectors.map((select) => [select(base, 2), select.recomputations()])).toEqual([
      [2, 3],
      [2, 3],
    ]);
  });

  it.each([
    (s) => theirs.current(s),
    (s) => theirs.createDraftSafeSelector([(all) => all.ids], (ids) => ids.length)(s),
    (s) => theirs.createEntityAdapter({ sortComparer: (a, b) => a.id - b.id }).addOne(s, { id: 1 }),
    (s) => theirs.createNextState(s, (inner) => void inner.ids.push(1)),
  ])("what is built on Redux Toolkit's own current says which import to use: %#", (use) => {
    expect(() => createNextState({ ids: [], entities: {} }, (s) => void use(s))).toThrow('frostwork/toolkit');
  });

  it.each(['addOne', 'setOne', 'upsertOne'])("Redux Toolkit's own %s is not lost in silence", (name) => {
    const adapter = theirs.createEntityAdapter();
    let outcome;
    try {
      outcome = createNextState(
        adapter.getInitialState(),
        (s) => void adapter[name](s, { id: 1 }),
      ).ids.join();
    } catch (error) {
      outcome = error.message;
    }
    expect(outcome).toMatch(/^1$|frostwork\/toolkit/);
  });

  it("one of Redux Toolkit's own reducers writes in place", () => {
    const reducer = theirs.createReducer({}, (builder) => builder.addDefaultCase((s) => void s.list.push(2)));
    expect([...createNextState(base, (s) => void reducer(s, { type: 'any' })).list]).toEqual([1, 2]);
  });
});

describe.each([
  ['no options', {}],
  [
    'its own options again',
    { middleware: (all) => all(middlewareOptions), enhancers: (all) => all().concat(autosaveEnhancer) },
  ],
  ['a wrapped enhancer', { enhancers: (all) => all().concat((create) => autosaveEnhancer(create)) }],
  [
    'options of the user',
    {
      middleware: (all) =>
        all({
          thunk: false,
          serializableCheck: { ignoredPaths: ['x'], isSerializable: theirs.isPlain },
          immutableCheck: { warnAfter: 500 },
        }),
      enhancers: (all) => all({ autoBatch: false }),
      devTools: { name: 'App', serialize: true },
    },
  ],
])('configureStore with %s', (_, options) => {
  const reducer = { value: (state = null, { type, payload }) => (type === 'set' ? payload : state) };
  const storeOf = (value) => configureStore({ reducer, preloadedState: { value }, ...options });

  it('accepts collections and histories, and still reports a function', () => {
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
    const store = storeOf(List.of(1));
    store.dispatch({ type: 'set', payload: UndoHistory.of(List.of(2)) });
    expect(errors).not.toHaveBeenCalled();
    store.dispatch({ type: 'set', payload: { run() {} } });
    expect(errors).toHaveBeenCalled();
  });

  it('stops a write to an element of a preloaded state, and to one that comes later', () => {
    const store = storeOf({ rows: List.of({ n: 0 }) });
    expect(() => store.getState().value.rows.get(0).n++).toThrow('read only');
    store.dispatch({ type: 'set', payload: UndoHistory.of({ n: 0 }) });
    expect(() => store.getState().value.present.n++).toThrow('read only');
  });

  it('can be saved and loaded', async () => {
    const items = new Map();
    const backend = {
      getItem: (key) => items.get(key),
      setItem: (key, text) => items.set(key, text),
      removeItem: (key) => items.delete(key),
    };
    const stores = [storeOf(List.of(1)), storeOf(null)];
    for (const store of stores)
      await (await autosave(store, { storage: webStorage('one', backend), keys: ['value'] })).close();
    expect([...stores[1].getState().value]).toEqual([1]);
  });

  it('gives DevTools the tags', () => {
    storeOf(null);
    expect(composer.mock.lastCall[0]).toMatchObject({
      ...options.devTools,
      serialize: redux.devToolsOptions.serialize,
    });
  });
});

it('turns off what is turned off', () => {
  const errors = vi.spyOn(console, 'error');
  const middleware = (all) => all({ serializableCheck: false, immutableCheck: false });
  const store = configureStore({
    reducer: () => ({ run() {}, rows: List.of({}) }),
    middleware,
    devTools: false,
  });
  store.dispatch({ type: 'any' });
  expect([errors.mock.calls, Object.isFrozen(store.getState().rows.get(0))]).toEqual([[], false]);
  expect(() => configureStore({ reducer: {}, middleware: [] })).toThrow('must be a callback');
});
