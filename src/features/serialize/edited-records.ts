// A plain container that is saved as edits to an earlier one: splices in its row of slots, by the old row's positions.
import { describe, isIndex } from '../../support/arguments';
import { align, effortFor } from '../diff/align';
import type { CellReader, CellWriter } from './changes';
import { type Cell, damaged, type SavedChange } from './format';
import type { Slots } from './slots';

/** The edits from `base` to `next`, unless they would rewrite most of it. */
export function writeSplices(base: Slots, next: Slots, writer: CellWriter): SavedChange[] | undefined {
  if (base.type !== next.type) return undefined;
  const gaps = align(base.slots, next.slots, effortFor(base.slots.length + next.slots.length));
  if (2 * gaps.reduce((count, [, , start, end]) => count + end - start, 0) > next.slots.length)
    return undefined;
  return gaps.map(([oldStart, oldEnd, start, end]) => {
    const change: Cell[] = [oldStart, oldEnd - oldStart];
    for (let index = start; index < end; index++) change.push(writeSlot(next, index, writer));
    return change;
  });
}

function writeSlot({ type, slots }: Slots, index: number, writer: CellWriter): Cell {
  if (type === 'Array') return writer.child(slots[index], 'index', index);
  if (type === 'Set' || index % 2 === 0)
    return writer.child(slots[index], type === 'Set' ? 'element' : 'key');
  return writer.child(slots[index], type === 'Map' ? 'get' : 'property', slots[index - 1]);
}

/** The slots of `base` after the changes. */
export function replaySplices({ slots: base }: Slots, changes: unknown[], reader: CellReader): unknown[] {
  const slots: unknown[] = [];
  let next = 0;
  for (const change of changes) {
    if (!Array.isArray(change)) damaged(`${describe(change)} is not a change`);
    const [index, count] = change as number[];
    if (!isIndex(index, base.length + 1) || index < next || !isIndex(count, base.length - index + 1))
      damaged(
        `a change of ${describe(count)} slots at ${describe(index)} does not fit the version before it`,
      );
    while (next < index) slots.push(base[next++]);
    for (let i = 2; i < change.length; i++) slots.push(reader.value(change[i]));
    next += count;
  }
  while (next < base.length) slots.push(base[next++]);
  return slots;
}
