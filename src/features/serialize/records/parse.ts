import { wrongArgument } from '../../../support/arguments';
import { readDocument } from './document';
import { load, meterFor } from './load';
import { type Names, readNames, type SerializeOptions } from '../values/options';
import { findNeeded } from './needed';
import { Reader } from './reader';

/**
 * Loads the text of `stringify`, from this release or any earlier one. Versions that were saved as edits
 * share their structure again. A byte-order mark, any line endings and pretty-printing are accepted.
 *
 * `T` is not checked: validate text that comes from outside. O(length of the text), and O(log n) for each edit.
 * @throws SyntaxError if the text is empty, truncated, damaged or not from `stringify`.
 * @throws RangeError if it is from a newer release, is nested deeper than 1,000 or has enormous keys.
 * @throws TypeError if it names a comparer or a type that `options` lacks, or if a type's `load` changes its argument.
 */
export function parse<T = unknown>(text: string, options?: SerializeOptions): T {
  if (typeof text !== 'string') wrongArgument('parse', 'text', 'a string', text);
  return read(text, readNames('parse', options)) as T;
}

/** @internal */
export function read(text: string, names: Names): unknown {
  const { records, value } = readDocument(text);
  return load(
    'parse',
    'the text',
    new Reader(names, findNeeded([records], value)),
    meterFor('parse', text.length),
    records,
    value,
  );
}
