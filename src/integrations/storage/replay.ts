// Makes one tab's edits in what another has left: whole versions by a merge, and an excerpt by merges and splices.
import { childOf, lengthOf, withChildren } from '../../changes/children';
import { type IdFields, idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import { withSplice } from '../../changes/splices';
import type { AnySequence } from '../../collections/base/protocol';
import type { Sequence } from '../../features/merge/edits';
import { merge } from '../../features/merge/merge';
import { ABSENT } from '../../support/values';
import { pathToText } from '../../support/path-text';
import { elementsOf, type Excerpt, type Splice } from './excerpt';
import { reportUncaught } from './platform';

/** The side that stands in a conflict, but that an edit outlives a removal. While a store loads, all that was stored stands. */
export type Winner = 'ours' | 'theirs' | 'stored';

/** What is `'stored'` must be our side. What is `partial` is on theirs, and never stands, as that would lose the rest of it. */
export function mergeTabs(
  sides: unknown[],
  idFields: IdFields,
  winner: Winner,
  partial: unknown[] = [],
): unknown {
  const rules = { method: 'autosave', idFields, prefersTheirs: winner === 'theirs' };
  if (winner === 'stored') return merge(sides, { ...rules, purpose: 'undo' });
  return merge(sides, { ...rules, purpose: 'merge' }, ([, ours, theirs], path) => {
    if (!partial.includes(theirs)) return ours === ABSENT ? 'theirs' : theirs === ABSENT ? 'ours' : winner;
    reportLost(path);
    return 'ours';
  });
}

const reportLost = (path: readonly unknown[]): void =>
  reportUncaught(
    new Error(`autosave: an edit to ${pathToText(path)} is lost, as another tab has removed that`),
  );

/** The sides are the earlier version, a value and the later version. */
export type Merge = (sides: unknown[], partial: Excerpt['partial']) => unknown;

/** `value` with the edits of an excerpt. */
export function replay(edit: Excerpt, value: unknown, fields: IdFields, merge: Merge): unknown {
  function withEdit(list: unknown, splice: Splice): unknown {
    const [start, { count }] = [startIn(list as Sequence, splice), splice];
    if (count === undefined)
      return withChildren(list as object, [[start, replay(splice, childOf(list, start), fields, merge)]]);
    const old = elementsOf(list as Sequence, start, start + count);
    const now = replay(splice, old, fields, merge) as unknown[];
    return Array.isArray(list)
      ? list.slice(0, start).concat(now, list.slice(start + count))
      : withSplice(list as AnySequence, start, old.length, now);
  }
  let result = merge([edit.versions[0], value, edit.versions[1]], edit.partial);
  for (const splice of edit.splices ?? []) {
    let isPlaced = false;
    result = updated(result, splice.path, fields, (list) => {
      isPlaced = lengthOf(list)! >= (splice.count === undefined ? 1 : 0);
      return isPlaced ? withEdit(list, splice) : list;
    });
    if (!isPlaced) reportLost(splice.path);
  }
  return result;
}

/** `value` with what `updater` makes of the end of a path, if that is there. A step into a list is a row's id. */
export function updated(
  value: unknown,
  path: readonly unknown[],
  fields: IdFields,
  updater: (value: unknown) => unknown,
): unknown {
  if (path.length === 0) return updater(value);
  const key =
    lengthOf(value) === undefined
      ? path[0]
      : (value as unknown[]).findIndex((row) => idOf(fields, row) === path[0]);
  const child = childOf(value, key);
  return child === ABSENT
    ? value
    : withChildren(value as object, [[key, updated(child, path.slice(1), fields, updater)]]);
}

/** Where it was, unless the list has another length, and then after the nearest copy of the elements that led it. */
function startIn(list: Sequence, { start, count, length, lead }: Splice): number {
  const last = lengthOf(list)! - (count === undefined ? 1 : 0);
  for (let step = 0; lengthOf(list) !== length && step < 2 * Math.max(start, last); step++) {
    const index = start + (step % 2 ? (step + 1) / 2 : -step / 2);
    if (index >= 0 && index <= last && areSameValues(elementsOf(list, index - lead.length, index), lead))
      return index;
  }
  return Math.min(start, last);
}
