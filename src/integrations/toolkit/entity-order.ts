// A sorted adapter keeps its table in order, but a reducer may also assign to an entity, and a table may have been saved
// under another comparer. So its selectors check the order, at the cost of the edits, and sort what is out of order.
import { deltaOf } from '../../changes/delta';
import type { AnyIndexedMap, AnyMap } from '../../collections/base/protocol';
import { type Sorted, sorting } from '../../features/views/sort-by';
import type { Last } from '../../features/views/stage';
import { asOrder } from './entity-table';

type Compare = (a: unknown, b: unknown) => number;

/** A function that gives a table in the order of `compare`: the table itself, if it is in order. */
export function keepInOrder(compare: Compare): (table: AnyIndexedMap) => AnyMap {
  const known = new WeakMap<AnyMap, AnyMap>();
  const stage = sorting(asOrder(compare), false);
  let lastSorted: Last<Sorted> | undefined;
  let lastInOrder: AnyMap | undefined;
  /** The id of an entity that was found out of order, and is likely to be so still. */
  let suspect: unknown;

  function isInOrder(table: AnyIndexedMap): boolean {
    const follows = (index: number): boolean => {
      if (index < 1 || index >= table.size || !(compare(table.getAt(index - 1), table.getAt(index)) > 0))
        return true;
      suspect = table.keyAt(index);
      return false;
    };
    if (suspect !== undefined && !follows(table.indexOf(suspect))) return false;
    suspect = undefined;
    const delta = lastInOrder && deltaOf(lastInOrder, table);
    if (delta)
      return [...delta.come, ...delta.changed].every(({ index }) => follows(index) && follows(index + 1));
    for (let index = 1; index < table.size; index++) if (!follows(index)) return false;
    return true;
  }

  function sort(input: AnyMap): AnyMap {
    lastSorted = { input, output: stage(input, lastSorted, (entity) => entity) };
    return lastSorted.output.entries;
  }

  return (table) => {
    const sorted = known.get(table) ?? (isInOrder(table) ? table : sort(table));
    known.set(table, sorted);
    if (sorted === table) lastInOrder = table;
    return sorted;
  };
}
