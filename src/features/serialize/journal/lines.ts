// The text of a journal's entries, which docs/format.md specifies, and the chain that ties them together:
//
//   {"journal":1,"length":70,"after":"5d0c…","full":false,"records":[…],"value":[7],"sum":"c41f…"}
//
// `sum` is the checksum of all that comes before it, and `after` is the `sum` of the entry before. A write that was cut
// short leaves a line that is shorter than its `length` and has no `sum`, which tells it from any other damage.
import { describe, wrongArgument } from '../../../support/arguments';
import { checksum } from './checksum';
import { type Cell, VERSION } from '../format';
import { isRecords, parseJson, type Records } from '../records/json';
import { type RecordTable, toSafeJson } from '../records/record-table';

/** The newest version of a line. Version n holds the records of version n + 1 of a document. */
const JOURNAL_VERSION = VERSION - 1;

const OPENING = '{"journal":';
const HEAD = /^\{"journal":(\d+),"length":(\d+),/;
const TAIL = /^,"sum":"([0-9a-f]{16})"\}$/;
const TAIL_LENGTH = 26;

export interface Line {
  /** The `sum` of the entry before, or `null` for a journal's very first. */
  readonly after: string | null;
  /** Whether it refers to no earlier record, and so may stand first. */
  readonly full: boolean;
  readonly records: Records;
  readonly value: unknown;
  /** Its position among what the user passed, from 0. */
  readonly index: number;
  readonly length: number;
  readonly sum: string;
}

export function writeLine(
  after: string | null,
  full: boolean,
  records: RecordTable,
  value: Cell,
): { text: string; sum: string } {
  const body = `"after":${toSafeJson(after)},"full":${full},"records":${records.toText()},"value":${toSafeJson(value)}`;
  const summed = `${OPENING}${JOURNAL_VERSION},"length":${body.length + TAIL_LENGTH},${body}`;
  const sum = checksum(summed);
  return { text: `${summed},"sum":"${sum}"}`, sum };
}

/** The sound entries from the last full one on, and whether a torn one came after them. */
export function readLines(entries: Iterable<unknown>): { lines: Line[]; endsTorn: boolean } {
  let lines: Line[] = [];
  let torn: number | undefined;
  /** What is missing since the last full entry. A later full one makes up for it. */
  let gap: [index: number, reason: string] | undefined;
  /** Each sum that an entry has, or follows. */
  const sums = new Set<string | null>();
  let index = 0;
  for (const entry of entries) {
    if (typeof entry !== 'string') wrongArgument('openJournal', `entry ${index}`, 'a string', entry);
    for (const text of split(entry)) {
      if (isTorn(text)) {
        torn ??= index;
        continue;
      }
      const line = readLine(text, index);
      const before = lines.at(-1);
      // A journal that was reopened carries on from the last sound entry, so what was torn in between was never needed.
      if (line.after !== before?.sum) {
        const reason = before
          ? 'does not follow the one before it: one is missing, or two writers have added to the journal'
          : 'is not the first of a journal: those before it are missing';
        // It goes back to an earlier point, and so would drop what has been saved since.
        if (before && (line.after === null || sums.has(line.after) || sums.has(line.sum)))
          refuse(index, reason);
        gap ??= torn === undefined ? [index, reason] : [torn, 'is cut short, and is not the last'];
      }
      if (line.full) [lines, gap] = [[], undefined];
      lines.push(line);
      sums.add(line.after).add(line.sum);
      torn = undefined;
    }
    index++;
  }
  if (gap) refuse(...gap);
  return { lines, endsTorn: torn !== undefined };
}

/** The lines in one string. In a file, a torn one lacks its line break, so the next was written straight after it. */
function split(entry: string): string[] {
  const parts = entry.includes(OPENING, 1) ? entry.split(/(?=\{"journal":)/) : [entry];
  return parts.flatMap((part) => {
    const text = withoutPadding(part);
    // Those that were torn within their opening are not found by it.
    const end =
      /(?:\s*\{(?:"(?:j|jo|jou|jour|journ|journa|journal"?)?)?)+$/.exec(text.slice(-100))?.[0] ?? '';
    return [withoutPadding(text.slice(0, text.length - end.length)), end && '{'].filter(Boolean);
  });
}

/** White space, a byte-order mark, and the zeros with which a file system may fill a block that was never written. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0) end--;
  return text.slice(0, end).trim();
}

function isTorn(text: string): boolean {
  const head = HEAD.exec(text);
  if (!head) return `${OPENING}0,"length":0`.startsWith(text.slice(0, 50).replace(/\d+/g, '0'));
  return text.length - head[0].length < Number(head[2]) && !TAIL.test(text.slice(-TAIL_LENGTH));
}

/** One line from storage that writes whole lines or none, and in which a torn one is therefore damage. */
export const readStoredLine = (method: string, text: string, index: number): Line =>
  isTorn(text) ? refuse(index, 'is damaged: it is cut short', method) : readLine(text, index, method);

function readLine(text: string, index: number, method = 'openJournal'): Line {
  const fail: (reason: string) => never = (reason) => refuse(index, reason, method);
  const version = /^\{"journal":(\d+),/.exec(text)?.[1];
  if (text.startsWith('{"format":"frostwork"')) fail('is from stringify: load it with parse');
  if (text.slice(0, 8).includes('\0')) fail('has NUL characters: decode it as UTF-16 if it was stored so');
  if (!version) fail(`is damaged, or not from a journal: it starts with ${describe(text.slice(0, 20))}`);
  const sum = TAIL.exec(text.slice(-TAIL_LENGTH))?.[1];
  if (sum !== checksum(text, text.length - TAIL_LENGTH)) fail('is damaged: its checksum does not match');
  if (Number(version) > JOURNAL_VERSION) {
    throw new RangeError(
      `${method}: entry ${index} is in format version ${version}, and this release reads up to version ${JOURNAL_VERSION}: update frostwork`,
    );
  }
  const refuseJson = (): never => fail('is damaged: it is not valid JSON');
  const { after, full, records, value } = parseJson(
    text,
    `${method}: entry ${index}`,
    refuseJson,
  ) as Partial<Line>;
  if (after === undefined || typeof full !== 'boolean' || !isRecords(records) || value === undefined)
    fail('is damaged: it lacks a field');
  return { after, full, records, value, index, sum, length: text.length };
}

function refuse(index: number, reason: string, method = 'openJournal'): never {
  throw new SyntaxError(`${method}: entry ${index} ${reason}`);
}
