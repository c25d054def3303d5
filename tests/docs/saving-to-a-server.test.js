// The manual's client for a REST backend, in two tabs. Node has no Web Locks and no focus, so those are stood in for.
import 'fake-indexeddb/auto';
import { AsyncLocalStorage } from 'node:async_hooks';
import { redo, undo } from 'frostwork/toolkit';
import { setTimeout as pause } from 'node:timers/promises';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { seeded } from '../support/sequences.js';
import { importExample } from './import-example.js';
import { startServer } from './rest-server.js';

const { openStore, todos } = await importExample('docs/server.md', 'openStore');
const { connect } = await importExample('docs/server.md', 'function connect');
const { BroadcastChannel, fetch, setInterval } = globalThis;

/** The tab whose code is running. */
const running = new AsyncLocalStorage();
let server, tabs, focused, holders, lastTurn;

function requestLock(_, { ifAvailable }, callback) {
  const tab = running.getStore();
  if (ifAvailable && holders > 0) return Promise.resolve(null).then(callback);
  holders++;
  const turn = lastTurn.then(() => tab.isOpen && Promise.race([callback({}), tab.closed]));
  lastTurn = Promise.allSettled([turn]).then(() => holders--);
  return lastTurn.then(() => turn);
}

async function lockIsFree() {
  while (holders > 0) await lastTurn;
}

async function setUp() {
  [server, tabs, focused, holders, lastTurn] = [await startServer(), [], undefined, 0, Promise.resolve()];
  server.onChange = (id) => tabs.forEach((tab) => tab.isListening && tab.refresh(id));
  vi.stubGlobal('indexedDB', new IDBFactory());
}

async function tearDown() {
  await Promise.all(tabs.map((tab) => tab.close()));
  server.close();
}

beforeEach(async () => {
  vi.stubGlobal('navigator', {
    locks: {
      query: async () => ({ pending: holders > 1 ? [{ name: server.url }] : [] }),
      request: (name, ...rest) => (name === server.url ? requestLock(name, ...rest) : rest.at(-1)({})),
    },
  });
  vi.stubGlobal('document', { hasFocus: () => running.getStore() === focused });
  vi.stubGlobal('setInterval', (callback, delay) =>
    delay === 5000 ? (running.getStore().onTimer = callback) : setInterval(callback, delay),
  );
  vi.stubGlobal('fetch', async (url, init) => {
    const tab = running.getStore();
    if (init.method !== 'GET') tab.writes++;
    const response = tab.isOpen && (await fetch(url, init));
    return tab.isOpen ? response : new Promise(() => {});
  });
  vi.stubGlobal(
    'BroadcastChannel',
    class extends BroadcastChannel {
      constructor(name) {
        super(name);
        this.tab = running.getStore();
        if (name === server.url) this.tab.channels.push(this);
      }

      set onmessage(listener) {
        super.onmessage = (event) => running.run(this.tab, listener, event);
      }
    },
  );
  await setUp();
});

afterEach(async () => {
  await tearDown();
  vi.unstubAllGlobals();
});

async function openTab() {
  const tab = { isOpen: true, isListening: true, errors: [], channels: [], writes: 0 };
  const inTab = (action) => running.run(tab, action);
  let noteClosed;
  tab.closed = new Promise((resolve) => (noteClosed = resolve));
  const { store, saver, table } = await inTab(openStore);
  const refresh = inTab(() => connect(table, server.url, (error) => tab.errors.push(error)));
  const dispatch = (action) => inTab(() => ((focused = tab), store.dispatch(action)));
  Object.assign(tab, {
    flush: () => inTab(saver.flush),
    history: () => store.getState().todos,
    rows: () => Object.fromEntries(table.rows()),
    edit: (id, fields) => dispatch(todos.actions.saved({ id, ...fields })),
    remove: (id) => dispatch(todos.actions.removed(id)),
    undo: () => dispatch(undo()),
    redo: () => dispatch(redo()),
    refresh: (id) => void inTab(() => refresh(id)),
    tick: () => inTab(tab.onTimer),
    async close() {
      [tab.isOpen, tabs] = [false, tabs.filter((other) => other !== tab)];
      tab.channels.forEach((channel) => channel.close());
      await inTab(saver.close);
      noteClosed();
    },
  });
  tabs.push(tab);
  tab.refresh();
  return tab;
}

