// The log in a backend that has only `getItem`, `setItem` and `removeItem`, under these keys:
//
//   snapshot    One value, so a compaction is one write, and needs no room for two copies.
//   <slot>      A line each. Those before the snapshot's slot are left over from a crash, and go at the next write.
//   mark        Short, and changed before and after the snapshot is. While it is the same, the snapshot need not be read.
//   room        Filler that is written and removed at once, to learn whether a later snapshot would fit.
//   cleared     See `isCleared`.
//
// A log that was begun in layout 1 keeps that layout's keys. So it is upgraded by one write, which needs no room for two copies,
// and which a tab of that release notices. Otherwise that layout's `snapshot` holds `SIGN`.
//
// A write looks, acts and looks again, under a lock where there is one. Without a lock, two tabs may yet write at once.
// Each write is whole, so what is stored still opens, and the tab that was overwritten finds that out: see Note [Replicas].
import { checkFunction, wrongArgument } from '../../support/arguments';
import { LEAST_LINES_LENGTH } from './compaction';
import { damagedStorage, lineText, readLineIn, readSnapshot, SIGN, snapshotText } from './layout';
import { firstSlot, Log, type News, type Position, randomWord, type Snapshot } from './log';
import { sleep } from './platform';
import { Parts, type WebStorageBackend } from './parts';
import { type AutosaveStorage, storageOf } from './storage';
import { announce, isAnnouncedPast, withLock } from './tab-lock';

/**
 * Storage in `localStorage`, or in another backend with its three methods, under keys that start with `frostwork.<name>.`.
 * `localStorage` holds about five million characters. O(1).
 */
