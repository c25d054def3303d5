// Logging out, hot reload, DevTools, lazy slices, and backends with limits.
import { ActionCreators, instrument } from '@redux-devtools/instrument';
import { combineSlices, compose, createSlice, legacy_createStore } from '@reduxjs/toolkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { Dictionary, keyBy, List, OrderedDictionary, SharedHistory } from '../../../src/index';
import {
  autosave,
  autosaveEnhancer,
  indexedDbStorage,
  webStorage,
} from '../../../src/integrations/storage/index';
import { range } from '../../support/sequences';
import { backendOver, boardOf, freshName, openTab, PLACES, spyOnLog, stateIn, storageOver } from './helpers';

describe.each(Object.keys(PLACES))('on %s', (place) => {
  it('clear closes every saver, also one that hears of it only after the next user has begun', async () => {
    const storage = PLACES[place]();
    const [a, editing, frozen] = await Promise.all(range(3).map(() => openTab({ name: 'Ann' }, storage())));
    editing.store.setState({ name: 'Anne' });
    await Promise.allSettled([a.saver.clear(), editing.saver.flush(), a.saver.close()]);
    a.store.setState({ name: 'Annie' });
    await expect(editing.saver.flush()).rejects.toThrow('cleared');
    expect(await storage().read()).toEqual([]);
    const next = await openTab({ name: 'Bob' }, storage());
    frozen.store.setState({ name: 'Anna' });
    await expect(frozen.saver.flush()).rejects.toThrow('cleared');
    await next.saver.flush();
    expect([a, editing, frozen, next].map(({ saver }) => saver.status)).toEqual([
      ...Array(3).fill('cleared'),
      'saved',
    ]);
    expect([frozen, next].map(({ store }) => store.getState().name)).toEqual(['Anna', 'Bob']);
  });

  it.each(['editor', 'remover'])(
    'an edit outlives a removal, also its undo, if the %s saves first',
    async (first) => {
      const storage = PLACES[place]();
      const tabs = {
        editor: await openTab(boardOf(5), storage()),
        remover: await openTab(boardOf(5), storage()),
      };
      const { editor, remover } = tabs;
      editor.edit(1, { n: 1 });
      remover.change((board) => board.update((rows) => rows.remove(1)));
      for (const tab of [tabs[first], editor, remover, editor]) await tab.saver.flush();
      expect([editor, remover].map((tab) => tab.rows().get(1)?.n)).toEqual([1, 1]);
      remover.change((board) => board.undo());
      expect(remover.rows().get(1).n).toBe(1);
    },
  );

  it('what was stored wins a conflict with an edit made during loading', async () => {
    const storage = PLACES[place]();
    const rows = (...all) => keyBy(all, ({ id }) => id);
    const stored = { n: 3, rows: rows({ id: 1, tags: ['old'] }, { id: 2, tags: [] }) };
    await (await openTab(stored, storage())).saver.close();
    const store = createStore(() => ({ n: 1, rows: rows() }));
    const opening = autosave(store, { storage: storage(), keys: ['n', 'rows'] });
    store.setState({ n: 2, rows: rows({ id: 1, tags: ['new'], isNew: true }) });
    await (await opening).close();
    expect(store.getState()).toEqual(stored);
  });

  it('saving goes on without the steps that cannot be saved', async () => {
    const storage = PLACES[place]();
    const tab = await openTab(boardOf(5), storage());
    tab.edit(1, { n: 1 });
    tab.edit(2, { file: new Blob([]) });
    await expect(tab.saver.flush()).rejects.toThrow('cannot save');
    tab.change((board) => board.update((rows) => rows.remove(2)));
    for (const id of [3, 4]) await (tab.edit(id, { n: 1 }), tab.saver.flush());
    const { board } = (await openTab(boardOf(0), storage())).store.getState();
    expect([[...board.present], board.index, tab.store.getState().board.index]).toEqual([
      [...tab.rows()],
      2,
      5,
    ]);
    tab.change((history) => history.undo(4));
    await tab.saver.flush();
    expect((await openTab(boardOf(0), storage())).store.getState().board.size).toBe(2);
  });
});

