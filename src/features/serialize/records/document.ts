// From text to the table of records, naming the cause when the text is not a document.
import { describe } from '../../../support/arguments';
import { MAX_DEPTH } from '../../../support/limits';
import { checkVersion, FORMAT, ROOT } from '../format';

export interface SavedDocument {
  records: unknown[];
  value: unknown;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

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
  if (!Array.isArray(records) || value === undefined) {
    throw new SyntaxError('parse: the text is damaged: it must have "records" and "value"');
  }
  return { records, value };
}

function readJson(text: string): unknown {
  if (text === '') throw new SyntaxError('parse: the text is empty');
  const isUnfinished = scanNesting(text);
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SyntaxError(`parse: the text ${diagnose(text, isUnfinished, cause as Error)}`, { cause });
  }
}

function diagnose(text: string, isUnfinished: boolean, error: Error): string {
  if (text.slice(0, 8).includes('\0')) return 'has NUL characters: decode it as UTF-16 if it was stored so';
  if (!text.startsWith('{')) return `is not from stringify: it starts with ${describe(text.slice(0, 20))}`;
  return isUnfinished ? 'is truncated: it ends inside its JSON' : `is not valid JSON: ${error.message}`;
}

/**
 * Refuses deep JSON before the engine's parser, which may recurse, sees it.
 * Tells whether the text ends with a bracket still open.
 */
export function scanNesting(text: string, subject = 'parse: the text'): boolean {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      while (++i < text.length && text.charCodeAt(i) !== QUOTE) if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if (code === OPEN_BRACKET || code === OPEN_BRACE) {
      if (++depth > MAX_DEPTH) throw new RangeError(`${subject} is nested deeper than ${MAX_DEPTH}`);
    } else if (code === CLOSE_BRACKET || code === CLOSE_BRACE) {
      depth--;
    }
  }
  return depth > 0;
}
