import { checkIterable } from '../../../support/arguments';
import { findNeeded } from '../records/needed';
import { Names, type SerializeOptions } from '../values/options';
import { readLines } from './lines';
import { Stretch } from './stretch';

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
  const names = new Names('openJournal', options);
  if (entries != null) checkIterable('openJournal', entries, 'the entries');
  const { lines, endsTorn } = readLines(
    typeof entries === 'string' ? entries.split(/\r\n?|\n/) : (entries ?? []),
  );
  const tables = lines.map((line) => line.records);
  const stretch = new Stretch(names, null);
  stretch.read('openJournal', lines, stretch.newReader(findNeeded(tables, lines.at(-1)?.value)));
  return journalFrom(stretch, endsTorn ? 1 : 0) as Journal<T>;
}

/** A function of its own, so that its closures hold nothing that was loaded but the last value. */
function journalFrom(current: Stretch, dropped: 0 | 1): Journal {
  let isSaving = false;

  /** Two lines at once would number their records alike. */
  function save(method: 'append' | 'compact', value: unknown): string {
    if (isSaving)
      throw new Error(
        `${method}: a journal cannot be written from inside its own save, as by a type or a getter`,
      );
    isSaving = true;
    try {
      const stretch = method === 'append' && current.canSave(value) ? current : current.next();
      const line = stretch.write(method, value);
      line.keep();
      current = stretch;
      return line.text;
    } finally {
      isSaving = false;
    }
  }

  return {
    get value() {
      return current.value;
    },
    dropped,
    append: (next) => save('append', next),
    compact: () => save('compact', current.value),
  };
}
