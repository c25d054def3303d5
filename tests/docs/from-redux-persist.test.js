// The manual's way from redux-persist to autosave.
import { List } from 'frostwork';
import { stringify } from 'frostwork/serialize';
import { webStorage } from 'frostwork/storage';
import { afterEach, expect, it, vi } from 'vitest';
import { importExample } from './import-example.js';

const { openStore } = await importExample('docs/saving.md', 'fromReduxPersist');
const OLD = JSON.stringify({
  notes: JSON.stringify({ '@@frostwork/persist': stringify(List.of('a', 'b')) }),
});

afterEach(() => vi.unstubAllGlobals());

/** One visit to the page, in which no write lands after the first `writes`. */
async function visit(items, writes = Infinity, edit = undefined) {
  const guarded = (write) => (key, value) => {
    if (writes-- <= 0) throw new Error('The page has closed');
    write(key, value);
  };
  const backend = {
    getItem: (key) => items.get(key) ?? null,
    setItem: guarded((key, value) => items.set(key, value)),
    removeItem: guarded((key) => items.delete(key)),
  };
  vi.stubGlobal('localStorage', backend);
  const { store, saver } = await openStore(webStorage('app', backend));
  if (edit) store.replaceReducer(({ notes }) => ({ notes: notes.includes(edit) ? notes : notes.push(edit) }));
  await saver.close();
  return [...store.getState().notes];
}

it('loses nothing, wherever the page closes', async () => {
  let closings = 0;
  for (let isDone = false; !isDone; closings++) {
    const items = new Map([['persist:root', OLD]]);
    await visit(items, closings).catch((error) => expect(error.message).toBe('The page has closed'));
    isDone = !items.has('persist:root');
    expect(await visit(items, Infinity, 'c')).toEqual(['a', 'b', 'c']);
    expect(items.has('persist:root')).toBe(false);
    expect(await visit(items)).toEqual(['a', 'b', 'c']);
  }
  expect(closings).toBeGreaterThan(2);
});

it('prefers later edits to an old item that is still there', async () => {
  const items = new Map([['persist:root', OLD]]);
  await visit(items, Infinity, 'c');
  expect(await visit(items.set('persist:root', OLD))).toEqual(['a', 'b', 'c']);
});

it('writes nothing if the old item cannot be read', async () => {
  const items = new Map([['persist:root', OLD.slice(0, -9)]]);
  await expect(visit(items)).rejects.toThrow('fromReduxPersist: cannot load the text');
  expect([...items.keys()]).toEqual(['persist:root']);
});
