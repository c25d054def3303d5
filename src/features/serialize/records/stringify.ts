import { FORMAT, VERSION } from '../format';
import { KeyWork } from './key-work';
import { Names, type SerializeOptions } from '../values/options';
import { toSafeJson } from './record-table';
import { type Substitute, Writer } from './writer';

/** A tool that rewrites the text can shorten it this many times, by undoing every `\u003c`. */
const MAX_SHORTENING = 6;

/**
 * Saves `value` as JSON text that `parse` turns back into the same value: collections, histories, plain data,
 * `undefined`, NaN, −0, bigint, Date, RegExp, Map, Set, Error, URL, Temporal values, binary data, repeated references and
 * the classes in `options.types`. A version of a
 * collection is saved as its edits to another. The text is safe inside a `<script>` element.
 *
 * The cost follows the memory that `value` holds: O(n) for one collection, and O(log n) for each further edit.
 * @throws TypeError, with the path, for a function, a class that is not in `types`, an unnamed comparer, a cycle, or a
 * property that was added to an array or a Map.
 * @throws RangeError for nesting deeper than 1,000, or a value too large to load again.
 * @example
 * ```ts
 * parse<{ tags: List<string> }>(stringify({ tags: List.of('a') })).tags.first(); // => 'a'
 * ```
 */
export function stringify(value: unknown, options?: SerializeOptions): string {
  return write(value, new Names('stringify', options));
}

/** @internal The text of `stringify`. */
export function write(value: unknown, names: Names, substitute?: Substitute, method = 'stringify'): string {
  const keyWork = new KeyWork();
  const writer = new Writer(method, names, keyWork, substitute);
  const root = writer.write(value);
  const text = `{"format":"${FORMAT}","version":${VERSION},"records":${writer.records.toText()},"value":${toSafeJson(root)}}`;
  keyWork.limitWriting(method, text.length / MAX_SHORTENING);
  return text;
}
