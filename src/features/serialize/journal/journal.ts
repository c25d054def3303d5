// A journal is its `progress`, which a line replaces only once its whole text has been made. So a save that throws
// changes nothing. A stretch starts afresh, with a full line, whenever a record might no longer match its object.
import { checkIterable } from '../../../support/arguments';
import { readLines, writeLine } from './lines';
import { allowedKeyWork, type KeyWork } from '../records/key-work';
import { load, meterFor } from '../records/load';
import { Memory } from './memory';
import { MutationWatch } from '../records/mutations';
import { type Names, readNames, type SerializeOptions } from '../values/options';
import { findNeeded } from '../records/needed';
import { Reader } from '../records/reader';
import { refuseKeys, writingMeter } from '../records/stringify';
import { JournalWriter } from './journal-writer';

/** Saves one state after another, each as a line of text that holds only what is new. Storing the lines is up to you. */
export interface Journal<T = unknown> {
  /** The last value that was saved, or `undefined`. O(1). */
  readonly value: T | undefined;
  /** 1 if the last entry was torn and left out when the journal was opened, and otherwise 0. O(1). */
  readonly dropped: 0 | 1;
  /**
   * The entry that saves `next`. Store it after the others. O(log n) for each edit to a collection, plus a reading of the
   * plain data outside collections, unless that is frozen. If it throws, the journal is as it was.
   * @throws what `stringify` throws for a value that cannot be saved, and a TypeError for a draft.
   */
  append(next: T): string;
  /** One entry that saves `value` and replaces all the others. Later entries follow this one, so store it. O(n). */
  compact(): string;
}

/**
 * Opens a journal from the entries that `append` and `compact` gave, in order, or from a text with one on each line.
 * With none it starts a new one. `T` is not checked. Its time and memory follow the entries and the value that they come to.
 * @throws SyntaxError, naming the entry, for damage, a gap, or entries from two writers; and what `parse` throws.
 * @example
 * ```ts
 * const journal = openJournal<List<string>>();
 * const notes = List.of('Buy milk');
 * const lines = [journal.append(notes), journal.append(notes.push('Call home'))];
 * openJournal<List<string>>(lines).value?.size; // => 2
 * ```
 */
export function openJournal<T = unknown>(
  entries?: Iterable<string> | null,
  options?: SerializeOptions,
): Journal<T> {
  const names = readNames('openJournal', options);
  if (entries != null) checkIterable('openJournal', entries, 'the entries');
  const { lines, endsTorn } = readLines(
    typeof entries === 'string' ? entries.split(/\r\n?|\n/) : (entries ?? []),
  );
  const length = lines.reduce((sum, line) => sum + line.length, 0);
  const keyWork = meterFor('openJournal', length);
  const isNeeded = findNeeded(
    lines.flatMap((line) => line.records),
    lines.at(-1)?.value,
  );
  const reader = new Reader(names, keyWork, isNeeded);
  let value: unknown;
  for (const line of lines)
    value = load('openJournal', `entry ${line.index}`, reader, line.records, line.value);

  const progress = { ...freshStart(), length, sum: lines.at(-1)?.sum ?? null, value };
  reader.values.forEach(
    (each, position) => isNeeded(position) && progress.memory.recall(each, position, reader.depths[position]),
  );
  progress.memory.recordCount = reader.values.length;
  progress.keyWork.continueFrom(keyWork);
  progress.watch.findsChange(value);
  return journalFrom(names, progress, endsTorn ? 1 : 0) as Journal<T>;
}

/** What a journal knows of its entries, from the last full one on. */
interface Stretch {
  readonly memory: Memory;
  readonly watch: MutationWatch;
  readonly keyWork: KeyWork;
  /** The characters so far, which decide how much work loading may do. */
  readonly length: number;
}

const freshStart = (): Stretch => ({
  memory: new Memory(),
  watch: new MutationWatch(),
  keyWork: writingMeter('append'),
  length: 0,
});

/** A function of its own, so that its closures hold nothing that was loaded but the last value. */
function journalFrom(
  names: Names,
  progress: Stretch & { readonly sum: string | null; readonly value: unknown },
  dropped: 0 | 1,
): Journal {
  let isSaving = false;

  /** Two lines at once would number their records alike. */
  function alone(method: string, action: () => string): string {
    if (isSaving)
      throw new Error(
        `${method}: a journal cannot be written from inside its own save, as by a type or a getter`,
      );
    isSaving = true;
    try {
      return action();
    } finally {
      isSaving = false;
    }
  }

  function save(method: string, value: unknown, { memory, watch, keyWork, length }: Stretch): string {
    const { spent } = keyWork;
    const writer = new JournalWriter(method, names, keyWork, memory, progress.value, length);
    if (length === 0) watch.findsChange(value);
    try {
      const cell = writer.write(value);
      const { text, sum } = writeLine(
        {
          after: progress.sum,
          full: length === 0,
          records: writer.records,
          value: cell,
        },
        writer.version,
      );
      if (keyWork.spent > allowedKeyWork(length + text.length)) refuseKeys(method);
      writer.commit();
      progress = { memory, watch, keyWork, length: length + text.length, sum, value };
      return text;
    } catch (error) {
      writer.abandon();
      keyWork.spent = spent;
      throw error;
    }
  }

  return {
    get value() {
      return progress.value;
    },
    dropped,
    // There is no telling which records hold an object that has been mutated, so then none of them is used again.
    append: (next) =>
      alone('append', () =>
        save('append', next, progress.watch.findsChange(progress.value, next) ? freshStart() : progress),
      ),
    compact: () => alone('compact', () => save('compact', progress.value, freshStart())),
  };
}
