// A plain container that is saved as edits to an earlier one: splices in its row of slots, by the old row's positions.
import { alignSoon, someSplice, withSplice } from '../../../changes/splices';
import type { AnySequence } from '../../../collections/base/protocol';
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

/** The slots of `base` after the changes. O(log n) for each. */
export function replaySplices(base: AnySequence, changes: unknown[], reader: CellReader): AnySequence {
  let slots = base;
  let next = 0;
  for (const change of changes) {
    if (!Array.isArray(change)) damaged(`${describe(change)} is not a change`);
    const [index, count, ...cells] = change as number[];
    if (!isIndex(index, base.size + 1) || index < next || !isIndex(count, base.size - index + 1))
      damaged(
        `a change of ${describe(count)} slots at ${describe(index)} does not fit the version before it`,
      );
    slots = withSplice(
      slots,
      index + slots.size - base.size,
      count,
      cells.map((cell) => reader.value(cell)),
    );
    next = index + count;
  }
  return slots;
}
