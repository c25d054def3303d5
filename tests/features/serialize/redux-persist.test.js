import { readFileSync } from 'node:fs';
import { legacy_createStore } from '@reduxjs/toolkit';
import { createMigrate, persistReducer, persistStore } from 'redux-persist';
import { expect, it } from 'vitest';
import { fromReduxPersist } from '../../../src/features/serialize/index';
import * as frostwork from '../../../src/index';
import { options, persistedSample } from './persisted-samples';

const stored = (version) =>
  readFileSync(new URL(`fixtures/redux-persist/version-${version}.json`, import.meta.url), 'utf8');

it.each([1, 2, 3, 4])('opens what the transform stored in version %i', (version) => {
  const [state, expected] = [fromReduxPersist(stored(version), options), persistedSample(version, frostwork)];
  expect(Object.keys(state)).toEqual(Object.keys(expected));
  for (const key of Object.keys(expected)) {
    expect(state[key].constructor).toBe(expected[key].constructor);
    expect(JSON.stringify(state[key])).toBe(JSON.stringify(expected[key]));
  }
  expect(state.board.present.get(3).tags).toStrictEqual(frostwork.List.of('</script>'));
  expect(state.chosen.has({ id: 1 })).toBe(true);
  expect(state.settings.since).toEqual(new Date(5));
  expect(state.shared?.undoLabel).toBe(expected.shared?.undoLabel);
});

it('opens what redux-persist stores with no transform', async () => {
  const state = { todos: [{ text: 'a "b"' }], search: '', count: 0, nothing: null };
  let text;
  const storage = { getItem: async () => undefined, setItem: async (_, given) => void (text = given) };
  const store = legacy_createStore(
    persistReducer({ key: 'root', storage, timeout: 0 }, (old = state) => old),
  );
  const persistor = await new Promise((resolve) => {
    const made = persistStore(store, null, () => resolve(made));
  });
  await persistor.flush();
  expect(fromReduxPersist(text)).toStrictEqual(state);
});

it("keeps the version that redux-persist's migrations go by", async () => {
  const migrate = createMigrate({ 7: expect.unreachable, 8: (state) => ({ ...state, search: 'new' }) });
  expect((await migrate(fromReduxPersist(stored(1), options), 8)).search).toBe('new');
});

it('accepts a byte-order mark, any line ends and a slice called __proto__', () => {
  const state = fromReduxPersist('\uFEFF{\r\n"__proto__": "{\\"a\\":1}"\r\n}\r\n');
  expect([Object.entries(state), state.a]).toEqual([[['__proto__', { a: 1 }]], undefined]);
});

it.each([
  [null, TypeError, 'text must be a string, got null'],
  ['', SyntaxError, 'cannot load the text'],
  [stored(1).slice(0, 500), SyntaxError, 'cannot load the text'],
  ['{"todos":[]}', SyntaxError, 'not from redux-persist'],
  ['[]', SyntaxError, 'not from redux-persist'],
  ['{"secret":"U2FsdGVk"}', SyntaxError, 'cannot load the slice "secret"'],
  [stored(1), TypeError, /the slice "chosen".*needs the comparer "byId"/],
  [stored(1).replace(/(version\\+":)1/, '$19'), RangeError, /the slice "board".*version 9/],
])('names what is wrong with text %#', (text, Kind, message) => {
  expect(() => fromReduxPersist(text)).toThrow(Kind);
  expect(() => fromReduxPersist(text)).toThrow(message);
});