describe('a second autosave of one store and storage', () => {
  function setUp(hooks) {
    const [items, name, store] = [
      new Map(),
      freshName(),
      createStore(() => ({ rows: List.of('a', 'b'), n: 0 })),
    ];
    const start = () =>
      autosave(store, { storage: webStorage(name, backendOver(items, hooks)), keys: ['rows', 'n'] });
    return { items, store, start };
  }

  it('takes over from the first, with the edits that are waiting', async () => {
    const { items, store, start } = setUp();
    const first = await start();
    store.setState(({ rows }) => ({ rows: rows.shift(), n: 1 }));
    const opening = start();
    store.setState({ n: 2 });
    await (await opening).close();
    await expect(first.flush()).rejects.toThrow('closed');
    for (const state of [store.getState(), await stateIn(items)])
      expect(state).toEqual({ rows: List.of('b'), n: 2 });
  });

  it('loads what was stored if the first has closed, and the store has been reset since', async () => {
    const { store, start } = setUp();
    const first = await start();
    store.setState({ n: 1 });
    await first.close();
    store.setState({ rows: List.empty(), n: 0 });
    await (await start()).close();
    expect(store.getState()).toEqual({ rows: List.of('a', 'b'), n: 1 });
  });

  it('leaves the first alone if it has the same name on another backend', async () => {
    const { items, store } = setUp();
    const [name, others] = [freshName(), new Map()];
    const open = (map) => autosave(store, { storage: webStorage(name, backendOver(map)), keys: ['n'] });
    const [first, second, third] = await Promise.all([open(items), open(others), open(items)]);
    store.setState({ n: 1 });
    await expect(first.flush()).rejects.toThrow('closed');
    for (const saver of [second, third]) await saver.close();
    expect([await stateIn(items), await stateIn(others)]).toEqual([{ n: 1 }, { n: 1 }]);
  });

  it('keeps the edits that the first could not save', async () => {
    spyOnLog();
    let isBroken = false;
    const { items, store, start } = setUp({ before: () => isBroken && JSON.parse('{') });
    await start();
    isBroken = true;
    store.setState(({ rows }) => ({ rows: rows.shift(), n: 1 }));
    const second = await start();
    isBroken = false;
    await second.close();
    expect(await stateIn(items)).toEqual({ rows: List.of('b'), n: 1 });
  });
});

it('a failure that nobody has subscribed to is logged on a server, once', async () => {
  const [logged, store] = [spyOnLog(), createStore(() => ({ x: null }))];
  const saver = await autosave(store, { storage: storageOver(new Map()), keys: ['x'] });
  for (const x of [() => 1, () => 2]) await (store.setState({ x }), saver.flush().catch(() => {}));
  expect(logged()).toEqual([saver.error.message]);
  await saver.clear();
});

it('a large edit starts its save at once', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const tab = await openTab(boardOf(20_000), storageOver(new Map()));
  for (const [length, status] of [
    [10, 'saving'],
    [200_000, 'saved'],
  ]) {
    tab.edit(1, { title: 'x'.repeat(length) });
    await vi.advanceTimersByTimeAsync(1);
    expect(tab.saver.status).toBe(status);
  }
});

it.each([
  [{ tags: ['a'] }, { tags: List.empty() }, 'tags is stored as Array, and the store has List there'],
  [{ a: { b: Dictionary.empty() } }, { a: { b: OrderedDictionary.empty() } }, 'a.b is stored as Dictionary'],
  [
    { board: SharedHistory.of({ x: List.empty() }) },
    { board: SharedHistory.of({ x: [] }) },
    'stored as List',
  ],
])('a field whose kind has changed without a new version is refused: %#', async (old, now, message) => {
  const items = new Map();
  await (await openTab(old, storageOver(items))).saver.close();
  const before = new Map(items);
  await expect(openTab(now, storageOver(items))).rejects.toThrow(message);
  expect(items).toEqual(before);
});

it('nothing is said to be saved after a last line in IndexedDB that has been damaged', async () => {
  const name = freshName();
  const tab = await openTab(boardOf(50), indexedDbStorage(name));
  await (tab.edit(1, { n: 1 }), tab.saver.flush());
  const request = (made) => new Promise((resolve) => (made.onsuccess = () => resolve(made.result)));
  const table = (await request(indexedDB.open(`frostwork:${name}`)))
    .transaction('log', 'readwrite')
    .objectStore('log');
  const [, slot] = await request(table.getAllKeys());
  await request(table.put((await request(table.get(slot))).replace('"full"', '"fuel"'), slot));
  tab.edit(2, { n: 1 });
  await expect(tab.saver.flush()).rejects.toThrow('is damaged');
  expect(tab.saver.status).toBe('failed');
});

