// Reads the JSON of a document or of a journal's line.
import { MAX_DEPTH } from '../../../support/limits';
import { EDITED } from '../format';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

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
  const fields = head && tail && (attempt(head + tail) as { records: unknown[] } | undefined);
  if (!fields || fields.records?.length !== 0) return parseWhole();
  const allRecords = (): unknown[] => (parseWhole() as typeof fields).records;
  return { ...fields, records: new RecordStream(text.slice(head.length, -tail.length), allRecords) };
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
export class RecordStream implements Iterable<unknown> {
  constructor(
    private readonly text: string,
    /** Parses the whole document at once, which throws if its JSON is at fault. */
    readonly allRecords: () => unknown[],
  ) {}

  /** False if there is no record of an edited container. */
  get mayHaveEdits(): boolean {
    // A search is quicker for a first character that is rare, as a quote is not.
    return this.text.includes(`${EDITED}"`);
  }

  *batches(): Generator<unknown[]> {
    const { text } = this;
    const boundary = /\],\[(?:\d+,|"[A-Z])/g;
    for (let start = 0, reach = BATCH, count = 0; start < text.length;) {
      boundary.lastIndex = start + reach;
      const end = (boundary.exec(text)?.index ?? text.length - 1) + 1;
      const batch = attempt(`[${text.slice(start, end)}]`) as unknown[] | undefined;
      if (batch) {
        yield batch;
        [start, reach, count] = [end + 1, BATCH, count + batch.length];
      } else if (end < text.length) {
        reach = 2 * (end - start);
      } else {
        // The text is damaged, or has a field of its own between the records and the value.
        return yield this.allRecords().slice(count);
      }
    }
  }

  *[Symbol.iterator](): Generator<unknown> {
    for (const batch of this.batches()) yield* batch;
  }
}

export type Records = readonly unknown[] | RecordStream;

export const isRecords = (value: unknown): value is Records =>
  Array.isArray(value) || value instanceof RecordStream;

function attempt(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** How many brackets are open at the end. It refuses JSON that is nested too deeply. */
function finalDepth(text: string, subject: string): number {
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (let inner; ++i < text.length && (inner = text.charCodeAt(i)) !== QUOTE;)
        if (inner === BACKSLASH) i++;
    } else if (code === OPEN_BRACKET || code === OPEN_BRACE) {
      if (++depth > MAX_DEPTH) throw new RangeError(`${subject} is nested deeper than ${MAX_DEPTH}`);
    } else if (code === CLOSE_BRACKET || code === CLOSE_BRACE) {
      depth--;
    }
  }
  return depth;
}
