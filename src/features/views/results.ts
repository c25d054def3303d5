// The stages that turn rows into what the user sees.
import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  hasPositions,
} from '../../collections/base/protocol';
import { List } from '../../collections/list/list';
import { KEY, type Trie, VALUE } from '../../trees/hamt/node';
import { forEachSplice } from '../../trees/hamt/splices';
import { deltaOf, type Entry, keepSame } from './delta';
import type { Rows } from './rows';
import type { Last } from './stage';

/** The collection that rows stand for. */
export function toResult(rows: Rows, last: Last<Rows, AnyCollection> | undefined): AnyCollection {
  if (last?.input.shape !== rows.shape) last = undefined;
  if (rows.shape === 'map') return rows.entries;
  if (rows.shape === 'sequence') return toList(rows, last as Last<Rows, AnySequence>, 'values');
  return keepSame(last?.output, rows.emptySet!._with(rows.entries));
}

/** The keys or the values, in iteration order. */
export function toList(
  rows: Rows,
  last: Last<Rows, AnySequence> | undefined,
  column: 'keys' | 'values',
): AnySequence {
  const { entries } = rows;
  return (
    (last && followColumn(last.input.entries, entries, last.output, column)) ??
    keepSame(
      last?.output,
      List.from((entries as unknown as Map<unknown, unknown>)[column]()) as unknown as AnySequence,
    )
  );
}

function followColumn(
  before: AnyMap,
  after: AnyMap,
  previous: AnySequence,
  column: 'keys' | 'values',
): AnySequence | undefined {
  const delta = deltaOf(before, after);
  if (!delta) return undefined;
  let list = previous;
  if (!hasPositions(after._traits)) {
    // One new key can move others in the iteration order, so the two tries themselves must say where things are.
    forEachSplice(
      before._tree() as Trie,
      after._tree() as Trie,
      column === 'keys' ? KEY : VALUE,
      (index, removed, items) => {
        list = list.removeRange(index, removed).insertRange(index, items);
      },
    );
    return keepSame(previous, list);
  }
  for (const { index } of delta.gone.reverse()) list = list.removeAt(index);
  for (const { index, key, value } of delta.come)
    list = list.insertRange(index, [column === 'keys' ? key : value]);
  if (column === 'values') for (const { index, value } of delta.changed) list = list.set(index, value);
  // Comparing the whole would read through any run of equal values that has shifted, so the edits are looked at first.
  const differs = ({ index }: Entry): boolean => !Object.is(list.get(index), previous.get(index));
  return [delta.gone, delta.come, delta.changed].some((entries) => entries.some(differs))
    ? list
    : keepSame(previous, list);
}
