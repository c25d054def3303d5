// The log in a backend that has only `getItem`, `setItem` and `removeItem`, under these keys:
//
//   snapshot    One value, so a compaction is one write, and needs no room for two copies.
//   <slot>      A line each. Those before the snapshot's slot are left over from a crash, and go at the next write.
//   mark        Short, and changed before and after the snapshot is. While it is the same, the snapshot need not be read.
//   room        Filler that is written and removed at once, to learn whether a later snapshot would fit.
//
// A write looks, acts and looks again, under a lock where there is one. Without a lock, two tabs may yet write at once.
// Each write is whole, so what is stored still opens, and the tab that was overwritten finds that out: see Note [Replicas].
import { checkFunction, wrongArgument } from '../../support/arguments';
import {
  type AutosaveStorage,
  damagedStorage,
  firstSlot,
  LEAST_LINES_LENGTH,
  lineText,
  type Log,
  type News,
  type Position,
  readLineIn,
  readOut,
  readSnapshot,
  type Snapshot,
  snapshotText,
} from './log';
import { listen } from './page';
import { announce, isAnnouncedPast, withLock } from './tab-lock';

/** What `webStorage` needs. Each method may give a promise, as those of React Native's AsyncStorage do. */
export interface WebStorageBackend {
  /** The text under `key`, or `null` or `undefined` if there is none. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Stores the whole text, or fails and leaves the key as it was. */
  setItem(key: string, value: string): unknown;
  /** Removes the key, if it is there. */
  removeItem(key: string): unknown;
}

/**
 * Storage in `localStorage`, or in another backend with its three methods, under keys that start with `frostwork:<name>:`.
 * `localStorage` holds about five million characters. O(1).
 */
export function webStorage(name: string, backend?: WebStorageBackend): AutosaveStorage {
  if (typeof name !== 'string') wrongArgument('webStorage', 'name', 'a string', name);
  if (backend !== undefined)
    for (const method of ['getItem', 'setItem', 'removeItem'] as const)
      checkFunction(
        'webStorage',
        (backend as unknown as Record<string, unknown>)?.[method],
        `backend.${method}`,
      );

  function open(onChange?: () => void): WebLog {
    const used: Partial<WebStorageBackend> | undefined =
      backend ?? (typeof globalThis.localStorage === 'object' ? globalThis.localStorage : undefined);
    if (!used?.getItem)
      throw new TypeError(
        'webStorage: there is no localStorage here, so pass a backend or call autosave in the browser only',
      );
    return new WebLog(`frostwork:${name}`, used as WebStorageBackend, onChange);
  }
  return {
    read: async () => readOut(await open().readAll()),
    clear: async () => open().clear(),
    _open: open,
  };
}

interface Seen {
  readonly slot: number;
  readonly mark: string | undefined;
  /** `ending` has its checksum, which tells it from another that was written for the same slot. */
  readonly snapshot: Position & { readonly ending: string; readonly length: number };
  /** The characters of the lines, and how many there is known to be room for. */
  readonly length: number;
  readonly room: number;
  /** What `slot` holds, unless that is the snapshot's. */
  readonly last: string | undefined;
}

const markFor = ({ from, slot }: Position): string =>
  `${from} ${slot} ${Math.random().toString(36).slice(2, 10).padEnd(8, '0')}`;

const seenUpTo = (text: string, { from, slot }: Position, mark: string | undefined): Seen => ({
  slot,
  mark,
  // A copy, as a mere slice would keep the whole text in memory.
  snapshot: { from, slot, ending: [...text.slice(-30)].join(''), length: text.length },
  last: undefined,
  length: 0,
  room: Math.max(text.length / 16, LEAST_LINES_LENGTH),
});

class WebLog implements Log<Seen> {
  readonly close: () => void;
  /** A browser's own storage is synchronous, and tells other tabs of a write some time after it. */
  private readonly isBuiltIn: boolean;

