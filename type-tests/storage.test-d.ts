import { configureStore, legacy_createStore } from '@reduxjs/toolkit';
import { List } from 'frostwork';
import { autosave, autosaveEnhancer, indexedDbStorage, type Saver, webStorage } from 'frostwork/storage';
import { drafts } from 'frostwork/zustand';
import { useSyncExternalStore } from 'react';
import { expectError, expectType } from 'tsd';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';

const storage = indexedDbStorage('notes');
declare const backend: {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
  removeItem(key: string): void;
};
const notes = (state = List.empty<string>()) => state;

const redux = configureStore({ reducer: { notes }, enhancers: (all) => all().concat(autosaveEnhancer) });
expectType<{ notes: List<string> }>(redux.getState());
expectType<Promise<Saver>>(autosave(redux, { storage, keys: ['notes'] }));
expectError(autosave(redux, { storage, keys: ['note'] }));
expectError(autosave(redux, {}));
expectError(autosave(redux, { storage: backend }));
expectType<Promise<Saver>>(autosave(legacy_createStore(notes, autosaveEnhancer), { storage }));

const useStore = create<{ notes: List<string>; add(): void }>()(
  devtools(drafts((set) => ({ notes: List.empty(), add: () => set((state) => void state.notes.push('')) }))),
);
expectType<Promise<Saver>>(
  autosave(useStore, {
    storage: webStorage('notes', backend),
    keys: ['notes'],
    version: 3,
    migrations: {
      2: (old: { lines: string[] }) => ({ notes: old.lines }),
      3: async (old: { notes: string[] }) => ({ notes: List.from(old.notes) }),
    },
  }),
);

expectError(
  autosave(useStore, { storage, keys: ['notes'], version: 2, migrations: { 2: () => ({ notes: ['a'] }) } }),
);

declare const saver: Saver;
expectType<'saved' | 'saving' | 'failed' | 'cleared'>(
  useSyncExternalStore(saver.subscribe, () => saver.status),
);
expectType<string | undefined>(saver.error?.message);

webStorage('notes', { getItem: async () => null, setItem: async () => {}, removeItem: async () => {} });
