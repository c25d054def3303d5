// Two versions of a value, cut down to where they differ. Merging from the first to the second into any later version makes
// the same edits there, since all that was cut out looks like something that the later version has added.
//
// An element without an id is known only by its position, which cutting would change. So such a list is left out of the
// versions, and its splices are listed beside them.
import { childOf, childrenOf, containerKind, lengthOf, withChildren } from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import { withSplice } from '../../changes/splices';
import {
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSet,
  isSnapshot,
} from '../../collections/base/protocol';
import type { Run, Sequence } from '../../features/merge/edits';
import { allHaveIds, splicesOf } from '../../features/merge/element-edits';
import { areComparable } from '../../features/merge/likeness';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { refuseDepth } from '../../support/limits';
import { setOwn } from '../../support/own-property';
import { pathToText } from '../../support/path-text';
import { reportUncaught } from './page';

type Pair = [before: unknown, after: unknown];
/** Cuts the two versions of the child under a key. In a list, that is the row's id. */
type Cut = (before: unknown, after: unknown, key: unknown) => Pair;

export interface Excerpt {
  readonly versions: Pair;
  /** Those of one list go from its end to its start. */
  readonly splices?: Splice[];
  /** The containers in the later version from which something was cut. One that has been removed cannot come back from them. */
  readonly partial?: unknown[];
}

/** Its versions are those of the one element that has changed if `count` is absent, and otherwise arrays of elements. */
interface Splice extends Excerpt {
  readonly path: unknown[];
  readonly start: number;
  readonly count?: number;
  /** The length of the list, and the elements before `start`, by which it is found again if others have shifted it. */
  readonly length: number;
  readonly lead: unknown[];
}

/** A value of up to about this many characters stays whole, so that an edited row can outlive its removal. */
const SMALL = 2000;
/** An object with more keys than this is a table, and not a row. */
const MOST_FIELDS = 32;
const LEAD = 3;

/** About how many characters a value takes when it is saved. It stops counting once past `limit`. */
export function weigh(value: unknown, limit: number): number {
  let weight = 0;
  const parts = [value];
  for (const part of parts) {
    weight += typeof part === 'string' ? part.length : ((part as ArrayBuffer | undefined)?.byteLength ?? 0);
    if (!containerKind(part)) continue;
    for (const [key, child] of Array.isArray(part) ? part.entries() : childrenOf(part as object)) {
      weight += typeof key === 'string' ? key.length + 8 : 8;
      if (weight > limit) return weight;
      parts.push(child);
    }
  }
  return weight;
}

const isSmall = (value: unknown): boolean => weigh(value, SMALL) <= SMALL;

/** It costs the edits, and a reading of each plain container that they have copied. */
export function excerpt(first: unknown, last: unknown, fields: IdFields, depth = 0): Excerpt {
  const [splices, partial]: [Splice[], unknown[]] = [[], []];
  function cutAndNote(path: unknown[], before: unknown, after: unknown): Pair {
    const pair = cutAt(path, before, after);
    if (path.length > 0 && !areSameValues(pair[1], after)) partial.push(pair[1]);
    return pair;
  }
  function cutAt(path: unknown[], before: unknown, after: unknown): Pair {
    if (
      !containerKind(before) ||
      !areComparable(before, after) ||
      haveSameId(fields, before, after) === false
    )
      return [before, after];
    if (isSmall(before) && isSmall(after)) return [before, after];
    refuseDepth('autosave', depth + path.length);
    const cut: Cut = (a, b, key) => cutAndNote([...path, key], a, b);
    if (lengthOf(before) !== undefined) {
      const [list, runs] = [before as Sequence, splicesOf(before as Sequence, after as Sequence)];
      const rows = cutRows(list, runs, fields, cut);
      if (!rows) for (const splice of spliceEdits(list, runs, path, fields, depth)) splices.push(splice);
      return (rows ?? [[], []]).map((each) =>
        Array.isArray(list) ? each : (list as AnySequence).clear().insertRange(0, each),
      ) as Pair;
    }
    if (isSet(before)) {
      const maps = cutMaps(before._elements, (after as typeof before)._elements, (a, b) => [a, b]);
      return maps.map((map) => before._with(map as AnyMap)) as Pair;
    }
    if (isSnapshot(before)) return cutMaps(before as AnyMap, after as AnyMap, cut);
    return (containerKind(before) === 'Object' ? cutObjects : cutNatives)(
      before as never,
      after as never,
      cut,
    );
  }
  return { versions: cutAt([], first, last), splices, partial };
}

/** Tells whether an edited value can take the place of its removal, and reports the loss if not. */
export type CanOutlive = (value: unknown, path: readonly unknown[]) => boolean;

const reportLost = (path: readonly unknown[]): void =>
  reportUncaught(
    new Error(`autosave: an edit to ${pathToText(path)} is lost, as another tab has removed that`),
  );

