// What a journal remembers of its earlier lines. All of it is held weakly, by the objects that it is about. Every ref
// in it is to a record of a line that was returned or loaded, and `bases` has a container as that record has it.
import { isSnapshot } from '../../../collections/base/protocol';
import { isObject } from '../../../support/arguments';
import { isLongString } from '../values/primitives';
import { Lineage, SMALLEST_VERSION } from '../records/lineage';
import { type Slots, slotsOf } from '../records/slots';
import type { RecordRef } from '../records/trail';

/** A plain container with fewer slots is written in full, unless it holds a long string. */
const SMALLEST_BASE = 32;

/** The slots of a plain container that is worth saving edits to. */
export function asBase(value: unknown): Slots | undefined {
  const contents = slotsOf(value);
  return contents && (contents.slots.length >= SMALLEST_BASE || contents.slots.some(isLongString))
    ? contents
    : undefined;
}

export class Memory {
  /** How many records the lines have. The next one carries on from there. */
  recordCount = 0;
  readonly refs = new WeakMap<object, RecordRef>();
  /** What each large plain container held when it was saved, whatever has been done to it since. */
  readonly bases = new WeakMap<object, Slots>();
  /** What each value of a user's type was saved as. */
  readonly savedForms = new WeakMap<object, unknown>();
  readonly lineage = new Lineage();

  remember(value: unknown, ref: RecordRef): void {
    if (!isObject(value)) return;
    this.refs.set(value, ref);
    const base = asBase(value);
    if (base) this.bases.set(value, base);
  }

  /** Takes in a value that has been loaded, as if it had just been written. */
  recall(value: unknown, position: number, depth: number): void {
    this.remember(value, { reference: [position], depth });
    if (isSnapshot(value) && value.size >= SMALLEST_VERSION)
      Object.assign(this.lineage.meet(value), { record: { position, depth }, relatives: [] });
  }
}
