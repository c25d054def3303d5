// From text to the table of records, naming the cause when the text is not a document.
import { describe } from '../../../support/arguments';
import { checkVersion, FORMAT, ROOT } from '../format';
import { isRecords, parseJson, type Records } from './json';

export interface SavedDocument {
  records: Records;
  value: unknown;
}

export function readDocument(text: string): SavedDocument {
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
