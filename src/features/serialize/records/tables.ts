// Note [Tables]
// Most dictionaries hold rows under their own ids. Their usual record spells each id a second time, beside a
// reference, and parsing those is a fifth of all that loading does. A table gives just the position of such a row:
//
//   ["OrderedDictionary", null, "a", [0], "b", [1], "c", 7]    is    ["Table", "OrderedDictionary", null, "id", 0, 1, ["c", 7]]
//
// Whether a row holds its key is judged from its record as that is written, never from the object, which may have a
// getter or have been changed since an earlier line.
import { type Cell, type SavedChange, type SavedRecord, TABLE } from '../format';
import type { ShapeTable } from './shape-table';

/** Whether a row's field can stand for its key. Nothing that a plain object inherits is of these types. */
export const isTableKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';

/** Gathers the record of a dictionary. It becomes a table if its first value holds its key. */
export class TableWriter {
  field: string | undefined = undefined;

  /** @param record Has the kind and the comparer so far. */
  constructor(
    private readonly record: SavedRecord,
    private readonly shapes: ShapeTable,
  ) {}

  /** Takes an entry whose value has just been written. */
  add(key: Cell, value: Cell): void {
    const { record, shapes } = this;
    const position = isTableKey(key) && Array.isArray(value) ? (value[0] as unknown) : undefined;
    if (record.length === 2 && (this.field = shapes.latestFieldWith(position, key)) !== undefined)
      record.splice(0, 2, TABLE, record[0], record[1], this.field);
    if (this.field === undefined) record.push(key, value);
    else if (shapes.latestCell(position, this.field) === key) record.push(position as number);
    else record.push([key, value] as SavedChange);
  }
}

/** The usual record that a table stands for. It checks nothing, and may throw if `records` are damaged. */
export function withoutTable(record: unknown[], records: readonly unknown[][]): unknown[] {
  const [head, kind, comparer, field, ...items] = record;
  if (head !== TABLE) return record;
  const keyAt = (position: number): unknown => {
    const row = records[position];
    const named = typeof row[0] === 'number' ? records[row[0]] : row;
    const slot = named.findIndex((name, i) => i % 2 === 1 && name === field);
    return row[named === row ? slot + 1 : (slot + 1) / 2];
  };
  return [
    kind,
    comparer,
    ...items.flatMap((item) => (typeof item === 'number' ? [keyAt(item), [item]] : item)),
  ];
}
