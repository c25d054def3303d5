// What a release has stored opens in every later one. The fixtures are never edited.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { indexedDbStorage, webStorage } from '../../../src/integrations/storage/index';
import { backendOver, openTab } from './helpers';
import { openSite } from './pages';
import { EDITS, firstState, OPTIONS, UNSAVED_EDIT } from './sample';

const fixture = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'));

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
  const items = new Map(fixture('layout-1-web-storage'));
  const storage = webStorage('sample', backendOver(items));
  const { saver } = await openTab({}, storage, OPTIONS);
  expect([...items.keys()].sort()).toEqual(['frostwork:sample:mark', 'frostwork:sample:snapshot']);
  expect(items.get('frostwork:sample:snapshot')).toMatch(/^\{"autosave":2,/);
  await saver.clear();
  expect([...items.keys()]).toEqual(['cleared']);
});

it('what a tab of layout 1 saves after a clear does not reach the next user', async () => {
  const stored = {
    'web-storage': [...fixture('layout-1-web-storage'), ['frostwork.sample.cleared', 'word']],
    'indexed-db': [...fixture('layout-1-indexed-db'), ['cleared', 'word']],
  };
  for (const [kind, entries] of Object.entries(stored)) {
    const { store, saver } = await openTab(
      { tags: 'none' },
      await RESTORE[kind](entries, 'cleared'),
      OPTIONS,
    );
    expect([store.getState(), saver.status]).toEqual([{ tags: 'none' }, 'saved']);
  }
});

it('a failure to read a log of layout 1 is not taken for empty storage', async () => {
  const items = new Map(fixture('layout-1-web-storage'));
  const getItem = (key) => (items.has(key) ? Promise.reject(new Error('The disk is busy')) : null);
  const storage = webStorage('sample', { ...backendOver(items), getItem });
  await expect(openTab({}, storage, OPTIONS)).rejects.toThrow('The disk is busy');
  expect([...items]).toEqual(fixture('layout-1-web-storage'));
});

it('a note of layout 2 is added to its log', async () => {
  const { store } = await openSite(new Map(fixture('layout-2-note')), 'sample').open({}, OPTIONS);
  const expected = [...EDITS, UNSAVED_EDIT].reduce(
    (state, edit) => ({ ...state, ...edit(state) }),
    firstState(),
  );
  expect(contentsOf(store.getState())).toEqual(contentsOf(expected));
});
