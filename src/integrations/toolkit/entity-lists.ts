import { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { diff } from '../../features/diff/diff';

type Entities = OrderedDictionary<unknown, unknown>;

/** The keys and the values of one version of a dictionary. */
export interface Lists {
  readonly ids: List<unknown>;
  readonly all: List<unknown>;
}

/** With more changes than one in this many entities, making the lists anew is quicker than following each. */
const MANY_CHANGES = 16;

/** A function that gives the Lists of a dictionary, by following the edits from the last one that it was given. */
export function followEntities(): (entities: Entities) => Lists {
  // Every version that is still alive keeps its Lists, so undo, and a second store, get the same ones again.
  const known = new WeakMap<Entities, Lists>();
  let last: { entities: Entities; lists: Lists } | undefined;
  return (entities) => {
    let lists = known.get(entities) ?? (last && follow(last.entities, entities, last.lists));
    lists ??= { ids: List.from(entities.keys()), all: List.from(entities.values()) };
    if (last && lists.ids !== last.lists.ids && lists.ids.equals(last.lists.ids))
      lists = { ...lists, ids: last.lists.ids };
    known.set(entities, lists);
    last = { entities, lists };
    return lists;
  };
}

function follow(before: Entities, after: Entities, { ids, all }: Lists): Lists | undefined {
  const most = after.size / MANY_CHANGES;
  if (Math.abs(after.size - before.size) > most || before.comparer !== after.comparer) return undefined;
  const patch = diff(before, after);
  if (patch.length > most) return undefined;
  for (const change of patch) {
    if (change.op === 'add')
      [ids, all] = [ids.insert(change.index, change.key), all.insert(change.index, change.value)];
    if (change.op === 'remove') [ids, all] = [ids.removeAt(change.index), all.removeAt(change.index)];
    if (change.op === 'move')
      [ids, all] = [ids.move(change.from, change.to), all.move(change.from, change.to)];
  }
  for (const change of patch)
    if (change.op === 'replace') all = all.set(after.indexOf(change.key), change.value);
  return { ids, all };
}
