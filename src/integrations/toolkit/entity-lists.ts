import { type Column, columnOf } from '../../changes/columns';
import type { AnyMap, AnySequence } from '../../collections/base/protocol';

/** A function that gives the ids or the entities of a table, by following the edits from the last one that it was given. */
export function followEntities(column: Column): (entities: AnyMap) => AnySequence {
  // Every version that is still alive keeps its List, so undo, and a second store, get the same one again.
  const known = new WeakMap<AnyMap, AnySequence>();
  let last: AnyMap | undefined;
  return (entities) => {
    const previous = last && known.get(last);
    let list = known.get(entities) ?? columnOf(entities, column, last, previous);
    if (column === 'keys' && previous?.size === list.size && list._matches(previous, Object.is))
      list = previous;
    known.set((last = entities), list);
    return list;
  };
}
