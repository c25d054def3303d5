// One tab: loading, when it saves, versions, and damage.
import { combineReducers, combineSlices, configureStore } from '@reduxjs/toolkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { stringify } from '../../../src/features/serialize/index';
import { HashSet, List, SharedHistory } from '../../../src/index';
import { middlewareOptions, sharedUndoable, undo } from '../../../src/integrations/redux/index';
import {
  autosave,
  autosaveEnhancer,
  indexedDbStorage,
  webStorage,
} from '../../../src/integrations/storage/index';
import { range } from '../../support/sequences';
import {
  boardOf,
  freshName,
  lengthOf,
  openTab,
  PLACES,
  rowsOf,
  spyOnLog,
  stateIn,
  storageOver,
} from './helpers';

describe.each(Object.keys(PLACES))('on %s', (place) => {
  it('saves the first state, and loads it beside what it does not save', async () => {
    const storage = PLACES[place]();
    const first = await openTab({ tags: HashSet.of('<a>'), ['__proto__']: 1, gone: 1, act() {} }, storage());
    expect(first.saver.status).toBe('saved');
    first.store.setState(({ gone, ...rest }) => (expect(gone).toBe(1), rest), true);
    await first.saver.close();
    const act = () => {};
    const { store } = await openTab({ tags: HashSet.empty(), added: 2, act }, storage());
    expect(Object.entries(store.getState())).toEqual([
      ['tags', HashSet.of('<a>')],
      ['added', 2],
      ['act', act],
      ['__proto__', 1],
    ]);
  });

  it('keeps the stored steps and an edit that is made while it loads', async () => {
    const storage = PLACES[place]();
    const first = await openTab(boardOf(3), storage());
    first.edit(0, { n: 1 });
    await first.saver.close();
    const store = createStore(() => boardOf(3));
    const opening = autosave(store, { storage: storage(), keys: ['board'] });
    store.setState(({ board }) => ({ board: board.update((rows) => rows.remove(2)) }));
    await (await opening).close();
    const { board } = (await openTab(boardOf(0), storage())).store.getState();
    const numbers = ({ present }) => [...present.values()].map(({ n }) => n);
    expect([board, board.undo(), store.getState().board].map(numbers)).toEqual([
      [1, 0],
      [0, 0],
      [1, 0],
    ]);
  });

  it('saves everything anew when the storage has been emptied', async () => {
    const storage = PLACES[place]();
    const tab = await openTab(boardOf(50), storage());
    for (const edit of [() => tab.edit(1, { n: 1 }), () => {}]) {
      await storage().clear();
      edit();
      await tab.saver.flush();
      expect([...(await openTab(boardOf(0), storage())).rows()]).toEqual([...tab.rows()]);
    }
  });

  it('is saved again when the change that could not be saved is taken back', async () => {
    const { store, saver } = await openTab({ x: null }, PLACES[place]()());
    for (const [x, status] of [
      [{ f() {} }, 'failed'],
      [null, 'saved'],
    ]) {
      store.setState({ x });
      await vi.waitFor(() => expect(saver.status).toBe(status));
    }
  });

  it('names the path of a value that cannot be saved, and loses nothing', async () => {
    const storage = PLACES[place]();
    const tab = await openTab(boardOf(50), storage());
    const stored = await storage().read();
    tab.edit(7, { onClick() {} });
    await expect(tab.saver.flush()).rejects.toThrow(
      /^autosave: cannot save a function at value\.board\..*get\(7\)\.onClick/,
    );
    expect([tab.saver.status, await storage().read()]).toEqual(['failed', stored]);
    tab.change((board) => board.undo().clear());
    tab.edit(8, { n: 1 });
    await vi.waitFor(() => expect(tab.saver.status).toBe('saved'));
    expect((await openTab(boardOf(0), storage())).rows().get(8).n).toBe(1);
  });

  describe('with a stored version 2', () => {
    async function stored() {
      const storage = PLACES[place]();
      await (await openTab({ n: 1 }, storage(), { version: 2 })).saver.close();
      return storage;
    }

    it('runs each later migration once', async () => {
      const storage = await stored();
      const migrations = {
        2: vi.fn(),
        3: vi.fn(({ n }) => ({ n: n * 10 })),
        4: async (state) => Object.assign(state, { m: state.n + 1 }),
      };
      for (const _ of range(2))
        expect((await openTab({}, storage(), { version: 4, migrations })).store.getState(), _).toEqual({
          n: 10,
          m: 11,
        });
      expect([migrations[2].mock.calls, migrations[3].mock.calls.length]).toEqual([[], 1]);
    });

    it.each([
      [{}, 'the stored state is of version 2, and this page knows only version 1'],
      [{ version: 3 }, 'there is no migrations[3]'],
      [{ version: 3, migrations: { 3: () => JSON.parse('{') } }, 'JSON'],
      [{ version: 3, migrations: { 3() {} } }, 'migrations[3] gave undefined: return the new state'],
      [{ version: 3, migrations: { 3: () => ({ n: () => {} }) } }, 'cannot save a function at value.n'],
      [
        { version: 3, migrations: { 3: () => List.of(1) } },
        'migrations[3] gave [object List]: return an object',
      ],
      [
        { version: 3, migrations: { 3: ({ n }) => ({ m: n }) } },
        'have dropped "n", which the store still has',
      ],
    ])('rejects, and changes neither the store nor the storage: %#', async (options, message) => {
      const storage = await stored();
      const [store, before] = [createStore(() => ({ n: 0 })), await storage().read()];
      await expect(autosave(store, { storage: storage(), keys: ['n'], ...options })).rejects.toThrow(message);
      expect([store.getState(), await storage().read()]).toEqual([{ n: 0 }, before]);
    });
  });
});

