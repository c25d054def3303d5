import { ComparerNames, type SerializeOptions } from './comparer-names';
import { FORMAT } from './format';
import { allowedKeyWork, KeyWork } from './key-work';
import { type Substitute, Writer } from './writer';

/** What could end a script element or open a comment in it, what XHTML reads, and the two odd line breaks. */
const UNSAFE_IN_HTML = /[<>&\u2028\u2029]/g;

/** Longer than any string that an engine makes. */
const MAX_TEXT_LENGTH = 2 ** 31;

/** A tool that rewrites the text can shorten it this many times, by undoing every `\u003c`. */
const MAX_SHORTENING = 6;

/**
 * Saves `value` as JSON text that `parse` turns back into the same value: collections, histories, plain data,
 * `undefined`, NaN, −0, bigint, Date, RegExp, Map, Set, binary data and repeated references. A version of a
 * collection is saved as its edits to another. The text is safe inside a `<script>` element.
 *
 * The cost follows the memory that `value` holds: O(n) for one collection, and O(log n) for each further edit.
 * @throws TypeError, with the path, for a function, an unknown class, an unnamed comparer or a cycle.
 * @throws RangeError for nesting deeper than 1,000, or a value too large to load again.
 */
export function stringify(value: unknown, options?: SerializeOptions): string {
  return write(value, options).text;
}

/** @internal The text of `stringify`, and its format version. */
export function write(
  value: unknown,
  options?: SerializeOptions,
  substitute?: Substitute,
): { text: string; version: number } {
  const keyWork = new KeyWork(allowedKeyWork(MAX_TEXT_LENGTH), refuseKeys);
  const writer = new Writer(new ComparerNames('stringify', options), keyWork, substitute);
  const root = writer.write(value);
  const { version, records } = writer;
  const text = JSON.stringify({ format: FORMAT, version, records, value: root });
  if (keyWork.spent > allowedKeyWork(text.length / MAX_SHORTENING)) refuseKeys();
  return { text: escapeForHtml(text), version };
}

const escapeForHtml = (json: string): string =>
  json.replace(UNSAFE_IN_HTML, (found) => '\\u' + found.charCodeAt(0).toString(16).padStart(4, '0'));

function refuseKeys(): never {
  throw new RangeError('stringify: the keys are so large, for so little text, that parse would refuse them');
}