/** `value` with the edits of an excerpt. `merge` takes the earlier version, a value and the later version. */
export function replay(
  { versions: [before, after], splices = [], partial = [] }: Excerpt,
  value: unknown,
  fields: IdFields,
  merge: (sides: unknown[], canOutlive: CanOutlive) => unknown,
): unknown {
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
  let result = merge(
    [before, value, after],
    (part, path) => !partial.includes(part) || (reportLost(path), false),
  );
  for (const splice of splices) {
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

const elementsOf = (list: Sequence, start: number, end: number): unknown[] => [
  ...(list as unknown[]).slice(Math.max(start, 0), end),
];

function spliceEdits(
  list: Sequence,
  runs: Run[],
  path: unknown[],
  fields: IdFields,
  depth: number,
): Splice[] {
  let next = lengthOf(list)!;
  return runs.reverse().map(({ start, old, now }) => {
    const [length, lead] = [next, elementsOf(list, start - LEAD, start)];
    next += now.length - old.length;
    const edit =
      old.length === 1 && now.length === 1
        ? excerpt(old[0], now[0], fields, depth + path.length + 1)
        : { versions: [old, now] as Pair, count: old.length };
    return { ...edit, path, start, length, lead: isSmall(lead) ? lead : [] };
  });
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

function cutObjects(before: object, after: object, cut: Cut): Pair {
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  const results: [object, object] = [{}, {}];
  for (const key of keys) {
    const [a, b] = [childOf(before, key), childOf(after, key)];
    if (Object.is(a, b) && (keys.size > MOST_FIELDS || (isObject(a) && !isSmall(a)))) continue;
    cut(a, b, key).forEach((value, i) => value === ABSENT || setOwn(results[i], key, value));
  }
  return results;
}

// What is put somewhere is placed by its neighbours. They must outnumber what has moved, or they would seem to have moved instead.

function cutMaps(before: AnyMap, after: AnyMap, cut: Cut): Pair {
  const keys = new Set<unknown>();
  const arrivals: number[] = [];
  let reach = 1;
  someChangedEntry(before, after, (old, entry) => {
    keys.add((old ?? entry)!.key);
    if (!old) arrivals.push(entry!.index);
    if (!old && before.has(entry!.key)) reach++;
  });
  if (isOrderedMap(after)) {
    let next = 0;
    for (const index of arrivals)
      for (
        next = Math.max(next, index - 2 * reach);
        next <= Math.min(index + 2 * reach, after.size - 1);
        next++
      )
        keys.add(after.keyAt(next));
  }
  const pairs = new Map(
    [...keys].map((key) => [key, cut(before.get(key, ABSENT), after.get(key, ABSENT), key)]),
  );
  return [before, after].map((map, i) => {
    const own = [...keys].filter((key) => map.has(key));
    if (isOrderedMap(map)) own.sort((a, b) => map.indexOf(a) - map.indexOf(b));
    return own.reduce((result: AnyMap, key) => result.set(key, pairs.get(key)![i]), map.clear());
  }) as Pair;
}

/** Two Maps, or two Sets. */
function cutNatives(before: Map<unknown, unknown>, after: typeof before, cut: Cut): Pair {
  const order = [...before.keys()];
  const keys = new Set(surroundings(order, splicesOf(order, [...after.keys()]), (key) => key).flat());
  const isMap = containerKind(before) === 'Map';
  if (isMap) before.forEach((value, key) => Object.is(value, after.get(key)) || keys.add(key));
  const pairs = new Map([...keys].map((key) => [key, cut(childOf(before, key), childOf(after, key), key)]));
  return [before, after].map((native, i) => {
    const own = [...native.keys()].filter((key) => keys.has(key));
    return isMap ? new Map(own.map((key) => [key, pairs.get(key)![i]])) : new Set(own);
  }) as Pair;
}

/** `undefined` unless each row has an id of its own. */
function cutRows(before: Sequence, runs: Run[], fields: IdFields, cut: Cut): unknown[][] | undefined {
  const [old, now] = surroundings(before, runs, (row) => idOf(fields, row));
  const positions = new Map(old.map((row, i) => [idOf(fields, row), i]));
  if (!allHaveIds([{ start: 0, old, now }], fields) || positions.size < old.length) return undefined;
  now.forEach((row, j) => {
    const id = idOf(fields, row);
    const i = positions.get(id)!;
    if (positions.delete(id)) [old[i], now[j]] = cut(old[i], row, id);
  });
  return [old, now];
}

/** The elements of the runs among their neighbours, as they were and as they are. */
function surroundings(before: Sequence, runs: Run[], nameOf: (element: unknown) => unknown): unknown[][] {
  const gone = new Set(runs.flatMap(({ old }) => old.map(nameOf)));
  const reach = 1 + runs.flatMap(({ now }) => now.filter((row) => gone.has(nameOf(row)))).length;
  const [old, now]: unknown[][] = [[], []];
  let index = 0;
  for (const run of [...runs, { start: lengthOf(before)!, old: [], now: [] }]) {
    for (const from = index; index < run.start; index++) {
      if (index === from + reach) index = Math.max(index, run.start - reach);
      for (const rows of [old, now]) rows.push(childOf(before, index));
    }
    for (const row of run.old) old.push(row);
    for (const row of run.now) now.push(row);
    index += run.old.length;
  }
  return [old, now];
}