export function webStorage(name: string, backend?: WebStorageBackend): AutosaveStorage {
  if (typeof name !== 'string') wrongArgument('webStorage', 'name', 'a string', name);
  for (const method of backend === undefined ? [] : ['getItem', 'setItem', 'removeItem'])
    checkFunction('webStorage', backend?.[method as never], `backend.${method}`);
  return storageOf(() => {
    const used: Partial<WebStorageBackend> | undefined =
      backend ?? (typeof globalThis.localStorage === 'object' ? globalThis.localStorage : undefined);
    if (used?.getItem) return new WebLog(name, used as WebStorageBackend);
    throw new TypeError(
      'webStorage: there is no localStorage here, so pass a backend or call autosave in the browser only',
    );
  });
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

const markFor = ({ from, slot }: Position): string => `${from} ${slot} ${randomWord()}`;

const seenUpTo = (text: string, { from, slot }: Position, mark: string | undefined): Seen => ({
  slot,
  mark,
  // A copy, as a mere slice would keep the whole text in memory.
  snapshot: { from, slot, ending: [...text.slice(-30)].join(''), length: text.length },
  last: undefined,
  length: 0,
  room: Math.max(text.length / 16, LEAST_LINES_LENGTH),
});

/** Whether what has just been written is still there, and not another tab's. */
function isKept(stored: string | undefined, text: string): boolean {
  if (stored === undefined) throw new Error('autosave: the backend has not kept what it was given');
  return stored === text;
}

/** Longer than one tab's write to `localStorage` takes to reach the others, unless the machine is overloaded. */
const SETTLING = 250;

class WebLog extends Log<Seen> {
  readonly tabKey: string;
  readonly noteStorage: Storage | undefined;
  /** `localStorage` tells other tabs of a write some time after it. */
  private readonly isLocal: boolean;
  private readonly own: Parts;
  private readonly former: Parts;
  /** Whichever of those holds the log. */
  private keys: Parts;
  private hasSignFailed = false;

  constructor(name: string, backend: WebStorageBackend) {
    super(name);
    const isBuiltIn = (backend as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'Storage';
    this.isLocal = isBuiltIn && backend === globalThis.localStorage;
    this.tabKey = `${this.prefix}${this.isLocal ? '' : 'other.'}tab`;
    // What a user keeps in a backend of their own, perhaps encrypted, must not go anywhere else.
    this.noteStorage = isBuiltIn ? (backend as Storage) : undefined;
    // A browser's own storage takes values of any length, and parts would halve its room, as they need it for two snapshots.
    this.keys = this.own = new Parts(backend, this.prefix, !isBuiltIn);
    this.former = new Parts(backend, `${this.name}:`, !isBuiltIn);
  }

  /** Hot reload makes a new object for the same backend, so two backends are told apart by the random word in their marks. */
  override isSameAs(other: WebLog): Promise<boolean> {
    return withLock(this.name, async () => {
      if (this.own.backend === other.own.backend) return true;
      await this.findKeys();
      const mark = await this.keys.get('mark');
      return mark !== undefined && mark === (await other.keys.get('mark').catch(String));
    });
  }

  /** It takes no lock, and so reads again if a compaction has come between. */
  async read(seen: Seen | undefined): Promise<News<Seen> | undefined> {
    await this.findKeys();
    for (let mark = await this.keys.get('mark'); ;) {
      const reading = this.readAt(mark, seen);
      await reading.catch(() => undefined);
      this.checkCleared(await this.own.get('cleared'));
      if (mark === (mark = await this.keys.get('mark'))) return reading;
    }
  }

  append(seen: Seen, line: string): Promise<Seen | undefined> {
    return this.write(seen, async () => {
      const slot = seen.slot + 1;
      const [last, mark] = [lineText(slot, line), seen.mark ?? markFor(seen.snapshot)];
      const length = seen.length + last.length;
      const room = length <= seen.room ? seen.room : await this.findRoom(seen, length);
      if (!seen.mark) await this.keys.set('mark', mark);
      await this.keys.set(slot, last);
      const stored = await this.keys.get(slot);
      return (await this.keys.get('mark')) === mark && isKept(stored, last)
        ? { ...seen, slot, mark, last, length, room }
        : undefined;
    });
  }

  replace(seen: Seen | undefined, snapshot: Snapshot): Promise<Seen | undefined> {
    this.hasSignFailed = false;
    return this.write(seen, async () => {
      // One slot is left out, for a line that a tab without a lock may be writing just now.
      const slot = seen ? seen.slot + 2 : firstSlot();
      const position = { from: (seen?.snapshot.slot ?? slot) + 1, slot };
      const [text, mark] = [snapshotText(snapshot, position), markFor(position)];
      if (seen) await this.keys.set('mark', markFor(position));
      await this.keys.set('snapshot', text);
      await this.keys.set('mark', mark);
      if (!isKept(await this.keys.get('snapshot'), text)) return undefined;
      await this.remove(position.from, slot);
      return seenUpTo(text, position, mark);
    });
  }

  /** The error stands in for a text that cannot be read. */
  async readAll(): Promise<string[]> {
    await this.findKeys().catch(() => (this.keys = this.former));
    const keys = ['snapshot', ...(await this.slotsInUse(false))];
    const texts = await Promise.all(keys.map((key) => this.keys.get(key).catch(String)));
    return texts.filter((text) => text !== undefined);
  }

  /** The last lines go first, so that whatever a crash leaves still opens. */
  clear(closesOthers: boolean): Promise<void> {
    return withLock(this.name, async () => {
      const warn = async (): Promise<unknown> => closesOthers && this.own.set('cleared', randomWord());
      // A backend that is full takes the word only afterwards.
      const hasWarned = (await warn().catch(() => false)) !== false;
      const found = await this.findKeys().catch(() => 'log');
      for (const keys of found === 'log' || found === 'sign' ? [this.own, this.former] : [this.own]) {
        this.keys = keys;
        for (const key of [...(await this.slotsInUse(true)).reverse(), 'room', 'mark', 'snapshot'])
          await keys.set(key, undefined);
        await keys.sweep(true);
      }
      this.removeNotes();
      if (!hasWarned) await warn();
      if (closesOthers && found !== 'refused') await this.sign();
      if (this.isLocal) await announce(this.name, Date.now() * 1024 - 1);
    });
  }

  /** Chooses the keys of layout 1 if they hold a log, and tells what is under them. */
  private async findKeys(): Promise<'log' | 'sign' | 'nothing' | 'refused'> {
    const { former } = this;
    if (this.keys === former && (await former.has('mark'))) return 'log';
    try {
      const text = await former.get('snapshot');
      const hasLog = text === undefined ? await former.has('mark') : text !== SIGN;
      this.keys = hasLog ? former : this.own;
      return hasLog ? 'log' : text ? 'sign' : 'nothing';
    } catch (error) {
      // A backend that refuses such keys refuses them all. Any other failure may be hiding data.
      if ((await former.has('none').catch(() => undefined)) !== undefined) throw error;
      return 'refused';
    }
  }

  /** Release 0.2 cannot have used a backend that refuses this key. As a failure may have another cause, the next snapshot tries again. */
  private async sign(): Promise<void> {
    await this.former.set('snapshot', SIGN).catch(() => (this.hasSignFailed = true));
  }

  private async readAt(mark: string | undefined, seen: Seen | undefined): Promise<News<Seen> | undefined> {
    let snapshot: (Snapshot & Position) | undefined;
    const hasLastLine = !!seen && (await this.hasLastLine(seen));
    if (!hasLastLine || !mark || mark !== seen?.mark) {
      const text = await this.keys.get('snapshot');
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
      const text = await this.keys.get(slot + 1);
      if (text === undefined && (await this.keys.get(slot + 2)) === undefined) break;
      // Another tab may have written both meanwhile.
      last = text ?? (await this.keys.get(slot + 1));
      lines.push(readLineIn(++slot, last));
      length += last!.length;
    }
    return { snapshot, lines, cursor: { ...seen, slot, mark, last, length } };
  }

  private async hasLastLine({ slot, last }: Seen): Promise<boolean> {
    return last === undefined || (await this.keys.get(slot)) === last;
  }

  /**
   * The next snapshot may be larger than this one by as much as the lines hold. So lines must leave that much free, or they
   * could fill the backend and leave no way to compact them. It throws the backend's error if they would not.
   */
  private async findRoom(seen: Seen, length: number): Promise<number> {
    const room = Math.max(Math.min(2 * length, seen.snapshot.length / 2), 1.1 * length);
    await this.keys.set('room', ' '.repeat(2 * room - seen.length));
    await this.keys.set('room', undefined);
    return room;
  }

  /** Runs `action` if the log is as it was seen. */
  private write(seen: Seen | undefined, action: () => Promise<Seen | undefined>): Promise<Seen | undefined> {
    const isAt = async (cursor: Seen): Promise<boolean> => {
      const mark = await this.keys.get('mark');
      const isThere = mark !== undefined || (await this.keys.has('snapshot'));
      return isThere && mark === cursor.mark && this.hasLastLine(cursor);
    };
    const checked = async (): Promise<Seen | undefined> => {
      this.checkCleared(await this.own.get('cleared'));
      if ((await this.findKeys()) === 'nothing' && !this.hasSignFailed) await this.sign();
      if (!seen) return (await this.keys.has('snapshot')) ? undefined : action();
      const { from, slot } = seen.snapshot;
      if (from < slot && (await this.keys.has(from))) await this.remove(from, slot);
      if (await this.keys.has('room')) await this.keys.set('room', undefined);
      return (await isAt(seen)) && !(await this.keys.has(seen.slot + 1)) ? action() : undefined;
    };
    return withLock(this.name, async () => {
      if (!this.isLocal) return checked();
      if (seen && (await isAnnouncedPast(this.name, seen.slot))) return undefined;
      const cursor = await checked();
      if (!cursor || (await announce(this.name, cursor.slot))) return cursor;
      // Without locks a write counts only once a rival's would have shown. Until then, a note covers it.
      await sleep(SETTLING);
      return (await isAt(cursor)) ? cursor : undefined;
    });
  }

  /** The slots that hold something, as far as what is left of the snapshot or the mark tells. */
  private async slotsInUse(withLeftovers: boolean): Promise<number[]> {
    const header = /"from":(\d+),"slot":(\d+)/.exec(
      (await this.keys.get('snapshot').catch(String))?.slice(0, 300) ?? '',
    );
    const mark = /^(\d+) (\d+) /.exec((await this.keys.get('mark')) ?? '');
    const found = new Set<number>();
    for (const [, from, slot] of [header, mark].filter((match) => !!match)) {
      for (const start of withLeftovers ? [+from, +slot] : [+slot]) {
        for (let next = start, misses = 0; misses < 16; next++) {
          const isThere = await this.keys.has(next).catch(() => undefined);
          misses = isThere ? 0 : misses + 1;
          if (isThere !== false) found.add(next);
        }
      }
    }
    return [...found].sort((a, b) => a - b);
  }

  /** From the last down, so that the first tells whether any is left. */
  private async remove(from: number, end: number): Promise<void> {
    for (let slot = end - 1; slot >= from; slot--) await this.keys.set(slot, undefined);
  }
}
