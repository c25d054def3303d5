import type { List } from '../../collections/list/list';
import { align } from './align';
import type { ListChange } from './change';
import { flatten, forEachUnshared } from './unshared';

export function diffLists<T>(before: List<T>, after: List<T>): ListChange<T>[] {
  const patch: ListChange<T>[] = [];
  forEachUnshared<T[]>(before._tree(), after._tree(), (oldRow, newRow) => {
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