describe('timing', () => {
  async function watched() {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const [items, writes, statuses] = [new Map(), [], []];
    const tab = await openTab(
      boardOf(2000, 200),
      storageOver(items, { after: (key) => key === 'room' || writes.push(key) }),
    );
    tab.saver.subscribe(() => statuses.push(tab.saver.status));
    writes.length = 0;
    return { ...tab, items, writes, statuses };
  }

  it('makes one write of a burst, soon after it and outside any dispatch', async () => {
    const { edit, writes, statuses } = await watched();
    for (const id of range(10)) {
      edit(id, { n: 1 });
      await vi.advanceTimersByTimeAsync(10);
    }
    expect([writes, statuses]).toEqual([[], ['saving']]);
    await vi.advanceTimersByTimeAsync(100);
    expect([writes.length, statuses]).toEqual([1, ['saving', 'saved']]);
  });

  it('saves in the course of edits that never pause', async () => {
    const { edit, writes } = await watched();
    for (const id of range(100)) {
      edit(id, { n: 1 });
      await vi.advanceTimersByTimeAsync(10);
    }
    expect(writes.length).toBe(2);
  });

  it('writes nothing for a field that it does not save, or for a flush with no change', async () => {
    const { store, saver, writes, statuses } = await watched();
    store.setState({ act() {} });
    await saver.flush();
    expect([writes, statuses]).toEqual([[], []]);
  });

  it.each(['visibilitychange', 'freeze', 'pagehide'])('saves at once on %s', async (type) => {
    const page = Object.assign(new EventTarget(), { visibilityState: 'hidden' });
    vi.stubGlobal('document', page);
    for (const method of ['addEventListener', 'removeEventListener'])
      vi.stubGlobal(method, page[method].bind(page));
    onTestFinished(() => vi.unstubAllGlobals());
    const { edit, writes } = await watched();
    edit(1, { n: 1 });
    page.dispatchEvent(new Event(type));
    await vi.advanceTimersByTimeAsync(0);
    expect(writes.length).toBe(1);
  });

  it("reports a listener's error as uncaught, and saves all the same", async () => {
    const { edit, saver } = await watched();
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const stop = saver.subscribe(() => JSON.parse('{'));
    edit(1, { n: 1 });
    stop();
    await saver.flush();
    expect(logged.mock.calls).toEqual([[expect.any(SyntaxError)]]);
    expect(saver.status).toBe('saved');
  });
});

describe('size', () => {
  const SHAPES = {
    'a history': [
      () => boardOf(1000, 50),
      (state, i) => ({ board: state.board.update((rows) => rows.set(i, { id: i, n: -i })) }),
    ],
    'a table that is emptied': [
      () => ({ in: { rows: rowsOf(6000) } }),
      (state) => ({ in: { rows: state.in.rows.slice(0, -13) } }),
    ],
    'a plain array': [
      () => ({ rows: [...rowsOf(1000).values()] }),
      (state, i) => ({ rows: state.rows.with(i, { i }) }),
    ],
    'a long text': [() => ({ text: '' }), (_, i) => ({ text: `${i}`.padEnd(i % 50 ? 5000 : 50_000) })],
    'steps that are cleared': [
      () => boardOf(300, 50),
      ({ board }, i) => ({ board: i % 40 ? board.record(rowsOf(300)) : board.clear() }),
    ],
  };

  it.each(Object.keys(SHAPES))('stays within three times that of %s', async (shape) => {
    const [items, [initial, next]] = [new Map(), SHAPES[shape]];
    const { store, saver } = await openTab(initial(), storageOver(items));
    for (const i of range(400)) {
      store.setState((state) => next(state, i));
      await saver.flush();
      if (i % 8 < 2) expect(lengthOf(items), i).toBeLessThan(3 * stringify(store.getState()).length);
    }
    expect(JSON.stringify(await stateIn(items)) === JSON.stringify(store.getState())).toBe(true);
  });

  it('saves all again when plain data has been changed in place', async () => {
    const [items, list] = [new Map(), [1]];
    const { store, saver } = await openTab({ list, n: 0 }, storageOver(items));
    for (const n of [1, 1]) {
      list.push(2);
      store.setState({ n });
      await saver.flush();
      expect(await stateIn(items)).toEqual({ list, n });
    }
  });
});

