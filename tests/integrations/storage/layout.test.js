// What a release has stored opens in every later one. The fixtures are never edited.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { indexedDbStorage, webStorage } from '../../../src/integrations/storage/index';
import { openTab } from './helpers';
import { EDITS, firstState, OPTIONS } from './sample';

const fixture = (name) => JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'));

const RESTORE = {
  'layout-1-web-storage'(entries) {
    const items = new Map(entries);
    const [getItem, setItem, removeItem] = [items.get, items.set, items.delete].map((method) =>
      method.bind(items),
    );
    return webStorage('sample', { getItem, setItem, removeItem });
  },
  async 'layout-1-indexed-db'(entries) {
    const request = indexedDB.open('frostwork:sample', 1);
    request.onupgradeneeded = () => {
      const table = request.result.createObjectStore('log');
      for (const [key, value] of entries) table.add(value, key);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    return indexedDbStorage('sample');
  },
};

const contentsOf = ({ board, tags }) => [
  JSON.stringify(board),
  [...board.labels],
  board.limit,
  board.present.get(3).due,
  tags,
];

it.each(Object.keys(RESTORE))('%s opens whole, and can be added to', async (name) => {
  const storage = await RESTORE[name](fixture(name));
  const { store, saver } = await openTab({}, storage, OPTIONS);
  const expected = EDITS.reduce((state, edit) => ({ ...state, ...edit(state) }), firstState());
  expect(contentsOf(store.getState())).toEqual(contentsOf(expected));
  store.setState(EDITS[0]);
  await saver.close();
  expect(contentsOf((await openTab({}, storage, OPTIONS)).store.getState())).toEqual(
    contentsOf(store.getState()),
  );
});
