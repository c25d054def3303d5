// Reads the JSON of a document or of a journal's line.
import { attempt } from '../../../support/attempt';
import { MAX_DEPTH } from '../../../support/limits';
import { damaged, EDITED } from '../format';

/** About how many characters of records are parsed at a time. */
const BATCH = 50_000;

/** The text before the records, and that after them, is no longer than this as we write it. */
const MARGIN = 200;

/** Throws the error for a text that is not JSON. It is unfinished if it ends with a bracket still open. */
export type RefuseJson = (cause: Error, isUnfinished: boolean) => never;

/** `JSON.parse`, except that a long field of records is left as a stream. `subject` is what errors call the text. */
export function parseJson(text: string, subject: string, refuse: RefuseJson): unknown {
  const parseWhole = (): unknown => {
    const isUnfinished = finalDepth(text, subject) > 0;
    try {
      return JSON.parse(text);
    } catch (cause) {
      return refuse(cause as Error, isUnfinished);
    }
  };
  if (text.length < 2 * BATCH) return parseWhole();
  const head = /^\{[^[{]*,"records":\[/.exec(text.slice(0, MARGIN))?.[0];
  const tail = /\],"value":[^{]*$/.exec(text.slice(-MARGIN))?.[0];
  const fields =
    head && tail && (attempt((): unknown => JSON.parse(head + tail)) as { records: unknown[] } | undefined);
  if (!fields || fields.records?.length !== 0) return parseWhole();
  const body = text.slice(head.length, -tail.length);
  // Records have no keys, so one here would be that of a further field.
  return followsQuote(body, ':') ? parseWhole() : { ...fields, records: new RecordStream(body, parseWhole) };
}

// Note [Guessed cuts]
// Records are parsed a batch at a time as they are read, so that the garbage collector need not move them about. Counting
// brackets to find where one ends would take half as long as parsing it. So we cut at the next thing that looks like
// the start of a record, and let the parser judge:
//
//   ["Array",1],[0,"a],[7,b"],[0,"c"]        A cut at the second `],[` leaves a string open, so the batch is not JSON.
//
// A batch that begins at a record and does parse can only have ended at one. After a wrong guess the next is twice as far,
// so no text is parsed more than a few times over.

/** The records of a long text: see Note [Guessed cuts]. */
export class RecordStream {
  constructor(
    private readonly text: string,
    /** Throws if the JSON of the whole document is at fault. */
    readonly checkJson: () => unknown,
  ) {}

  /** False if there is no record of an edited container. */
  get mayHaveEdits(): boolean {
    return followsQuote(this.text, `${EDITED}"`);
  }

  *batches(): Generator<unknown[]> {
    const { text } = this;
    const boundary = /\],\[(?:\d+,|"[A-Z])/g;
    for (let start = 0, reach = BATCH; start < text.length;) {
      boundary.lastIndex = start + reach;
      const end = (boundary.exec(text)?.index ?? text.length - 1) + 1;
      const batch = attempt(() => JSON.parse(`[${text.slice(start, end)}]`) as unknown[]);
      if (batch) {
        yield batch;
        [start, reach] = [end + 1, BATCH];
      } else if (end < text.length) {
        reach = 2 * (end - start);
      } else {
        damaged('it is not valid JSON');
      }
    }
  }
}

export type Records = readonly unknown[] | RecordStream;

export const batchesOf = (records: Records): Iterable<readonly unknown[]> =>
  records instanceof RecordStream ? records.batches() : [records];

export const isRecords = (value: unknown): value is Records =>
  Array.isArray(value) || value instanceof RecordStream;

/** Whether `part` ever comes after a quote and any white space. To search for the quote, which is common, would be far slower. */
function followsQuote(text: string, part: string): boolean {
  for (let found = text.indexOf(part); found >= 0; found = text.indexOf(part, found + 1)) {
    let before = found - 1;
    while (text[before] <= ' ') before--;
    if (text[before] === '"') return true;
  }
  return false;
}

/** How many brackets are open at the end. It refuses JSON that is nested too deeply. */
function finalDepth(text: string, subject: string): number {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      while (++i < text.length && text[i] !== '"') if (text[i] === '\\') i++;
    } else if (character === '[' || character === '{') {
      if (++depth > MAX_DEPTH) throw new RangeError(`${subject} is nested deeper than ${MAX_DEPTH}`);
    } else if (character === ']' || character === '}') {
      depth--;
    }
  }
  return depth;
}
