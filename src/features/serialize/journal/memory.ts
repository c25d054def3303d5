// What a journal remembers of its earlier lines. It is held weakly, by the objects that it is about. Every ref
// in it is to a record of a line that was kept or loaded, and `bases` has a container as that record has it.
import { isSnapshot } from '../../../collections/base/protocol';
import { isObject } from '../../../support/values';
import { isLongString } from '../values/primitives';
import { Lineage, SMALLEST_VERSION } from '../records/lineage';
import { type Slots, slotsOf } from '../records/slots';
import type { Reader } from '../records/reader';
import { packed, type Ref } from '../records/row-writer';

/** A plain container with fewer slots is written in full, unless it holds a long string. */
const SMALLEST_BASE = 32;

/** The slots of a plain container that is worth saving edits to. */
export function asBase(value: unknown): Slots | undefined {
  const contents = slotsOf(value);
  return contents && (contents.slots.length >= SMALLEST_BASE || contents.slots.some(isLongString))
    ? contents
    : undefined;
}

/** So many rows become weakly held with each line. */
const ROWS_RELEASED = 500;

export class Memory {
  /** How many records the lines have. The next one carries on from there. */
  recordCount = 0;
  private readonly refs = new WeakMap<object, Ref>();
  /** What each large plain container held when it was saved, whatever has been done to it since. */
  readonly bases = new WeakMap<object, Slots>();
  /** What each value of a user's type was saved as. */
  readonly savedForms = new WeakMap<object, unknown>();
  readonly lineage = new Lineage();

  // An entry costs several times as much in a WeakMap as in a Map. So the many rows of a large line, or of a journal that
  // has just been opened, stay where they are at first, and move a few at a time as further lines are written.
  private held: Map<unknown, Ref> | undefined = undefined;
  private heldOrder: Iterator<[unknown, Ref], undefined> | undefined = undefined;
  private loaded: (() => Map<unknown, Ref>) | undefined = undefined;

  find(value: object): Ref | undefined {
    if (this.loaded) [this.held, this.loaded] = [this.loaded(), undefined];
    return this.held?.get(value) ?? this.refs.get(value);
  }

  /** Takes over the rows of a line that has been written. */
  addRows(rows: Map<unknown, Ref>): void {
    if (this.recordCount === 0) return void (this.held = rows);
    for (const [row, ref] of rows) this.refs.set(row as object, ref);
    for (let count = 0; this.held && count < ROWS_RELEASED; count++) {
      const { value: entry } = (this.heldOrder ??= this.held.entries()).next();
      if (entry) this.refs.set(entry[0] as object, entry[1]);
      else this.held = this.heldOrder = undefined;
    }
  }

  /** Takes in the records that have been loaded since the last call, as if they had just been written. */
  recallAll({ values, depths, others, isNeeded }: Reader): void {
    const [start, end] = [this.recordCount, values.length];
    if (start === end) return;
    const isRow = new Uint8Array(end - start).fill(1);
    for (const position of others.splice(0)) {
      isRow[position - start] = 0;
      if (isNeeded(position)) this.recall(values[position], packed(position, depths[position]));
    }
    const rows = (): Map<unknown, Ref> => {
      const map = new Map<unknown, Ref>();
      for (let i = start; i < end; i++)
        if (isRow[i - start] && isNeeded(i)) map.set(values[i], packed(i, depths[i]));
      return map;
    };
    if (start === 0) this.loaded = rows;
    else this.addRows(rows());
    this.recordCount = end;
  }

  remember(value: unknown, ref: Ref): void {
    if (!isObject(value)) return;
    this.refs.set(value, ref);
    const base = asBase(value);
    if (base) this.bases.set(value, base);
  }

  private recall(value: unknown, ref: Ref): void {
    this.remember(value, ref);
    if (isSnapshot(value) && value.size >= SMALLEST_VERSION) this.lineage.meet(value);
  }
}