describe('Redux', () => {
  const notes = (state = List.empty(), { type, payload }) => (type === 'added' ? state.push(payload) : state);
  const history = sharedUndoable(notes, { external: () => false, groupBy: () => 'typing' });
  const counter = (state = 0, { type }) => (type === 'counted' ? state + 1 : state);

  async function open(reducer, items, options) {
    const store = configureStore({
      reducer,
      middleware: (getDefault) => getDefault(middlewareOptions),
      enhancers: (getDefault) => getDefault().concat(autosaveEnhancer),
    });
    const keys = reducer === history ? undefined : ['notes', 'counter', 'actions'];
    const saver = await autosave(store, { storage: storageOver(items), keys, ...options });
    onTestFinished(saver.close);
    return { store, saver, send: (type, payload) => (store.dispatch({ type, payload }), saver.flush()) };
  }

  it('saves the listed slices, and lets a slice that has become undoable take its old state', async () => {
    const items = new Map();
    const first = await open({ notes, counter }, items, { keys: ['notes'] });
    await first.send('added', 'a');
    await first.send('counted');
    const { store } = await open({ notes: history, counter }, items);
    expect([[...store.getState().notes.present], store.getState().counter]).toEqual([['a'], 0]);
  });

  it('saves a history at the root, and begins a new step after a reload', async () => {
    const items = new Map();
    await (await open(history, items)).send('added', 'a');
    const { store, send } = await open(history, items);
    await send('added', 'b');
    store.dispatch(undo());
    expect([store.getState() instanceof SharedHistory, ...store.getState().present]).toEqual([true, 'a']);
  });

  it('keeps a stored slice until its reducer is added', async () => {
    spyOnLog();
    const items = new Map();
    const full = await open({ notes, counter }, items);
    await full.send('added', 'a');
    const { store, send } = await open({ counter }, items);
    await full.send('added', 'b');
    await send('counted');
    await send('counted');
    store.replaceReducer(combineReducers({ notes, counter }));
    await send('added', 'c');
    expect(await stateIn(items)).toEqual({ notes: List.of('a', 'b', 'c'), counter: 2 });
  });

  it('adds to the stored slice when a lazy slice first appears with an edit in it', async () => {
    spyOnLog();
    const items = new Map();
    for (const text of ['a', 'b']) {
      const root = combineSlices({ counter });
      const { send } = await open(root, items);
      root.inject({ reducerPath: 'notes', reducer: notes });
      await send('added', text);
    }
    expect([...(await stateIn(items)).notes]).toEqual(['a', 'b']);
  });

  it('comes to rest with a reducer that changes on every action', async () => {
    const items = new Map();
    const [a, b] = [
      await open({ actions: (n = 0) => n + 1 }, items),
      await open({ actions: (n = 0) => n + 1 }, items),
    ];
    await a.saver.flush();
    const stored = new Map(items);
    for (const { saver } of [b, a, b]) await saver.flush();
    expect([items, a.store.getState()]).toEqual([stored, b.store.getState()]);
  });
});