  constructor(
    readonly name: string,
    private readonly backend: WebStorageBackend,
    onChange?: () => void,
  ) {
    this.isBuiltIn = (backend as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'Storage';
    this.close = listen<StorageEvent>(
      onChange && globalThis,
      'storage',
      ({ key }) => (key?.startsWith(`${name}:`) ?? true) && onChange!(),
    );
  }

  /** It takes no lock, and so reads again if a compaction has come between. */
  async read(seen: Seen | undefined): Promise<News<Seen> | undefined> {
    for (let mark = await this.get('mark'); ;) {
      const reading = this.readAt(mark, seen);
      await reading.catch(() => undefined);
      if (mark === (mark = await this.get('mark'))) return reading;
    }
  }

  append(seen: Seen, line: string, isUrgent: boolean): Promise<Seen | undefined> {
    return this.write(seen, isUrgent, async () => {
      const slot = seen.slot + 1;
      const [last, mark] = [lineText(slot, line), seen.mark ?? markFor(seen.snapshot)];
      const length = seen.length + last.length;
      const room = length <= seen.room || isUrgent ? seen.room : await this.findRoom(seen, length);
      if (!seen.mark) await this.set('mark', mark);
      await this.set(slot, last);
      const stored = await this.get(slot);
      if ((await this.get('mark')) !== mark) return undefined;
      if (stored === undefined) throw new Error('autosave: the backend has not kept what it was given');
      return stored === last ? { ...seen, slot, mark, last, length, room } : undefined;
    });
  }

  replace(seen: Seen | undefined, snapshot: Snapshot, isUrgent: boolean): Promise<Seen | undefined> {
    return this.write(seen, isUrgent, async () => {
      // One slot is left out, for a line that a tab without a lock may be writing just now.
      const slot = seen ? seen.slot + 2 : firstSlot();
      const position = { from: (seen?.snapshot.slot ?? slot) + 1, slot };
      const [text, mark] = [snapshotText(snapshot, position), markFor(position)];
      if (seen) await this.set('mark', markFor(position));
      await this.set('snapshot', text);
      await this.set('mark', mark);
      const stored = await this.get('snapshot');
      if (stored === undefined) throw new Error('autosave: the backend has not kept what it was given');
      if (stored !== text) return undefined;
      await this.remove(position.from, slot);
      return seenUpTo(text, position, mark);
    });
  }

  async readAll(): Promise<string[]> {
    const texts = [await this.get('snapshot')];
    for (const slot of await this.slotsInUse(false)) texts.push(await this.get(slot));
    return texts.filter((text) => text !== undefined);
  }

  /** The last lines go first, so that whatever a crash leaves still opens. */
  clear(): Promise<void> {
    return withLock(this.name, async () => {
      for (const key of [...(await this.slotsInUse(true)).reverse(), 'room', 'mark', 'snapshot'])
        await this.backend.removeItem(`${this.name}:${key}`);
    });
  }

  private async readAt(mark: string | undefined, seen: Seen | undefined): Promise<News<Seen> | undefined> {
    let snapshot: (Snapshot & Position) | undefined;
    const hasLastLine = !!seen && (await this.hasLastLine(seen));
    if (!hasLastLine || !mark || mark !== seen?.mark) {
      const text = await this.get('snapshot');
      if (text === undefined) return mark && !seen ? damagedStorage('the snapshot is missing') : undefined;
      snapshot = readSnapshot(text);
      // A compaction that has failed has changed only the mark.
      if (hasLastLine && seen?.snapshot.slot === snapshot.slot && text.endsWith(seen.snapshot.ending))
        snapshot = undefined;
      else seen = seenUpTo(text, snapshot, mark);
    }
    let { slot, last, length } = seen;
    const lines: string[] = [];
    for (;;) {
      const text = await this.get(slot + 1);
      if (text === undefined && (await this.get(slot + 2)) === undefined) break;
      // Another tab may have written both meanwhile.
      last = text ?? (await this.get(slot + 1)) ?? damagedStorage(`the line in slot ${slot + 1} is missing`);
      lines.push(readLineIn(++slot, last));
      length += last.length;
    }
    return { snapshot, lines, cursor: { ...seen, slot, mark, last, length } };
  }

  private async hasLastLine({ slot, last }: Seen): Promise<boolean> {
    return last === undefined || (await this.get(slot)) === last;
  }

  /**
   * The next snapshot may be larger than this one by as much as the lines hold. So lines must leave that much free, or they
   * could fill the backend and leave no way to compact them. It throws the backend's error if they would not.
   */
  private async findRoom(seen: Seen, length: number): Promise<number> {
    const room = Math.max(Math.min(2 * length, seen.snapshot.length / 2), 1.1 * length);
    await this.set('room', ' '.repeat(2 * room - seen.length));
    await this.backend.removeItem(`${this.name}:room`);
    return room;
  }

  /** Runs `action` if the log is as it was seen. */
  private write(
    seen: Seen | undefined,
    isUrgent: boolean,
    action: () => Promise<Seen | undefined>,
  ): Promise<Seen | undefined> {
    const checked = async (): Promise<Seen | undefined> => {
      if (!seen) return (await this.get('snapshot')) === undefined ? action() : undefined;
      const { from, slot } = seen.snapshot;
      if (from < slot && (await this.get(from)) !== undefined) await this.remove(from, slot);
      if ((await this.get('room')) !== undefined) await this.backend.removeItem(`${this.name}:room`);
      const mark = await this.get('mark');
      const isThere = mark !== undefined || (await this.get('snapshot')) !== undefined;
      return isThere &&
        mark === seen.mark &&
        (await this.hasLastLine(seen)) &&
        (await this.get(seen.slot + 1)) === undefined
        ? action()
        : undefined;
    };
    // A lock is granted in a later task, which a page that is closing never gets.
    if (isUrgent && this.isBuiltIn) return checked();
    return withLock(this.name, async () => {
      if (!this.isBuiltIn || this.backend !== globalThis.localStorage) return checked();
      if (seen && (await isAnnouncedPast(this.name, seen.slot))) return undefined;
      const cursor = await checked();
      if (cursor) await announce(this.name, cursor.slot);
      return cursor;
    });
  }

  /** The slots that hold something, as far as what is left of the snapshot or the mark tells. */
  private async slotsInUse(withLeftovers: boolean): Promise<number[]> {
    const header = /"from":(\d+),"slot":(\d+)/.exec((await this.get('snapshot'))?.slice(0, 300) ?? '');
    const mark = /^(\d+) (\d+) /.exec((await this.get('mark')) ?? '');
    const found = new Set<number>();
    for (const [, from, slot] of [header, mark].filter((match) => !!match)) {
      for (const start of withLeftovers ? [+from, +slot] : [+slot]) {
        for (let next = start, misses = 0; misses < 16; next++) {
          const isThere = (await this.get(next)) !== undefined;
          misses = isThere ? 0 : misses + 1;
          if (isThere) found.add(next);
        }
      }
    }
    return [...found].sort((a, b) => a - b);
  }

  /** From the last down, so that the first tells whether any is left. */
  private async remove(from: number, end: number): Promise<void> {
    for (let slot = end - 1; slot >= from; slot--) await this.backend.removeItem(`${this.name}:${slot}`);
  }

  private async get(key: string | number): Promise<string | undefined> {
    return (await this.backend.getItem(`${this.name}:${key}`)) ?? undefined;
  }

  private set(key: string | number, text: string): unknown {
    return this.backend.setItem(`${this.name}:${key}`, text);
  }
}
