import { deltaOf, fewSplices, followMapping } from '../../changes/delta';
import { withSplice } from '../../changes/splices';
import {
  type AnyMap,
  type AnySequence,
  isMap,
  isSequence,
  persistent,
} from '../../collections/base/protocol';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import { checkFunction, wrongArgument } from '../../support/arguments';

/** What {@link mapRows} makes of a collection of type `Rows`, if its callback gives a `U`. */
export type MappedRows<Rows, U> =
  Rows extends List<unknown>
    ? List<U>
    : Rows extends OrderedDictionary<infer K, unknown>
      ? OrderedDictionary<K, U>
      : Rows extends SortedDictionary<infer K, unknown>
        ? SortedDictionary<K, U>
        : Rows extends Dictionary<infer K, unknown>
          ? Dictionary<K, U>
          : never;

type Rows = AnySequence | AnyMap;
type Mapper = (row: unknown) => unknown;

/** @internal The results of `mapRows`. They share all that they can with the one before, so `mapHistory` need not read them. */
export const MAPPED_ROWS = /* @__PURE__ */ new WeakSet<object>();

type HasRows<T> = { readonly size: number; values(): Iterable<T> };

/**
 * A function that maps the values of a List or a dictionary, for use in {@link mapHistory}. Its first call is O(n), and
 * each later one costs O(log n) for each edit since the last. `mapper` gets only the value, and must depend on nothing else.
 *
 * The function keeps values and results alive. So make it in the migration, outside the callback of `mapHistory`.
 * @example
 * ```ts
 * const old = UndoHistory.of(List.of('milk')).update((items) => items.push('eggs'));
 * mapHistory(old, mapRows((title: string) => ({ title }))).present.last(); // => { title: 'eggs' }
 * ```
 */
export function mapRows<T, U>(
  mapper: (row: T) => U,
): <Rows extends HasRows<T>>(rows: Rows) => MappedRows<Rows, U> {
  checkFunction('mapRows', mapper);
  // Filled only when edits cannot be followed, as after a sort, so that rows keep their results even then.
  const known = new Map<unknown, unknown>();
  // A Map takes -0 for 0.
  const map: Mapper = (row) => (Object.is(row, -0) ? undefined : known.get(row)) ?? mapper(row as T);
  let last: [before: Rows, mapped: Rows] | undefined;
  function mapAll(rows: Rows): Rows {
    const [before, mapped] = (last ?? []) as AnyMap[];
    before?.forEach((row, key) => Object.is(row, -0) || known.set(row, mapped.get(key)));
    return rows.map(map);
  }
  return (given: unknown) => {
    if (!isSequence(given) && !isMap(given))
      wrongArgument('mapRows', 'rows', 'a List or a dictionary', given);
    const rows = persistent(given);
    last = [rows, (last && follow(...last, rows, map)) ?? mapAll(rows)];
    MAPPED_ROWS.add(last[1]);
    return last[1] as never;
  };
}

/** `mapped` with the edits that lead from `before` to `rows`, or `undefined` if they are too many to be worth following. */
function follow(before: Rows, mapped: Rows, rows: Rows, map: Mapper): Rows | undefined {
  if (isSequence(before) && isSequence(rows)) {
    return fewSplices(before, rows)?.reduce(
      (list, [index, removed, inserted]) => withSplice(list, index, removed, inserted.map(map)),
      mapped as AnySequence,
    );
  }
  const delta = isMap(before) && isMap(rows) && deltaOf(before, rows);
  return delta ? followMapping(mapped as AnyMap, delta, map) : undefined;
}