/** Lets the timers run, until every tab shows what the server has. */
async function settle() {
  for (let round = 0, agreed = 0; agreed < 2; round++) {
    for (const tab of tabs) {
      await lockIsFree();
      await tab.tick();
    }
    await pause(2);
    for (const tab of tabs) await tab.flush();
    try {
      for (const tab of tabs) expect(tab.rows()).toEqual(Object.fromEntries(server.rows));
      agreed++;
    } catch (error) {
      if (round > 20) throw error;
      agreed = 0;
    }
  }
}

/** Holds back the answer to the next write. It resolves, once that has been applied, to the function that lets it go. */
const holdAnswer = () =>
  new Promise((onHeld) => {
    server.after = (method) =>
      method !== 'GET' && new Promise((release) => ((server.after = () => {}), onHeld(release)));
  });

const titles = () => [...server.rows.values()].map(({ title }) => title);

async function twoTabsWithARow() {
  server.apply('PUT', 'a', { id: 'a', title: 'Paint', note: 'Door' });
  const both = [await openTab(), await openTab()];
  await settle();
  return both;
}

it('sends each edit once, from the tab that is in use, with only the fields that changed', async () => {
  const [first, second] = await twoTabsWithARow();
  const edits = [
    () => second.edit('b', { title: 'Sand' }),
    () => second.edit('a', { note: undefined }),
    () => second.remove('b'),
  ];
  for (const edit of edits) await (edit(), settle());
  expect(server.writes).toEqual([
    ['PUT', 'b', { id: 'b', title: 'Sand' }],
    ['PATCH', 'a', { note: null }],
    ['DELETE', 'b', undefined],
  ]);
  expect([first.writes, first.errors, second.errors]).toEqual([0, [], []]);
});

it('sends a row whose id has characters that mean something in a URL', async () => {
  const [tab] = await twoTabsWithARow();
  const id = 'a/b?c#d %41';
  for (const title of ['Sand', 'Prime']) await (tab.edit(id, { title }), settle());
  expect(server.writes).toEqual([
    ['PUT', id, { id, title: 'Sand' }],
    ['PATCH', id, { title: 'Prime' }],
  ]);
});

it('undoes and redoes a stamped row and a trimmed title', async () => {
  const [tab] = await twoTabsWithARow();
  const seen = [];
  const edits = [() => tab.edit('b', { title: 'Sand ' }), () => tab.edit('b', { title: 'Prime ' })];
  for (const act of [...edits, tab.undo, tab.undo, tab.redo, tab.redo, tab.undo, tab.undo]) {
    await (act(), settle());
    seen.push(titles()[1]);
  }
  expect(seen).toEqual(['Sand', 'Prime', 'Sand', undefined, 'Sand', 'Prime', 'Sand', undefined]);
});

it('takes back a refused edit and a refused row, and leaves no step', async () => {
  const [tab] = await twoTabsWithARow();
  for (const id of 'ab') await (tab.edit(id, { title: 'bad' }), settle());
  expect([titles(), tab.history().size]).toEqual([['Paint'], 1]);
  expect(tab.errors.map(({ cause }) => `${cause.url.at(-1)} ${cause.status}`)).toEqual(['a 422', 'b 422']);
});

it.each([403, 405, 413])(
  'puts a row whose removal gets %i back in its place, and leaves no step',
  async (status) => {
    for (const id of 'abc') server.apply('PUT', id, { id, title: id });
    const tab = await openTab();
    await settle();
    server.before = (method) => method === 'DELETE' && status;
    await (tab.remove('b'), settle());
    expect([Object.keys(tab.rows()), tab.history().size]).toEqual([['a', 'b', 'c'], 1]);
  },
);

it('amends the steps of a tab whose edits another tab has sent', async () => {
  const [sender, author] = await twoTabsWithARow();
  server.before = () => 'no connection';
  author.edit('b', { title: 'Sand ' });
  author.edit('a', { title: 'bad' });
  await lockIsFree();
  [focused, server.before, author.writes] = [sender, () => {}, 0];
  await sender.tick();
  await settle();
  expect([titles(), author.writes, author.history().index]).toEqual([['Paint', 'Sand'], 0, 1]);
  await (author.undo(), settle());
  expect(titles()).toEqual(['Paint']);
});

it.each([
  ['a trimmed title', 'Pain ', 0],
  ['a refused title', 'bad', 0],
  ['a trimmed title, in the other tab', 'Pain ', 1],
  ['a refused title, in the other tab', 'bad', 1],
])('keeps what is typed during the request for %s', async (_, title, typist) => {
  const both = await twoTabsWithARow();
  const held = holdAnswer();
  both[0].edit('a', { title });
  const release = await held;
  await both[typist].flush();
  both[typist].edit('a', { title: 'Typed' });
  release();
  await settle();
  expect(titles()).toEqual(['Typed']);
});

