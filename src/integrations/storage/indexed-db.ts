// The log in IndexedDB, with a slot's number for its key. A snapshot takes the next slot as a line does, and the last one
// counts.
//
// A write makes all its requests at once and commits, so it never waits for this page. It ends even if the page is
// frozen or closed, and holds up no other tab. So a write cannot look before it acts. It relies on `add`, which fails if
// the slot is taken, and checks afterwards that the slot was the next one. If it was not, a compaction has passed it, and
// the write lies before the last snapshot, where no reader looks.
import { type IDBPDatabase, type IDBPObjectStore, type IDBPTransaction, openDB } from 'idb';
import { checksum } from '../../features/serialize/journal/checksum';
import { wrongArgument } from '../../support/arguments';
import {
  type AutosaveStorage,
  type Cursor,
  damagedStorage,
  firstSlot,
  isSnapshotText,
  lineText,
  type Log,
  type News,
  prefixFor,
  randomWord,
  readLineIn,
  readOut,
  readSnapshot,
  SIGN,
  type Snapshot,
  snapshotText,
  watchClearing,
} from './log';
import { notesIn, removeNotes } from './notes';
import { browserStorage } from './page';

/**
 * Storage in the IndexedDB database `frostwork:<name>`. Choose it for anything large: it holds gigabytes, and writes in the
 * background. O(1).
 */
export function indexedDbStorage(name: string): AutosaveStorage {
  if (typeof name !== 'string') wrongArgument('indexedDbStorage', 'name', 'a string', name);
  const open = (): IndexedDbLog => new IndexedDbLog(name);
  async function once<T>(action: (log: IndexedDbLog) => Promise<T>): Promise<T> {
    const log = open();
    return action(log).finally(() => log.close());
  }
  return {
    read: () => once(async (log) => readOut([...(await log.readAll())[1], ...notesIn(log).values()])),
    clear: () => once((log) => log.clear(false)),
    _open: open,
  };
}

const TABLE = 'log';
/** The first writer adds this key, so that of two who found nothing stored, one fails. */
const STARTED = 'started';
/** See `watchClearing`. */
const CLEARED = 'cleared';
/** The key of `SIGN`, below all slots. */
const SIGNED = 0;

interface Seen extends Cursor {
  /** The checksum of what the slot holds, which names the slot. */
  readonly last: string;
}

const seenAt = (slot: number, text: unknown): Seen => ({ slot, last: checksum(String(text)) });

/** A line that has been damaged does not pass, as nothing that is added to it could ever be read. */
const isAt = (seen: Seen, text: unknown): boolean => checksum(String(text)) === seen.last;

type Mode = 'readonly' | 'readwrite';

const slots = (from = SIGNED + 1, to = Infinity): IDBKeyRange => globalThis.IDBKeyRange.bound(from, to);

class IndexedDbLog implements Log<Seen> {
  readonly name: string;
  readonly prefix: string;
  readonly tabKey: string;
  readonly noteStorage = browserStorage('localStorage');
  private database: IDBPDatabase | undefined = undefined;
  private readonly checkCleared = watchClearing();

  constructor(name: string) {
    this.name = `frostwork:${name}`;
    this.prefix = `${prefixFor(name)}db.`;
    this.tabKey = `${this.prefix}tab`;
  }

  async read(seen: Seen | undefined): Promise<News<Seen> | undefined> {
    if (seen) {
      const [keys, texts] = await this.transact('readonly', (table) => [
        table.getAllKeys(slots(seen.slot)),
        table.getAll(slots(seen.slot)),
      ]);
      if (isAt(seen, texts[0])) return newsIn(keys.slice(1) as number[], texts.slice(1), seen);
    }
    const [keys, texts, started, [cleared]] = await this.readAll();
    this.checkCleared(cleared);
    // A tab may have written just after all was cleared, and have closed before it could take that back.
    return started.length > 0 || (!cleared && texts.some(isSnapshotText))
      ? newsIn(keys as number[], texts, undefined)
      : undefined;
  }

  readAll(): Promise<unknown[][]> {
    return this.transact('readonly', (table) => [
      table.getAllKeys(slots()),
      table.getAll(slots()),
      table.getAllKeys(STARTED),
      table.getAll(CLEARED),
    ]);
  }

