// The rows are too many for localStorage, and too many to write out after each keystroke. So they go into
// IndexedDB once, and each save writes only the patches that lead from them through the history.
import { weakMapMemoize } from '@reduxjs/toolkit';
import { applyPatch, diff, UndoHistory } from 'frostwork';
import { parse, stringify } from 'frostwork/serialize';
import { createStore, get, set } from 'idb-keyval';
import { sampleChores, type Chores } from './chores';
import { savingChanged, UNDO_LIMIT, type Store } from './store';

const database = createStore('frostwork-table', 'chores');

// Removing 25,000 rows makes a long patch, which should not be worked out again for every later save.
const patchBetween = weakMapMemoize((before: Chores, after: Chores) => JSON.stringify(diff(before, after)));

function toJournal(origin: Chores, { past, present, future, index }: UndoHistory<Chores>) {
  const versions = [origin, ...past, present, ...future];
  return { index, patches: versions.slice(1).map((version, i) => patchBetween(versions[i], version)) };
}

function fromJournal(origin: Chores, journal: ReturnType<typeof toJournal>) {
  const [first, ...rest] = journal.patches.map((text) => JSON.parse(text));
  let history = UndoHistory.of(applyPatch(origin, first), { limit: UNDO_LIMIT });
  for (const patch of rest) history = history.record(applyPatch(history.present, patch));
  // A step that ended where it began has an empty patch, and is not recorded again.
  return history.jump(rest.slice(0, journal.index).filter((patch) => patch.length > 0).length);
}

/** The saved rows and history. On a first visit, the sample. */
export async function load() {
  const text = await get<string>('origin', database);
  const origin = text ? (parse(text) as Chores) : sampleChores();
  if (!text) await set('origin', stringify(origin), database);
  const journal = await get('journal', database);
  return { origin, history: fromJournal(origin, journal ?? { index: 0, patches: ['[]'] }) };
}

/** Saves the history whenever it changes, one write at a time. */
export function keepSaved(store: Store, origin: Chores) {
  let saved = store.getState().chores;
  let writing = false;

  store.subscribe(async () => {
    if (writing || store.getState().chores === saved) return;
    writing = true;
    store.dispatch(savingChanged('Saving…'));
    await new Promise((resolve) => setTimeout(resolve, 250));
    saved = store.getState().chores;
    const status = await set('journal', toJournal(origin, saved), database).then(
      () => 'Saved',
      (error) => `Not saved: ${error}`,
    );
    writing = false;
    store.dispatch(savingChanged(status)); // This calls the listener again, for any change made meanwhile.
  });

  addEventListener('beforeunload', (event) => {
    if (store.getState().saving !== 'Saved') event.preventDefault();
  });
}
