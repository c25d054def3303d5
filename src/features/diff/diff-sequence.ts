import type { AnySequence } from '../../collections/base/protocol';
import { align } from './align';
import type { ListChange } from './change';
import { flatten, forEachUnshared } from './unshared';

export function diffSequences(before: AnySequence, after: AnySequence): ListChange<unknown>[] {
  const patch: ListChange<unknown>[] = [];
  forEachUnshared<unknown[]>(before, after, (oldRow, newRow) => {
    const a = flatten(oldRow.nodes, (leaf) => leaf);
    const b = flatten(newRow.nodes, (leaf) => leaf);
    for (const [aStart, aEnd, bStart, bEnd] of align(a, b)) {
      // Everything to the left has been patched by now, so the index is the one in `after`.
      patch.push({
        op: 'splice',
        index: newRow.start + bStart,
        removed: a.slice(aStart, aEnd),
        inserted: b.slice(bStart, bEnd),
      });
    }
  });
  return patch;
}
