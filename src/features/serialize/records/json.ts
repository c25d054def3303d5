// Reads the JSON of a document or of a journal's line.
import { MAX_DEPTH } from '../../../support/limits';
import { EDITED } from '../format';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LETTER_E = 0x45;
const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** About how many characters of records are parsed at a time. */
const BATCH = 50_000;

export interface Outline {
  /** Whether the text ends with a bracket still open. */
  readonly isUnfinished: boolean;
  /** For the first array or object within the outermost: where it opens, some of its commas, and where it closes. */
  readonly cuts: readonly number[];
  /** False if there is no record of an edited container. */
  readonly mayHaveEdits: boolean;
}

/** Refuses deep JSON before the engine's parser, which may recurse, sees it. */
export function outlineOf(text: string, subject: string): Outline {
  const cuts: number[] = [];
  let depth = 0;
  let nextCut = -1;
  let mayHaveEdits = false;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      if (text.charCodeAt(i + 1) === LETTER_E && text.startsWith(`"${EDITED}"`, i)) mayHaveEdits = true;
      for (let inner; ++i < text.length && (inner = text.charCodeAt(i)) !== QUOTE;)
        if (inner === BACKSLASH) i++;
    } else if (code === OPEN_BRACKET || code === OPEN_BRACE) {
      if (++depth > MAX_DEPTH) throw new RangeError(`${subject} is nested deeper than ${MAX_DEPTH}`);
      if (depth === 2 && cuts.length === 0) nextCut = (cuts[0] = i) + BATCH;
    } else if (code === CLOSE_BRACKET || code === CLOSE_BRACE) {
      if (--depth === 1 && nextCut >= 0) [cuts[cuts.length], nextCut] = [i, -1];
    } else if (code === COMMA && depth === 2 && nextCut >= 0 && i > nextCut) {
      nextCut = (cuts[cuts.length] = i) + BATCH;
    }
  }
  return { isUnfinished: depth > 0, cuts, mayHaveEdits };
}

/** Records that are parsed a batch at a time as they are read, so that the garbage collector need not move them about. */
export class RecordStream implements Iterable<unknown> {
  constructor(
    private readonly text: string,
    private readonly cuts: readonly number[],
    readonly mayHaveEdits: boolean,
  ) {}

  *batches(): Generator<unknown[]> {
    const { text, cuts } = this;
    for (let i = 1; i < cuts.length; i++)
      yield JSON.parse(`[${text.slice(cuts[i - 1] + 1, cuts[i])}]`) as unknown[];
  }

  *[Symbol.iterator](): Generator<unknown> {
    for (const batch of this.batches()) yield* batch;
  }
}

export type Records = readonly unknown[] | RecordStream;

export const isRecords = (value: unknown): value is Records =>
  Array.isArray(value) || value instanceof RecordStream;

/** `JSON.parse`, except that a long field of records is left as a stream. */
export function parseJson(text: string, { isUnfinished, cuts, mayHaveEdits }: Outline): unknown {
  if (isUnfinished || cuts.length < 3 || !text.endsWith(',"records":', cuts[0])) return JSON.parse(text);
  const fields = JSON.parse(text.slice(0, cuts[0] + 1) + text.slice(cuts.at(-1))) as { records?: unknown[] };
  return fields.records?.length === 0
    ? { ...fields, records: new RecordStream(text, cuts, mayHaveEdits) }
    : fields;
}
