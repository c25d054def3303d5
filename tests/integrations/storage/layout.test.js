// What a release has stored opens in every later one. The fixtures are never edited.
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { List } from '../../../src/index';
import { indexedDbStorage, webStorage } from '../../../src/integrations/storage/index';
import { range } from '../../support/sequences';
import { backendOver, freshName, openTab, stateIn, storageOver } from './helpers';
import { openSite } from './pages';
import { EDITS, firstState, OPTIONS, UNSAVED_EDIT } from './sample';

const fixture = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'));

/** With the keys that `backendOver` uses. */
const firstLayout = () =>
  fixture('layout-1-web-storage').map(([key, text]) => [key.replace('frostwork:sample', ''), text]);

const RESTORE = {
  'web-storage'(entries) {
    const items = new Map(entries);
    const [getItem, setItem, removeItem] = [items.get, items.set, items.delete].map((method) =>
      method.bind(items),
    );
    return webStorage('sample', { getItem, setItem, removeItem });
  },
  async 'indexed-db'(entries, layout) {
    const request = indexedDB.open(`frostwork:sample ${layout}`, 1);
    request.onupgradeneeded = () => {
      const table = request.result.createObjectStore('log');
      for (const [key, value] of entries) table.add(value, key);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    return indexedDbStorage(`sample ${layout}`);
  },
};

const contentsOf = ({ board, tags }) => [
  JSON.stringify(board),
  [...board.labels],
  board.limit,
  board.present.get(3).due,
  tags,
];

const CASES = [1, 2].flatMap((layout) => Object.keys(RESTORE).map((kind) => [layout, kind]));

it.each(CASES)('layout %i in %s opens whole, and can be added to', async (layout, kind) => {
  const storage = await RESTORE[kind](fixture(`layout-${layout}-${kind}`), layout);
  const { store, saver } = await openTab({}, storage, OPTIONS);
  const expected = EDITS.reduce((state, edit) => ({ ...state, ...edit(state) }), firstState());
  expect(contentsOf(store.getState())).toEqual(contentsOf(expected));
  store.setState(EDITS[0]);
  await saver.close();
  expect(contentsOf((await openTab({}, storage, OPTIONS)).store.getState())).toEqual(
    contentsOf(store.getState()),
  );
});

it('a log of layout 1 is upgraded under its own keys, so that a tab of that release stops', async () => {
  const items = new Map(firstLayout());
  const storage = webStorage('sample', backendOver(items));
  const { saver } = await openTab({}, storage, OPTIONS);
  expect([...items.keys()].sort()).toEqual([':mark', ':snapshot']);
  expect(items.get(':snapshot')).toMatch(/^\{"autosave":2,/);
  await saver.clear();
  expect([...items.keys()]).toEqual(['cleared', ':snapshot']);
});

// Release 0.2 refuses a snapshot that begins so, whatever follows, and then writes nothing.
describe('a tab of layout 1 finds a later layout where it looks for a snapshot', () => {
  const LATER = /^\{"autosave":2\D/;

  it('in web storage, from the first write on, after a clear, and after the storage has been emptied', async () => {
    const [items, found] = [new Map(), []];
    const { store, saver } = await openTab(
      { n: 1 },
      storageOver(items, { after: () => found.push(items.get(':snapshot')) }),
    );
    items.clear();
    store.setState({ n: 2 });
    await saver.flush();
    await saver.clear();
    for (const text of [...found.slice(0, 6), items.get(':snapshot')]) expect(text).toMatch(LATER);
  });

  it.each([
    [['getItem', 'setItem'], 0],
    [['setItem'], 1],
  ])('unless %j refuse such keys, and then not every write tries', async (methods, expected) => {
    const backend = backendOver(new Map());
    for (const method of methods) {
      const call = backend[method];
      backend[method] = vi.fn((key, text) => (key.includes(':') ? JSON.parse('{') : call(key, text)));
    }
    const { store, saver } = await openTab({ n: 0 }, webStorage(freshName(), backend));
    for (const n of range(1, 6)) await (store.setState({ n }), saver.flush());
    expect(backend.setItem.mock.calls.filter(([key]) => key.includes(':'))).toHaveLength(expected);
  });

  it('in IndexedDB, after a clear', async () => {
    const name = freshName();
    await (await openTab({ n: 1 }, indexedDbStorage(name))).saver.clear();
    const request = (made) => new Promise((resolve) => (made.onsuccess = () => resolve(made.result)));
    const table = (await request(indexedDB.open(`frostwork:${name}`))).transaction('log').objectStore('log');
    expect(await request(table.getAll(IDBKeyRange.bound(0, Infinity)))).toEqual([
      expect.stringMatching(LATER),
    ]);
    expect((await openTab({ n: 2 }, indexedDbStorage(name))).store.getState()).toEqual({ n: 2 });
  });
});

it('a log that a tab of layout 1 has started all the same is taken in, and upgraded', async () => {
  const items = new Map();
  const { store, saver } = await openTab({ n: 1 }, storageOver(items), OPTIONS);
  for (const [key, text] of firstLayout()) items.set(key, text);
  store.setState({ n: 2 });
  await saver.flush();
  const { n, board } = await stateIn(items, OPTIONS);
  expect([n, board.present.get(17).title, items.get(':snapshot').slice(0, 14)]).toEqual([
    2,
    'Édit\n17',
    '{"autosave":2,',
  ]);
});

it('a failure to read a log of layout 1 is not taken for empty storage', async () => {
  const items = new Map(firstLayout());
  const getItem = (key) =>
    items.has(key.replace('frostwork:sample', '')) ? Promise.reject(new Error('The disk is busy')) : null;
  const storage = webStorage('sample', { ...backendOver(items), getItem });
  await expect(openTab({}, storage, OPTIONS)).rejects.toThrow('The disk is busy');
  expect([...items]).toEqual(firstLayout());
});

it('a note of layout 2 is added to its log', async () => {
  const { store } = await openSite(new Map(fixture('layout-2-note')), 'sample').open({}, OPTIONS);
  const expected = [...EDITS, UNSAVED_EDIT].reduce(
    (state, edit) => ({ ...state, ...edit(state) }),
    firstState(),
  );
  expect(contentsOf(store.getState())).toEqual(contentsOf(expected));
});

it('a note of layout 2 with splices and a partial row is added to its log', async () => {
  const site = openSite(new Map(fixture('layout-2-splices')), 'sample');
  const { list, rows } = (await site.open({ list: List.empty(), rows: List.empty() })).store.getState();
  expect([...list]).toEqual([...range(400).with(9, 'a'), 'b']);
  expect([...rows]).toEqual([{ id: 1, title: 'c', points: range(400) }]);
});
