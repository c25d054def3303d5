import { wrongArgument } from '../../support/arguments';
import { ComparerNames, MissingComparer, type SerializeOptions } from './comparer-names';
import { checkDepth, readDocument } from './document';
import { allowedKeyWork, KeyWork } from './key-work';
import { Reader } from './reader';

/**
 * Loads the text of `stringify`, from this release or any earlier one. Versions that were saved as edits
 * share their structure again. A byte-order mark, any line endings and pretty-printing are accepted.
 *
 * `T` is not checked: validate text that comes from outside. O(length of the text), and O(log n) for each edit.
 * @throws SyntaxError if the text is empty, truncated, damaged or not from `stringify`.
 * @throws RangeError if it is from a newer release, is nested deeper than 1,000 or has enormous keys.
 * @throws TypeError if it names a comparer that `options.comparers` lacks.
 */
export function parse<T = unknown>(text: string, options?: SerializeOptions): T {
  if (typeof text !== 'string') wrongArgument('parse', 'text', 'a string', text);
  const comparers = new ComparerNames('parse', options);
  const { records, value } = readDocument(text);
  const keyWork = new KeyWork(allowedKeyWork(text.length), () => {
    throw new ExcessiveKeys('parse: the text has keys that expand to far more than its own size');
  });
  const reader = new Reader(comparers, keyWork);
  records.forEach((record, position) => checkDepth(locating(position, () => reader.addRecord(record))));
  return locating('"value"', () => reader.value(value)) as T;
}

class ExcessiveKeys extends RangeError {}

/** Runs `read`, and reports whatever it objects to as damage at `place`. */
function locating<T>(place: number | string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof MissingComparer || cause instanceof ExcessiveKeys) throw cause;
    const where = typeof place === 'number' ? `record ${place}` : place;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SyntaxError(`parse: cannot load ${where} of the text: ${reason}`, { cause });
  }
}
