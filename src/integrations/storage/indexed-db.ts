// The log in IndexedDB, with a slot's number for its key. A snapshot takes the next slot as a line does, and the last one
// counts.
//
// A write makes all its requests at once and commits, so it never waits for this page. It ends even if the page is
// frozen or closed, and holds up no other tab. So a write cannot look before it acts. It relies on `add`, which fails if
// the slot is taken, and checks afterwards that the slot was the next one. If it was not, a compaction has passed it, and
// the write lies before the last snapshot, where no reader looks.
import { type IDBPDatabase, type IDBPObjectStore, openDB } from 'idb';
import { checksum } from '../../features/serialize/journal/checksum';
import { wrongArgument } from '../../support/arguments';
import { attempt } from '../../support/attempt';
import { damagedStorage, isSnapshot, lineText, readLineIn, readSnapshot, SIGN, snapshotText } from './layout';
import { firstSlot, Log, type News, randomWord, type Snapshot } from './log';
import { browserStorage } from './platform';
import { type AutosaveStorage, storageOf } from './storage';

/**
 * Storage in the IndexedDB database `frostwork:<name>`. Choose it for anything large: it holds gigabytes, and writes in the
 * background. O(1).
 */
export function indexedDbStorage(name: string): AutosaveStorage {
  if (typeof name !== 'string') wrongArgument('indexedDbStorage', 'name', 'a string', name);
  return storageOf(() => new IndexedDbLog(name, 'db.'));
}

const TABLE = 'log';
/** The first writer adds this key, so that of two who found nothing stored, one fails. */
const STARTED = 'started';
/** See `isCleared`. */
const CLEARED = 'cleared';
/** The key of `SIGN`, below all slots. */
const SIGNED = 0;

interface Seen {
  /** The last slot in use. */
  readonly slot: number;
  /** The checksum of what it holds. A line that has been damaged does not match, as nothing that is added to it could ever be read. */
  readonly sum: string;
}

const sumOf = (text: unknown): string => checksum(String(text));

const slots = (from = SIGNED + 1, to = Infinity): IDBKeyRange => globalThis.IDBKeyRange.bound(from, to);

class IndexedDbLog extends Log<Seen> {
  readonly tabKey = `${this.prefix}tab`;
  readonly noteStorage = browserStorage('localStorage');
  private database: IDBPDatabase | undefined = undefined;

  async read(seen: Seen | undefined): Promise<News<Seen> | undefined> {
    const [texts, [cleared] = [], [isStarted] = []] = await this.transact('readonly', (table) =>
      (seen ? [slots(seen.slot)] : [slots(), CLEARED, STARTED]).map((keys) => table.getAll(keys)),
    );
    if (seen && sumOf(texts.shift()) !== seen.sum) return this.read(undefined);
    const start = texts.findLastIndex(isSnapshot);
    if (!seen) {
      this.checkCleared(cleared);
      // A tab may have written just after all was cleared, and have closed before it could take that back.
      if (!isStarted && (cleared || start < 0)) return undefined;
      if (start < 0) damagedStorage('the snapshot is missing');
    }
    const snapshot = start < 0 ? undefined : readSnapshot(texts[start]);
    let { slot } = snapshot ?? seen!;
    const lines = texts.slice(start + 1).map((text) => readLineIn(++slot, text));
    return { snapshot, lines, cursor: texts.length > 0 ? { slot, sum: sumOf(texts.at(-1)) } : seen! };
  }

  async readAll(): Promise<unknown[]> {
    return (await this.transact('readonly', (table) => [table.getAll(slots())]))[0];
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
    this.removeNotes();
  }

  override close(): void {
    this.database?.close();
    this.database = undefined;
  }

  private async add(seen: Seen | undefined, slot: number, text: string): Promise<Seen | undefined> {
    const keys = seen ? [slot] : [slot, STARTED];
    try {
      const [found] = await this.transact('readwrite', (table) => [
        table.getAll(seen ? slots(seen.slot) : CLEARED, 2),
        ...keys.map((key) => table.add(key === STARTED || text, key)),
      ]);
      // A slot that is as it was seen has not been cleared either.
      const isNext = seen ? found.length === 1 && sumOf(found[0]) === seen.sum : !this.isCleared(found[0]);
      if (isNext) return { slot, sum: sumOf(text) };
      await this.transact('readwrite', (table) => keys.map((key) => table.delete(key)));
    } catch (error) {
      if ((error as Error | undefined)?.name !== 'ConstraintError') throw error;
    }
    return undefined;
  }

  private async transact<M extends 'readonly' | 'readwrite'>(
    mode: M,
    ask: (table: IDBPObjectStore<unknown, [typeof TABLE], typeof TABLE, M>) => Promise<unknown>[],
  ): Promise<unknown[][]> {
    const begin = (database: IDBPDatabase) => database.transaction(TABLE, mode, { durability: 'strict' });
    // The browser may have closed the database, as it does when the site's data is cleared.
    const transaction = attempt(() => this.database && begin(this.database)) ?? begin(await this.connect());
    const requests = [...ask(transaction.store), transaction.done];
    // A read is never committed: Chromium would then end it before a large value has come from the disk.
    if (mode === 'readwrite') transaction.commit();
    const failures = requests.map((request) => request.then(() => []).catch((error: Error) => [error]));
    const errors = (await Promise.all(failures)).flat();
    // One failure aborts all the other requests. Behind a large value, Chromium tells of it only after an UnknownError of the whole.
    if (errors.length > 0)
      throw errors.find(({ name }) => name !== 'AbortError') ?? transaction.error ?? errors[0];
    return Promise.all(requests) as Promise<unknown[][]>;
  }

  private async connect(): Promise<IDBPDatabase> {
    if (!globalThis.indexedDB?.open || typeof globalThis.IDBKeyRange !== 'function')
      throw new TypeError(
        'indexedDbStorage: there is no IndexedDB here, so call autosave in the browser only',
      );
    this.close();
    return (this.database = await openDB(this.name, 1, {
      upgrade: (database) => void database.createObjectStore(TABLE),
      // Somebody wants to delete it, and would otherwise wait for this tab.
      blocking: () => this.close(),
    }));
  }
}
