import 'fake-indexeddb/auto';
import { onTestFinished, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { keyBy, SharedHistory } from '../../../src/index';
import { autosave, indexedDbStorage, webStorage } from '../../../src/integrations/storage/index';
import { range } from '../../support/sequences';

let count = 0;

/** Savers of one name tell each other of their writes. With a name for each, only the test decides who reads when. */
export const freshName = () => `test ${process.pid} ${count++}`;

/**
 * A backend over a Map, whose keys leave the storage's name out, so that those of layout 1 start with a colon. `before(key, value)` is called ahead of each write, and may
 * throw. `delay()` makes every call asynchronous.
 */
export function backendOver(items, { before, after, delay, quota = Infinity } = {}) {
  const call = (action) => (key, value) => {
    const run = () => action(key.replace(/^frostwork(\.[^.]*\.|:[^:]*(?=:))/, ''), value);
    return delay ? delay().then(run) : run();
  };
  const write = (key, value) => {
    before?.(key, value);
    if (value === undefined) items.delete(key);
    else if (lengthOf(items) - (items.get(key)?.length ?? 0) + value.length <= quota) items.set(key, value);
    else throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    after?.(key, value);
  };
  return { getItem: call((key) => items.get(key) ?? null), setItem: call(write), removeItem: call(write) };
}

/** Keeps errors off the console until the test ends, and gives a function that lists their messages. */
export function spyOnLog() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([error]) => error.message ?? error);
}

export const lengthOf = (items) => [...items.values()].reduce((total, text) => total + text.length, 0);

export const storageOver = (items, hooks) => webStorage(freshName(), backendOver(items, hooks));

/** Each gives a function that makes one more tab's storage over the same data. */
export const PLACES = {
  'a synchronous backend'() {
    const items = new Map();
    return () => storageOver(items);
  },
  'an asynchronous backend'() {
    const items = new Map();
    return () => storageOver(items, { delay: () => Promise.resolve() });
  },
  IndexedDB() {
    const name = freshName();
    return () => indexedDbStorage(name);
  },
};

export const rowsOf = (size) =>
  keyBy(
    range(size).map((id) => ({ id, title: `Row ${id}`, n: 0 })),
    (row) => row.id,
  );

export const boardOf = (size, limit = 20) => ({ board: SharedHistory.of(rowsOf(size), { limit }) });

/** Every field that the tests save. A store may lack any but one. */
export const KEYS =
  'board log tags gone added a b n m x name title set notes rows in text list counter actions __proto__'.split(
    ' ',
  );

/** A zustand store that is being saved until the test ends. */
export async function openTab(state, storage, options) {
  const isBlank = Object.keys(state).length === 0;
  const store = createStore(() => (isBlank ? { none: undefined } : state));
  const saver = await autosave(store, { storage, keys: [...KEYS, 'none'], ...options });
  // Without a listener, a failure is logged.
  saver.subscribe(() => {});
  onTestFinished(() => saver.close().catch(() => {}));
  const change = (updater) => store.setState(({ board }) => ({ board: updater(board) }));
  return {
    store,
    saver,
    change,
    edit: (id, fields) =>
      change((board) => board.update((rows) => rows.set(id, { ...rows.get(id), id, ...fields }))),
    rows: () => store.getState().board.present,
  };
}

/** What a new tab would find. It writes nothing to `items`. */
export async function stateIn(items, options) {
  const { store, saver } = await openTab({}, storageOver(new Map(items)), options);
  await saver.close();
  return store.getState();
}