it('gives way to the tab in use, whose save could fall between its own reading and writing', async () => {
  const [first, second] = await twoTabsWithARow();
  const held = holdAnswer();
  first.edit('a', { title: 'Pain ' });
  const release = await held;
  await second.flush();
  second.edit('a', { note: 'Typed' });
  release();
  await settle();
  expect(server.writes.map(([, , fields]) => fields)).toEqual([
    { title: 'Pain ' },
    { title: 'Pain ' },
    { note: 'Typed' },
  ]);
  expect([first.writes, first.errors]).toEqual([1, []]);
});

it.each(['no connection', 401, 429, 503])(
  'keeps its edits through a reload, and sends them after %s',
  async (fault) => {
    const both = await twoTabsWithARow();
    server.before = () => fault;
    both[0].edit('a', { title: 'Offline' });
    await both[0].tick();
    expect(both[0].errors).not.toEqual([]);
    await Promise.all(both.map((tab) => tab.close()));
    server.before = () => {};
    await openTab();
    await settle();
    expect(titles()).toEqual(['Offline']);
  },
);

it('sends the undo of an edit whose answer was lost', async () => {
  const [tab] = await twoTabsWithARow();
  for (const id of 'ab') {
    const held = holdAnswer();
    tab.edit(id, { title: 'Arrived' });
    const release = await held;
    tab.undo();
    release('no connection');
    await settle();
    expect(titles()).toEqual(['Paint']);
  }
});

it("takes over from a tab that closes during a request, and keeps a colleague's edit to the new row", async () => {
  const [tab] = await twoTabsWithARow();
  const held = holdAnswer();
  tab.edit('b', { title: 'Sand' });
  await held;
  await tab.close();
  server.apply('PATCH', 'b', { title: 'Sand twice' });
  await settle();
  expect(titles()).toEqual(['Paint', 'Sand twice']);
});

it("undoes no colleague's change, and catches up on pushes that it has missed", async () => {
  const [tab, other] = await twoTabsWithARow();
  await (tab.edit('a', { title: 'Mine' }), settle());
  await (server.apply('PATCH', 'a', { note: 'Theirs' }), settle());
  await (tab.undo(), settle());
  expect(server.rows.get('a')).toMatchObject({ title: 'Paint', note: 'Theirs' });

  tab.isListening = other.isListening = false;
  server.apply('DELETE', 'a');
  server.apply('PUT', 'c', { id: 'c', title: 'New' });
  await (other.refresh(), settle());
  expect(Object.keys(tab.rows())).toEqual(['c']);
});

// Each field has one writer, so the server must end with the last value that was written to it.
it('loses no edit, whatever fails and whenever', async () => {
  for (let seed = 1; seed <= 12 * Number(process.env.TIMES ?? 1); seed++) {
    const [below, luck] = [seeded(seed * 7919), seeded(seed)];
    await twoTabsWithARow();
    const expected = new Map([['a', { id: 'a', title: 'Paint', note: 'Door' }]]);
    const mishap = (faults) => () => pause(luck(4)).then(() => faults[luck(8)]);
    [server.before, server.after] = [mishap(['no connection', 503]), mishap(['no connection'])];
    let typist = 0;
    for (let n = 0; n < 40; n++) {
      const tab = tabs[typist];
      const id = [...expected.keys()][below(expected.size)];
      const write = (id, fields) => expected.set(id, { ...expected.get(id), id, ...fields });
      const roll = below(12);
      if (roll < 6) {
        const target = roll === 0 ? `r${n}` : id;
        tab.edit(target, { title: `${n} ` });
        write(target, { title: `${n}` });
      } else if (roll === 6 && id !== 'a') {
        tab.remove(id);
        expected.delete(id);
      } else if (roll === 7) {
        server.apply('PATCH', 'a', { note: `${n}` });
        write('a', { note: `${n}` });
      } else if (roll === 8) {
        // Nobody changes tabs faster than a save.
        await tab.flush();
        focused = tabs[(typist = 1 - typist)];
        await focused.flush();
      } else if (roll === 9) {
        await tab.close();
        await openTab();
        typist = 1;
      } else void tabs[below(2)].tick();
      await pause(below(6));
    }
    server.before = server.after = () => {};
    await settle();
    const stored = [...server.rows].map(([id, row]) => [id, { ...row, updatedAt: undefined }]);
    expect(Object.fromEntries(stored), `seed ${seed}`).toEqual(Object.fromEntries(expected));
    await tearDown();
    await setUp();
  }
});