describe('damage', () => {
  const line = (items, n) => [...items.keys()].filter(Number)[n];
  const edit = (key, change) => (items) => {
    const name = typeof key === 'number' ? line(items, key) : key;
    items.set(name, change(items.get(name), items));
  };

  it.each([
    [
      'a changed letter',
      edit('snapshot', (text) => text.replace('Row 7', 'Row 8')),
      'entry 0 is damaged: its checksum does not match',
    ],
    [
      'a changed version',
      edit('snapshot', (text) => text.replace('"version":1', '"version":0')),
      "checksum of the snapshot's header",
    ],
    [
      'a later layout',
      edit('snapshot', (text) => text.replace('"autosave":2', '"autosave":3')),
      'layout 3, and this release reads up to layout 2',
    ],
    ['half a snapshot', edit('snapshot', (text) => text.slice(0, 500)), 'the snapshot is cut short'],
    ['foreign text', edit('snapshot', () => '{}'), 'the snapshot has no header'],
    ['no snapshot', (items) => items.delete('snapshot'), 'the snapshot is missing'],
    ['a missing line', (items) => items.delete(line(items, 1)), /the line in slot \d+ is missing/],
    ['half a line', edit(2, (text) => text.slice(0, 99)), 'entry 4 is damaged: it is cut short'],
    ['a repeated line', edit(2, (_, items) => items.get(line(items, 1))), /slot \d+ does not hold its line/],
  ])('by %s is named and left, and can be read out and cleared', async (_, damage, message) => {
    const items = new Map();
    const tab = await openTab(boardOf(50), storageOver(items));
    for (const id of range(3)) await (tab.edit(id, { title: `Edit ${id}` }), tab.saver.flush());
    await tab.saver.close();
    damage(items);
    const [left, storage] = [new Map(items), storageOver(items)];
    await expect(openTab(boardOf(1), storage)).rejects.toThrow(message);
    expect(items).toEqual(left);
    expect((await storage.read()).join()).toContain('Edit 0');
    await storage.clear();
    expect([items.size, (await openTab(boardOf(1), storage)).rows().size]).toEqual([0, 1]);
  });

  it.each([
    [(table, [, first]) => table.delete(first), /the line in slot \d+ is missing/],
    [(table, [snapshot]) => table.delete(snapshot), 'the snapshot is missing'],
    [(table, [, first]) => table.put({}, first), /slot \d+ does not hold its line/],
  ])('in IndexedDB is named: %#', async (damage, message) => {
    const name = freshName();
    const tab = await openTab(boardOf(50), indexedDbStorage(name));
    for (const id of range(3)) await (tab.edit(id, { n: 1 }), tab.saver.flush());
    const request = (made) => new Promise((resolve) => (made.onsuccess = () => resolve(made.result)));
    const table = (await request(globalThis.indexedDB.open(`frostwork:${name}`)))
      .transaction('log', 'readwrite')
      .objectStore('log');
    await request(damage(table, await request(table.getAllKeys())));
    await expect(openTab(boardOf(1), indexedDbStorage(name))).rejects.toThrow(message);
  });

  it('is not made of a line that a closing page adds to an IndexedDB which has just been cleared', async () => {
    const name = freshName();
    await indexedDbStorage(name).clear();
    const request = indexedDB.open(`frostwork:${name}`);
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.transaction('log', 'readwrite').objectStore('log').add('7 {"journal":1}', 7);
    await openTab({ n: 1 }, indexedDbStorage(name));
    expect((await openTab({}, indexedDbStorage(name))).store.getState()).toEqual({ n: 1 });
  });

  it('fails on a backend that keeps nothing', async () => {
    spyOnLog();
    const { saver } = await openTab(
      { n: 1 },
      webStorage(freshName(), { getItem() {}, setItem() {}, removeItem() {} }),
    );
    expect([saver.status, saver.error.message]).toEqual([
      'failed',
      'autosave: the backend has not kept what it was given',
    ]);
  });
});

const start = (options, state = { n: 1 }) =>
  autosave(
    createStore(() => state),
    { storage: storageOver(new Map()), keys: ['n'], ...options },
  );

it.each([
  [() => autosave(configureStore({ reducer: () => 0 }), {}), 'Make a Redux store with autosaveEnhancer'],
  [() => autosave({}, {}), 'store.getState must be a function'],
  [() => autosaveEnhancer(), 'without calling it'],
  [() => start({ storage: new Map() }), 'storage must be what indexedDbStorage or webStorage gives'],
  [() => start({ whitelist: ['n'] }), 'there is no option whitelist. The options are storage, keys'],
  [() => start({ keys: undefined }), 'keys must name the fields to save, from n'],
  [() => start({ keys: 'n' }), 'keys must be an array of strings'],
  [() => start({ keys: ['m'] }), 'the state has none of the keys [m]. It has n'],
  [() => start({ keys: ['n'] }, List.of(1)), 'keys need a state that is a plain object'],
  [() => start({ version: 0 }), 'version must be an integer from 1'],
  [() => start({ version: Infinity }), 'version must be finite'],
  [() => start({ migrations: { 2: String } }), 'migrations[2] would never run, as version is 1'],
  [() => start({ version: 2, migrations: { 1: String } }), 'migrations[n] turns version n - 1 into n'],
  [() => start({ storage: webStorage('a') }), 'there is no localStorage here'],
  [() => webStorage('a', new Map()), 'backend.getItem must be a function'],
  [() => webStorage({}), 'name must be a string'],
  [() => indexedDbStorage(), 'name must be a string'],
])('names a mistake: %#', async (mistake, message) => {
  await expect(Promise.resolve().then(mistake)).rejects.toThrow(message);
});
