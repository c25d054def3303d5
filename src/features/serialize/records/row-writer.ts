// The part of the writer that knows where each value's record is, and that writes rows. A row is a Date, or a small plain
// object or array of primitives and rows. Most objects are rows, so they are written at once, with no frame.
import { ValueMap } from '../../../support/value-map';
import type { Cell, SavedRecord } from '../format';
import { builtInName, dateToText } from '../values/built-ins';
import { inlineCell } from '../values/primitives';
import { RecordTable } from './record-table';

/** A row has at most this many levels in all. */
export const ROW_LEVELS = 4;
/** A larger container may be worth saving as edits to another. */
export const MOST_ROW_KEYS = 15;
const MOST_ROW_ELEMENTS = 31;

/** A record to copy, for each size of row. `JSON.stringify` is much slower on an array that has ever had holes. */
const BLANKS = /* @__PURE__ */ (() =>
  Array.from({ length: MOST_ROW_ELEMENTS + 1 }, (_, size) => ['Array', ...Array<Cell>(size).fill(null)]))();

/** The position and the depth of a record, packed into a number, as a million more objects would keep the garbage collector busy. */
export type Ref = number;

export const packed = (position: number, depth: number): Ref => position * 1024 + depth;
export const positionOf = (ref: Ref): number => Math.floor(ref / 1024);
export const depthOf = (ref: Ref): number => ref & 1023;

export abstract class RowWriter {
  readonly records = new RecordTable();
  /** The ref of an object that is no row is negated, which costs less than a second table. */
  protected readonly refs = new Map<unknown, Ref>();
  private readonly strings = new ValueMap<Ref>();

  protected abstract mayBeRow(value: object): boolean;
  protected abstract countElements(count: number): void;

  /** What a subclass may know from elsewhere: the ref of an object that has been written before. */
  protected recall?(value: object): Ref | undefined;

  protected find(value: unknown): Ref | undefined {
    if (typeof value === 'string') return this.strings.get(value);
    const ref = this.refs.get(value);
    return ref === undefined ? this.recall?.(value as object) : Math.abs(ref);
  }

  /** @param fields For a plain object that is written in full, the names for the cells in `record`. */
  protected add(value: unknown, record: SavedRecord, depth: number, fields?: string[], isRow = true): Ref {
    const ref = packed(fields ? this.records.addObject(record, fields) : this.records.add(record), depth);
    if (typeof value === 'string') this.strings.set(value, ref);
    else this.refs.set(value, isRow ? ref : -ref);
    return ref;
  }

  /** The ref of a new row, or nothing for any other value. What it has written of that by then is complete, and is found again. */
  protected row(value: unknown, levels = ROW_LEVELS): Ref | undefined {
    if (typeof value !== 'object' || levels === 0 || !this.mayBeRow(value!)) return undefined;
    const prototype: unknown = Object.getPrototypeOf(value);
    const isArray = prototype === Array.prototype && Array.isArray(value);
    if (isArray ? value.length > MOST_ROW_ELEMENTS : prototype !== Object.prototype) {
      const isDate =
        prototype === Date.prototype && builtInName(value!) === 'Date' && !Object.keys(value!).length;
      return isDate ? this.add(value, ['Date', dateToText(value as Date)], 1) : undefined;
    }
    const keys = isArray ? undefined : Object.keys(value!);
    if (keys && (keys.length > MOST_ROW_KEYS || Object.getOwnPropertySymbols(value).length > 0))
      return undefined;
    const children: unknown[] = Object.values(value!);
    const { length } = children;
    if (length !== (keys ?? (value as unknown[])).length) return undefined;

    const record = BLANKS[length].slice() as SavedRecord;
    let depth = 0;
    for (let i = 0; i < length; i++) {
      const child = children[i];
      if (isArray && value[i] === undefined) return undefined;
      let cell = inlineCell(child);
      if (cell === undefined) {
        if (typeof child !== 'object') return undefined;
        const ref = this.refs.get(child) ?? this.recall?.(child!) ?? this.row(child, levels - 1);
        if (ref === undefined || ref < 0) return undefined;
        cell = [positionOf(ref)];
        depth = Math.max(depth, depthOf(ref));
      }
      record[i + 1] = cell;
    }
    if (depth >= ROW_LEVELS) return undefined;
    if (isArray) this.countElements(length);
    else record[0] = 'Object';
    return this.add(value, record, depth + 1, keys);
  }
}
