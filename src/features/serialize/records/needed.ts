// Which records the loaded value holds. A journal has a record for every version that a plain container has been through,
// and making them all would cost their number times their size. So the records are first replayed on references alone,
// in persistent collections, which costs only the edits.
//
// This checks nothing, as the reader does that. Wherever it cannot tell, it calls a record needed.
import { forEachUnseen } from '../../../collections/base/unseen';
import { type AnyCollection, type AnyMap, type AnySequence } from '../../../collections/base/protocol';
import { attempt } from '../../../support/attempt';
import { EDITED, TABLE, TYPED } from '../format';
import { KINDS, kindNamed } from '../values/kinds';
import { withSplice } from '../../../changes/splices';
import { batchesOf, type Records, RecordStream } from './json';

type Saved = [head: unknown, ...contents: unknown[]];

/** The record that a cell refers to, or -1. */
const positionOf = (cell: unknown): number =>
  Array.isArray(cell) && typeof cell[0] === 'number' ? cell[0] : -1;

/** Tells whether the value of the cell `root` holds a record. */
export function findNeeded(tables: readonly Records[], root: unknown): (position: number) => boolean {
  const hasEdits = (records: Records): boolean =>
    records instanceof RecordStream
      ? records.mayHaveEdits
      : records.some((record) => (record as Saved)[0] === EDITED);
  const needed = attempt(() => {
    if (!tables.some(hasEdits)) return undefined;
    const all = tables.flatMap((records) => [...batchesOf(records)]).flat() as Saved[];
    return mark(all.map(withoutTable), root);
  });
  return (position) => !needed || needed[position] === 1;
}

/** The usual record that a table stands for: see Note [Tables]. */
function withoutTable(record: Saved, _: number, records: readonly Saved[]): Saved {
  if (record[0] !== TABLE) return record;
  const [, kind, comparer, field, ...items] = record;
  const keyOf = (row: Saved): unknown => {
    const named = typeof row[0] === 'number' ? records[row[0]] : row;
    const slot = named.findIndex((name, i) => i % 2 === 1 && name === field);
    return row[named === row ? slot + 1 : (slot + 1) / 2];
  };
  const entries = items.flatMap((item) => (typeof item === 'number' ? [keyOf(records[item]), [item]] : item));
  return [kind, comparer, ...entries];
}

function mark(records: readonly Saved[], root: unknown): Uint8Array {
  const needed = new Uint8Array(records.length);
  const waiting: number[] = [];
  const need = (cell: unknown): void => {
    const position = positionOf(cell);
    if (needed[position] === 0) needed[(waiting[waiting.length] = position)] = 1;
  };
  /** The cells of each record that is an edit, or that one is made from. */
  const contents = new Map<number, AnyCollection>();

  const shapeOf = (head: unknown): unknown => kindNamed(head)?.empty()._traits.shape;
  const keysOf = ([head]: Saved): Saved | undefined =>
    typeof head === 'number' && /Object$/.test(records[head][0] as string) ? records[head] : undefined;

  /** A key that is spelled in two ways stays twice, which can only make more records needed. */
  function tokenOf(key: unknown): string {
    const record = records[positionOf(key)] as Saved | undefined;
    // Each line has a record of its own for a long string.
    return JSON.stringify(record?.[0] === 'String' ? record[1] : key);
  }

  function contentsOf(position: number): AnyCollection {
    const known = contents.get(position);
    if (known) return known;
    const [head, ...cells] = records[position];
    // What an edit makes of a user's type is known only once that is loaded.
    if (head === TYPED) throw new RangeError();
    const shape = shapeOf(head);
    const made =
      shape === 'map'
        ? KINDS.Dictionary.from(cells.flatMap((key, i) => (i % 2 ? [[tokenOf(key), cells[i + 1]]] : [])))
        : shape === 'set'
          ? KINDS.Dictionary.empty()
          : KINDS.List.from(keysOf(records[position]) ? cells.flatMap((cell) => [null, cell]) : cells);
    contents.set(position, made);
    return made;
  }

  records.forEach((record, position) => {
    const [head] = record;
    // Replaying a collection hashes or compares its keys, whether or not they stay.
    const shape = shapeOf(head);
    if (shape === 'map' || shape === 'set')
      for (let i = 2; i < record.length; i += shape === 'map' ? 2 : 1) need(record[i]);
    if (head !== EDITED && (typeof head !== 'number' || keysOf(record))) return;

    let cells = contentsOf((head === EDITED ? record[1] : head) as number);
    const changes = record.slice(head === EDITED ? 2 : 1) as unknown[][];
    // The splices of an Edit are by the old positions, which stay right from the last to the first.
    for (const [first, second, ...rest] of head === EDITED ? changes.reverse() : changes) {
      if (typeof first === 'number') {
        cells = withSplice(cells as AnySequence, first, second as number, rest);
      } else {
        need(second);
        if (first === 'remove') cells = (cells as AnyMap).remove(tokenOf(second));
        else if (first !== 'move') cells = (cells as AnyMap).set(tokenOf(second), rest[0]);
      }
    }
    contents.set(position, cells);
  });

  need(root);
  const seen = new Set<object>();
  while (waiting.length > 0) {
    const position = waiting.pop()!;
    const cells = contents.get(position);
    if (cells) for (const node of forEachUnseen(cells, seen, need)) seen.add(node);
    else records[position].forEach(need);
  }
  return needed;
}
