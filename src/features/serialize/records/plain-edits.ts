// A plain container that is saved as edits to an earlier one: splices in its row of slots, by the old row's positions.
import { alignSoon, someSplice } from '../../../changes/splices';
import { describe, isIndex } from '../../../support/arguments';
import type { CellReader, CellWriter } from './collection-edits';
import { type Cell, damaged, type SavedChange } from '../format';
import type { Slots } from './slots';

/** The edits from `base` to `next`, unless they would rewrite most of it. */
export function writeSplices(base: Slots, next: Slots, writer: CellWriter): SavedChange[] | undefined {
  const splices: [oldIndex: number, removed: number, index: number, inserted: unknown[]][] = [];
  let allowance = next.slots.length / 2;
  const areMany =
    base.type !== next.type ||
    someSplice(base.slots, next.slots, alignSoon, (index, removed, inserted, oldIndex) => {
      splices.push([oldIndex, removed.length, index, inserted]);
      return (allowance -= inserted.length) < 0;
    });
  if (areMany) return undefined;
  return splices.map(([oldIndex, removed, index, inserted]) => [
    oldIndex,
    removed,
    ...inserted.map((_, i) => writeSlot(next, index + i, writer)),
  ]);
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
