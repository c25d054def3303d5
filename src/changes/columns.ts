// The keys or the values of a dictionary as a List, kept up to date from one version to the next.
import { type AnyMap, type AnySequence, hasPositions } from '../collections/base/protocol';
import { List } from '../collections/list/list';
import { KEY, type Trie, VALUE } from '../trees/hamt/node';
import { forEachSplice } from '../trees/hamt/splices';
import { deltaOf } from './delta';
import type { Entry } from './entries';
import { keepSame } from './same-contents';

export type Column = 'keys' | 'values';

/**
 * One column of `map`, in iteration order. Given an earlier version and its List, it follows the edits between the two,
 * and gives that very List if the column has not changed.
 */
export function columnOf(map: AnyMap, column: Column, before?: AnyMap, previous?: AnySequence): AnySequence {
  const delta = before?.constructor === map.constructor && deltaOf(before, map);
  if (!delta)
    return keepSame(previous, List.from((map as never as Map<unknown, unknown>)[column]()) as never);
  let list = previous!;
  if (!hasPositions(map._traits)) {
    // One new key can move others in the iteration order, so the two tries themselves must say where things are.
    forEachSplice(
      before._tree() as Trie,
      map._tree() as Trie,
      column === 'keys' ? KEY : VALUE,
      (index, removed, items) => {
        list = list.removeRange(index, removed).insertRange(index, items);
      },
    );
    return keepSame(previous, list);
  }
  const { gone, come, changed } = delta;
  for (const { index } of gone.reverse()) list = list.removeAt(index);
  for (const { index, key, value } of come) list = list.insertRange(index, [column === 'keys' ? key : value]);
  if (column === 'values') for (const { index, value } of changed) list = list.set(index, value);
  // Comparing the whole would read through any run of equal values that has shifted, so the edits are looked at first.
  const differs = ({ index }: Entry): boolean => !Object.is(list.get(index), previous!.get(index));
  return [gone, come, changed].some((entries) => entries.some(differs)) ? list : keepSame(previous, list);
}
