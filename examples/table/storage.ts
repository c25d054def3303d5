// The history goes into IndexedDB as a journal: one numbered line for each save, holding only what is new.
import { UndoHistory } from 'frostwork';
import { openJournal } from 'frostwork/serialize';
import { createStore, get, promisifyRequest, set } from 'idb-keyval';
import { type Chores, sampleChores } from './chores';
import { historyFromPatches } from './patch-storage';
import { shown, type Store, UNDO_LIMIT } from './store';

const database = createStore('frostwork-table', 'chores');
const LINE_KEYS = IDBKeyRange.bound(0, Infinity);

/** With more lines than this, opening starts by compacting them. */
const MOST_LINES = 500;

/** Resolves once this is the only tab that may write. It then stays so until it closes. */
export async function becomeWriter(onWait: () => void) {
  const take = (ifAvailable: boolean) =>
    new Promise((resolve, reject) => {
      const hold = (lock: Lock | null) => (resolve(lock), lock && new Promise(() => {}));
      navigator.locks.request('frostwork-table', { ifAvailable }, hold).catch(reject);
    });
  if (await take(true)) return;
  onWait();
  await take(false);
}

/** Gives the saved history, and a function that saves another. On a first visit, the history holds the sample. */
export async function openStorage() {
  const lines: string[] = await database('readonly', (table) => promisifyRequest(table.getAll(LINE_KEYS)));
  const journal = openJournal<UndoHistory<Chores>>(lines);
  const history = journal.value ?? (await firstHistory());
  /** How many lines are stored, or 0 if they must all be replaced, as after a write that failed. */
  let count = lines.length > MOST_LINES ? 0 : lines.length;

  async function save(next: UndoHistory<Chores>) {
    const [key, isFirst] = [count, !journal.value];
    const line = journal.append(next);
    count = 0;
    await (key > 0 ? set(key, line, database) : replaceAll(isFirst ? line : journal.compact()));
    count = key + 1;
  }

  if (count === 0) await save(history);
  return { history, save };
}

async function firstHistory() {
  const origin = await get<string>('origin', database);
  return origin
    ? historyFromPatches(origin, await get('journal', database))
    : UndoHistory.of(sampleChores(), { limit: UNDO_LIMIT });
}

/** In one transaction, so that a crash leaves either the old contents or the new. */
const replaceAll = (line: string) =>
  database('readwrite', (table) => {
    table.clear();
    table.put(line, 0);
    return promisifyRequest(table.transaction);
  });

/** Saves the history whenever it changes, one write at a time. */
export function keepSaved(store: Store, save: (history: UndoHistory<Chores>) => Promise<void>) {
  let saved = store.getState().chores;
  let isWriting = false;

  store.subscribe(async () => {
    if (isWriting || store.getState().chores === saved) return;
    isWriting = true;
    saved = store.getState().chores;
    store.dispatch(shown({ saving: 'Saving…' }));
    const saving = await save(saved).then(
      () => 'Saved',
      (error) => `Not saved: ${error}`,
    );
    isWriting = false;
    store.dispatch(shown({ saving })); // This calls the listener again, for any change made meanwhile.
  });

  addEventListener('beforeunload', (event) => {
    if (store.getState().display.saving !== 'Saved') event.preventDefault();
  });
}
