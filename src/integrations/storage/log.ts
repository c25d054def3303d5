// Note [The log]
// What is stored is a snapshot and the lines that follow it, each in a numbered slot. docs/format.md has the layout.
//
//   slot    41          42      43      44
//           snapshot    line    line    (free)
//
// A line takes the next slot, and a new snapshot replaces everything. Both happen only if the writer has seen all that is
// there, and each is one atomic write. So the log is at all times a state that some tab has saved.
import { checksum } from '../../features/serialize/journal/checksum';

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

/** Lines of up to this many characters in all are never worth a snapshot. */
export const LEAST_LINES_LENGTH = 4096;

export const LAYOUT = 2;
const OPENING = '{"autosave":';

/**
 * Stands where release 0.2 looks for a snapshot, whenever that would find none. So a tab of that release fails and asks
 * for an update, where it would start a log that nobody reads, or store the last user's data again after a `clear`.
 */
export const SIGN = `${OPENING}${LAYOUT}}`;

/** Where a snapshot stands. The slots from `from` up to its own are those that it has replaced. */
export interface Position {
  readonly from: number;
  readonly slot: number;
}

/** A new log starts past all the slots of an earlier one, so a write that was meant for that does no harm. */
export const firstSlot = (): number => Date.now() * 1024 + Math.floor(Math.random() * 1024);

export function damagedStorage(reason: string): never {
  throw new SyntaxError(`autosave: the storage is damaged: ${reason}`);
}

export const isSnapshotText = (text: unknown): boolean =>
  typeof text === 'string' && text.startsWith(OPENING);

export function snapshotText({ version, origin, before, lines }: Snapshot, { from, slot }: Position): string {
  const summed = JSON.stringify({ autosave: LAYOUT, version, origin, from, slot, before }).slice(0, -1);
  return [`${summed},"sum":"${checksum(summed)}"}`, ...lines].join('\n');
}

export function readSnapshot(text: unknown): Snapshot & Position {
  if (!isSnapshotText(text)) damagedStorage('the snapshot has no header');
  const [header, ...lines] = (text as string).split(/\r?\n/);
  const layout = parseInt(header.slice(OPENING.length));
  if (layout > LAYOUT) {
    throw new RangeError(
      `autosave: the storage has layout ${layout}, and this release reads up to layout ${LAYOUT}: update frostwork`,
    );
  }
  const [, summed, sum] = /^(.*),"sum":"(\w+)"\}$/.exec(header) ?? [];
  if (!summed || checksum(summed) !== sum)
    damagedStorage("the checksum of the snapshot's header does not match");
  if (lines.length < 2) damagedStorage('the snapshot is cut short');
  return { ...(JSON.parse(header) as Snapshot & Position), lines };
}

/** A line names its slot, so that one which is out of place is not taken for that of a rival writer. */
export const lineText = (slot: number, line: string): string => `${slot} ${line}`;

export function readLineIn(slot: number, text: unknown): string {
  const prefix = lineText(slot, '');
  if (typeof text === 'string' && text.startsWith(prefix)) return text.slice(prefix.length);
  const isMissing = text === undefined || parseInt(text as string) > slot;
  damagedStorage(isMissing ? `the line in slot ${slot} is missing` : `slot ${slot} does not hold its line`);
}