  append(seen: Seen, line: string): Promise<Seen | undefined> {
    return this.add(seen, seen.slot + 1, lineText(seen.slot + 1, line));
  }

  async replace(seen: Seen | undefined, snapshot: Snapshot): Promise<Seen | undefined> {
    const slot = seen ? seen.slot + 1 : firstSlot();
    const cursor = await this.add(seen, slot, snapshotText(snapshot, { from: slot, slot }));
    if (cursor && seen) await this.transact('readwrite', (table) => [table.delete(slots(SIGNED, seen.slot))]);
    return cursor;
  }

  async clear(closesOthers: boolean): Promise<void> {
    await this.transact('readwrite', (table) => [
      table.delete(slots(SIGNED)),
      table.delete(STARTED),
      ...(closesOthers ? [table.put(randomWord(), CLEARED), table.put(SIGN, SIGNED)] : []),
    ]);
    removeNotes(this);
  }

  close(): void {
    this.database?.close();
    this.database = undefined;
  }

  private async add(seen: Seen | undefined, slot: number, text: string): Promise<Seen | undefined> {
    try {
      // A slot that is as it was seen has not been cleared either.
      const [found] = await this.transact('readwrite', (table) =>
        seen
          ? [table.getAll(slots(seen.slot), 2), table.add(text, slot)]
          : [table.getAll(CLEARED), table.add(text, slot), table.add(true, STARTED)],
      );
      let isKept = false;
      try {
        if (!seen) this.checkCleared(found[0]);
        isKept = !seen || (found.length === 1 && isAt(seen, found[0]));
        if (isKept) return seenAt(slot, text);
      } finally {
        if (!isKept)
          await this.transact('readwrite', (table) =>
            [slot, ...(seen ? [] : [STARTED])].map((key) => table.delete(key)),
          );
      }
    } catch (error) {
      if ((error as Error | undefined)?.name !== 'ConstraintError') throw error;
    }
    return undefined;
  }

  private async transact<M extends Mode>(
    mode: M,
    ask: (table: IDBPObjectStore<unknown, [string], string, M>) => Promise<unknown>[],
  ): Promise<unknown[][]> {
    let transaction: IDBPTransaction<unknown, [string], M> | undefined;
    try {
      transaction = this.database?.transaction(TABLE, mode, { durability: 'strict' });
    } catch {
      // The browser has closed the database, as it does when the site's data is cleared.
      this.close();
    }
    transaction ??= (await this.connect()).transaction(TABLE, mode, { durability: 'strict' });
    const requests = [...ask(transaction.store), transaction.done];
    // A read is never committed: Chromium would then end it before a large value has come from the disk.
    if (mode === 'readwrite') transaction.commit();
    const errors: Error[] = [];
    await Promise.all(requests.map((request) => request.catch((error: Error) => errors.push(error))));
    // One failure aborts all the other requests.
    if (errors.length > 0)
      throw errors.find(({ name }) => name !== 'AbortError') ?? transaction.error ?? errors[0];
    return Promise.all(requests) as Promise<unknown[][]>;
  }

  private async connect(): Promise<IDBPDatabase> {
    if (!globalThis.indexedDB?.open || typeof globalThis.IDBKeyRange !== 'function')
      throw new TypeError(
        'indexedDbStorage: there is no IndexedDB here, so call autosave in the browser only',
      );
    return (this.database = await openDB(this.name, 1, {
      upgrade: (database) => void database.createObjectStore(TABLE),
      // Somebody wants to delete it, and would otherwise wait for this tab.
      blocking: () => this.close(),
    }));
  }
}

function newsIn(keys: number[], texts: unknown[], seen: Seen | undefined): News<Seen> {
  const start = texts.findLastIndex(isSnapshotText);
  if (start < 0 && !seen) damagedStorage('the snapshot is missing');
  const snapshot = start < 0 ? undefined : readSnapshot(texts[start]);
  let slot = snapshot ? keys[start] : seen!.slot;
  const lines = texts.slice(start + 1).map((text, i) => {
    if (keys[start + 1 + i] !== ++slot) damagedStorage(`the line in slot ${slot} is missing`);
    return readLineIn(slot, text);
  });
  return { snapshot, lines, cursor: texts.length > 0 ? seenAt(slot, texts.at(-1)) : seen! };
}
