import { describe, wrongArgument } from '../../../support/arguments';
import { checkVersion, FORMAT, ROOT } from '../format';
import { isRecords, parseJson, type Records } from './json';
import { Names, type SerializeOptions } from '../values/options';
import { findNeeded } from './needed';
import { readerFor } from './reader';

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
  return read(text, new Names('parse', options)) as T;
}

/** @internal */
export function read(text: string, names: Names): unknown {
  const { records, value } = readDocument(text);
  return readerFor(text, names, findNeeded([records], value)).load('parse', 'the text', records, value);
}

/** @internal The table of records, or the cause if the text is not a document. */
export function readDocument(text: string): { records: Records; value: unknown } {
  // A byte-order mark counts as white space here, though not in JSON.
  const document = readJson(text.trim()) as Record<string, unknown> | null;
  if (document?.format !== FORMAT) {
    if (text.includes(`"${ROOT}"`)) {
      throw new SyntaxError('parse: the text is from replacer: load it with JSON.parse(text, reviver)');
    }
    throw new SyntaxError(`parse: the text is JSON, but not from stringify: it has no "format": "${FORMAT}"`);
  }
  checkVersion('parse', document.version);
  const { records, value } = document;
  if (!isRecords(records) || value === undefined) {
    throw new SyntaxError('parse: the text is damaged: it must have "records" and "value"');
  }
  return { records, value };
}

function readJson(text: string): unknown {
  if (text === '') throw new SyntaxError('parse: the text is empty');
  return parseJson(text, 'parse: the text', (cause, isUnfinished) => {
    throw new SyntaxError(`parse: the text ${diagnose(text, isUnfinished, cause)}`, { cause });
  });
}

function diagnose(text: string, isUnfinished: boolean, error: Error): string {
  if (text.slice(0, 8).includes('\0')) return 'has NUL characters: decode it as UTF-16 if it was stored so';
  if (!text.startsWith('{')) return `is not from stringify: it starts with ${describe(text.slice(0, 20))}`;
  return isUnfinished ? 'is truncated: it ends inside its JSON' : `is not valid JSON: ${error.message}`;
}
