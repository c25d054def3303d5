// Note [The log]
// What is stored is a snapshot and the lines that follow it, each in a numbered slot. docs/format.md has the layout.
//
//   slot    41          42      43      44
//           snapshot    line    line    (free)
//
// A line takes the next slot, and a new snapshot replaces everything. Both happen only if the writer has seen all that is
// there, and each is one atomic write. So the log is at all times a state that some tab has saved.
import { checksum } from '../../features/serialize/journal/checksum';

/** Where `autosave` keeps a state. It touches no browser API until it is used. */
export interface AutosaveStorage {
  /**
   * Every text that is stored, unchecked and in order, so that a user can keep a copy of damaged data. The first is a
   * header, and the others are the lines of a journal. O(n).
   */
  read(): Promise<string[]>;
  /** Removes all that is stored, damaged or not. O(n). */
  clear(): Promise<void>;
  /** @internal */
  _open(): Log;
}

/** @internal What a tab has seen of the log. Each kind of log has more to it. */
export interface Cursor {
  /** The last slot in use. */
  readonly slot: number;
}

/** @internal */
export interface Snapshot {
  /** The version of the layout. */
  readonly autosave: number;
  /** The version of the app's state. */
  readonly version: number;
  /** Tells a log from one that was started after it had been cleared, by a tab that knew nothing of it. */
  readonly origin: string;
  /** The sums of a few lines that led to it, by which a tab can tell that its own line was not among them. */
  readonly before?: readonly string[];
  readonly lines: readonly string[];
}

/** @internal */
export interface News<C extends Cursor = Cursor> {
  /** Absent if the lines follow those that have been seen. */
  readonly snapshot?: Snapshot | undefined;
  readonly lines: readonly string[];
  readonly cursor: C;
}

/** @internal A write gives `undefined` if the log is no longer as `seen`. */
export interface Log<C extends Cursor = Cursor> {
  /** What has not been seen, or `undefined` if nothing is stored. */
  read(seen: C | undefined): Promise<News<C> | undefined>;
  append(seen: C, line: string): Promise<C | undefined>;
  replace(seen: C | undefined, snapshot: Snapshot): Promise<C | undefined>;
  /** With `closesOthers`, every other log that has been read throws a `ClearedError` from then on. */
  clear(closesOthers: boolean): Promise<void>;
  close?(): void;
  /** Whether a log with the same `tabKey` is this very one. Without this method it always is. */
  isSameAs?(other: this): Promise<boolean>;
  /** The same for all tabs that share it. */
  readonly name: string;
  /** The key of `sessionStorage` for the id of this tab. */
  readonly tabKey: string;
  /** What its keys in web storage begin with. */
  readonly prefix: string;
  /** Where notes go, if anywhere: see Note [Notes]. */
  readonly noteStorage: Storage | undefined;
}

/** @internal What every key of web storage for this name begins with. Some backends allow no other characters. */
export const prefixFor = (name: string): string =>
  `frostwork.${name.replace(/[^a-z\d-]/gi, (unit) => `_${unit.charCodeAt(0)}_`)}.`;

/** @internal */
export const randomWord = (): string => `w${Math.random().toString(36).slice(2, 10).padEnd(8, '0')}`;

/** @internal */
export class ClearedError extends Error {}

/**
 * @internal `clear` leaves a random word behind, which is how even a tab that was frozen tells it from storage that something
 * else has emptied. This gives the function that a log calls with that word before each read and write.
 */
export function watchClearing(): (word: unknown) => void {
  let known: { word: unknown } | undefined;
  return (word) => {
    if (known && word !== undefined && word !== known.word)
      throw new ClearedError('autosave: another tab has cleared the storage');
    known = { word };
  };
}

/** @internal Lines of up to this many characters in all are never worth a snapshot. */
export const LEAST_LINES_LENGTH = 4096;

/** @internal */
export const LAYOUT = 2;
const OPENING = '{"autosave":';

/**
 * @internal Stands where release 0.2 looks for a snapshot, whenever that would find none. So a tab of that release fails and asks
 * for an update, where it would start a log that nobody reads, or store the last user's data again after a `clear`.
 */
export const SIGN = `${OPENING}${LAYOUT}}`;

/** @internal Where a snapshot stands. The slots from `from` up to its own are those that it has replaced. */
export interface Position {
  readonly from: number;
  readonly slot: number;
}

/** @internal A new log starts past all the slots of an earlier one, so a write that was meant for that does no harm. */
export const firstSlot = (): number => Date.now() * 1024 + Math.floor(Math.random() * 1024);

/** @internal */
export function damagedStorage(reason: string): never {
  throw new SyntaxError(`autosave: the storage is damaged: ${reason}`);
}

/** @internal */
export const isSnapshotText = (text: unknown): boolean =>
  typeof text === 'string' && text.startsWith(OPENING);

/** @internal */
export function snapshotText({ version, origin, before, lines }: Snapshot, { from, slot }: Position): string {
  const summed = JSON.stringify({ autosave: LAYOUT, version, origin, from, slot, before }).slice(0, -1);
  return [`${summed},"sum":"${checksum(summed)}"}`, ...lines].join('\n');
}

/** @internal */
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

/** @internal A line names its slot, so that one which is out of place is not taken for that of a rival writer. */
export const lineText = (slot: number, line: string): string => `${slot} ${line}`;

/** @internal */
export function readLineIn(slot: number, text: unknown): string {
  const prefix = lineText(slot, '');
  if (typeof text !== 'string' || !text.startsWith(prefix))
    damagedStorage(`slot ${slot} does not hold its line`);
  return text.slice(prefix.length);
}

/** @internal What `read` gives for the stored texts. */
export const readOut = (texts: readonly unknown[]): string[] =>
  texts.flatMap((text) =>
    String(text)
      .replace(/^\d+ (?=\{)/, '')
      .split('\n'),
  );