describe('Redux', () => {
  const sliceOf = (name) =>
    createSlice({
      name,
      initialState: List.empty(),
      reducers: { added: (list, { payload }) => list.push(payload) },
    });
  const [notes, tags] = ['notes', 'tags'].map(sliceOf);

  async function open(reducer, items, enhancer = autosaveEnhancer) {
    const store = legacy_createStore(reducer, enhancer);
    const saver = await autosave(store, { storage: storageOver(items), keys: ['n', 'notes', 'tags'] });
    onTestFinished(saver.close);
    return { store, saver, add: (slice, text) => (store.dispatch(slice.actions.added(text)), saver.flush()) };
  }

  it('looking at the past in DevTools changes nothing that is stored', async () => {
    const items = new Map();
    const other = await open(combineSlices(notes), items);
    await other.add(notes, 'a');
    const { store, saver, add } = await open(
      combineSlices(notes),
      items,
      compose(autosaveEnhancer, instrument()),
    );
    await add(notes, 'b');
    store.liftedStore.dispatch(ActionCreators.jumpToState(0));
    await saver.flush();
    await other.add(notes, 'c');
    await saver.flush();
    expect([[...store.getState().notes], [...(await stateIn(items)).notes].sort()]).toEqual([[], [...'abc']]);
  });

  it("a lazy slice has what was saved as soon as it is injected, and through another tab's edits", async () => {
    spyOnLog();
    const [items, n] = [new Map(), (state = 0) => state];
    const other = await open(combineSlices({ n }, notes, tags), items);
    await other.add(notes, 'a');
    const root = combineSlices({ n });
    const { store, saver, add } = await open(root, items);
    const state = store.getState();
    store.dispatch({ type: 'nothing' });
    expect(store.getState()).toBe(state);
    const { selectSlice } = notes.injectInto(root);
    expect([...selectSlice(store.getState())]).toEqual(['a']);
    await other.add(tags, 't');
    await saver.flush();
    await add(notes, 'b');
    expect(await stateIn(items)).toEqual({ n: 0, notes: List.of('a', 'b'), tags: List.of('t') });
  });
});

describe('a backend with limits', () => {
  /** It takes only plain keys, and cannot read a value of over 1 MB. What it stores goes through UTF-8. */
  function limited(items, after) {
    const checked = (key) => (/^[\w.-]+$/.test(key) ? key : JSON.parse('{'));
    return {
      getItem: async (key) =>
        items.get(checked(key))?.length > 1e6 ? JSON.parse('{') : items.get(key)?.toString(),
      setItem: async (key, text) => (items.set(checked(key), Buffer.from(text)), after?.()),
      removeItem: async (key) => (items.delete(checked(key)), after?.()),
    };
  }
  const open = (items, after) => openTab({ text: '' }, webStorage('a: ü.', limited(items, after)));
  const TEXTS = ['', '語😀'.repeat(250_000), 'short', `a${'😀'.repeat(200_000)}`, 'b'.repeat(400_000)];

  it('opens after a crash at any write, and is left empty by clear', async () => {
    const [items, crashes] = [new Map(), []];
    let turn = 0;
    const tab = await open(items, () => crashes.push([new Map(items), Math.max(turn - 1, 0), turn]));
    for (turn = 1; turn < TEXTS.length; turn++)
      await (tab.store.setState({ text: TEXTS[turn] }), tab.saver.flush());
    await tab.saver.close();
    expect(crashes.length).toBeGreaterThan(30);
    for (const [left, ...turns] of crashes) {
      const { store, saver } = await open(left);
      expect(turns).toContain(TEXTS.indexOf(store.getState().text));
      await saver.clear();
      expect([...left.keys()]).toEqual([expect.stringMatching(/cleared$/)]);
    }
  });

  it('loses nothing when a tab without a lock saves at any point among the parts of another', async () => {
    vi.stubGlobal('navigator', {});
    onTestFinished(() => vi.unstubAllGlobals());
    const open = (storage) => openTab({ a: '', b: '' }, storage);
    let turn = 0;
    for (let countdown = -1; countdown < 0; turn++) {
      const [items, backend] = [new Map(), {}];
      const { setItem } = Object.assign(backend, backendOver(items));
      const [a, b] = [await open(webStorage(freshName(), backend)), await open(storageOver(items))];
      backend.setItem = async (...args) => (countdown-- === 0 && (await b.saver.flush()), setItem(...args));
      a.store.setState({ a: 'a'.repeat(340_000) });
      b.store.setState({ b: 'b'.repeat(340_000) });
      countdown = turn;
      await a.saver.flush();
      const left = countdown;
      for (const { saver } of [b, a]) await saver.flush();
      const found = await stateIn(items);
      expect([found.a.length, found.b.length]).toEqual([340_000, 340_000]);
      countdown = left;
    }
    expect(turn).toBeGreaterThan(5);
  });

  it('removes the parts that a crash has left, once no tab can be about to name them', async () => {
    const items = new Map();
    const { store, saver } = await openTab({ text: '' }, storageOver(items));
    for (const [word, age] of Object.entries({ old: 61_000, young: 0 })) {
      items.set(`snapshot.${word}.0`, 'part');
      items.set('loose', [items.get('loose') ?? [], `snapshot ${word} ${Date.now() - age}`].flat().join());
    }
    store.setState({ text: TEXTS[4] });
    await saver.flush();
    expect([items.has('snapshot.old.0'), items.has('snapshot.young.0')]).toEqual([false, true]);
  });

  it('can be read out and cleared although it holds a value that it cannot read', async () => {
    const items = new Map();
    await (await open(items)).saver.close();
    items.set(
      [...items.keys()].find((key) => key.endsWith('snapshot')),
      Buffer.alloc(2e6),
    );
    const storage = webStorage('a: ü.', limited(items));
    expect(await storage.read()).toEqual([expect.stringContaining('SyntaxError')]);
    await storage.clear();
    expect(items.size).toBe(0);
  });
});
