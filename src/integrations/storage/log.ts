// Note [The log]
// What is stored is a snapshot and the lines that follow it, each in a numbered slot. docs/format.md has the layout.
//
//   slot    41          42      43      44
//           snapshot    line    line    (free)
//
// A line takes the next slot, and a new snapshot replaces everything. Both happen only if the writer has seen all that is
// there, and each is one atomic write. So the log is at all times a state that some tab has saved.

export interface Snapshot {
  /** The version of the layout, in one that has been read. */
  readonly autosave?: number;
  /** The version of the app's state. */
  readonly version: number;
  /** Tells a log from one that was started after it had been cleared, by a tab that knew nothing of it. */
  readonly origin: string;
  /** The sums of a few lines that led to it, by which a tab can tell that its own line was not among them. */
  readonly before?: readonly string[];
  readonly lines: readonly string[];
}

/** Where a snapshot stands. The slots from `from` up to its own are those that it has replaced. */
export interface Position {
  readonly from: number;
  readonly slot: number;
}

export interface News<Cursor = unknown> {
  /** Absent if the lines follow those that have been seen. */
  readonly snapshot?: Snapshot | undefined;
  readonly lines: readonly string[];
  readonly cursor: Cursor;
}

export class ClearedError extends Error {}

/** A cursor is what a tab has seen of the log. A write gives `undefined` if the log is no longer as `seen`. */
export abstract class Log<Cursor = unknown> {
  /** The same for all tabs that share it. */
  readonly name: string;
  /** What its keys in web storage begin with. Some backends allow no other characters. */
  readonly prefix: string;
  /** The key of `sessionStorage` for the id of this tab. */
  abstract readonly tabKey: string;
  /** Where notes go, if anywhere: see Note [Notes]. */
  abstract readonly noteStorage: Storage | undefined;
  /** What `checkCleared` was last called with. */
  private known: { readonly word: unknown } | undefined = undefined;

  constructor(name: string, suffix = '') {
    this.name = `frostwork:${name}`;
    this.prefix = `frostwork.${name.replace(/[^a-z\d-]/gi, (unit) => `_${unit.charCodeAt(0)}_`)}.${suffix}`;
  }

  /** What has not been seen, or `undefined` if nothing is stored. */
  abstract read(seen: Cursor | undefined): Promise<News<Cursor> | undefined>;
  /** Every stored text, unchecked. */
  abstract readAll(): Promise<unknown[]>;
  abstract append(seen: Cursor, line: string): Promise<Cursor | undefined>;
  abstract replace(seen: Cursor | undefined, snapshot: Snapshot): Promise<Cursor | undefined>;
  /** With `closesOthers`, every other log that has been read throws a `ClearedError` from then on. */
  abstract clear(closesOthers: boolean): Promise<void>;
  close?(): void;
  /** Whether a log with the same `tabKey` is this very one. Without this method it always is. */
  isSameAs?(other: this): Promise<boolean>;

  /** The text of each note, by its key. */
  notes(): Map<string, string> {
    const storage = this.noteStorage;
    const keys = Array.from({ length: storage?.length ?? 0 }, (_, i) => storage!.key(i) ?? '');
    const own = keys.filter((key) => key.startsWith(`${this.prefix}note.`));
    return new Map(own.map((key) => [key, storage!.getItem(key) ?? '']));
  }

  protected removeNotes(): void {
    for (const key of this.notes().keys()) this.noteStorage!.removeItem(key);
  }

  /** `clear` leaves a random word behind, which is how even a tab that was frozen tells it from storage that something else has emptied. */
  protected isCleared(word: unknown): boolean {
    return !!this.known && word !== undefined && word !== this.known.word;
  }

  protected checkCleared(word: unknown): void {
    if (this.isCleared(word)) throw new ClearedError('autosave: another tab has cleared the storage');
    this.known = { word };
  }
}

export const randomWord = (): string => `w${Math.random().toString(36).slice(2, 10).padEnd(8, '0')}`;

/** A new log starts past all the slots of an earlier one, so a write that was meant for that does no harm. */
export const firstSlot = (): number => Date.now() * 1024 + Math.floor(Math.random() * 1024);
