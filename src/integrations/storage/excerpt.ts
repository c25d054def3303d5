// Two versions of a value, cut down to where they differ. Merging from the first to the second into any later version makes
// the same edits there, since all that was cut out looks like something that the later version has added.
import { childOf, childrenOf, containerKind, lengthOf } from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import {
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSet,
  isSnapshot,
} from '../../collections/base/protocol';
import type { Sequence } from '../../features/merge/edits';
import { allHaveIds, splicesOf } from '../../features/merge/element-edits';
import { areComparable } from '../../features/merge/likeness';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { refuseDepth } from '../../support/limits';
import { setOwn } from '../../support/own-property';

type Pair = [before: unknown, after: unknown];
type Cut = (before: unknown, after: unknown) => Pair;

/** A value of up to about this many characters stays whole, so that an edited row can outlive its removal. */
const SMALL = 2000;
/** An object with more keys than this is a table, and not a row. */
const MOST_FIELDS = 32;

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

/** It costs the edits. A Map, a Set and a list whose elements have no ids stay whole. */
export function excerpt(before: unknown, after: unknown, fields: IdFields, depth = 0): Pair {
  if (!containerKind(before) || !areComparable(before, after) || haveSameId(fields, before, after) === false)
    return [before, after];
  if (isSmall(before) && isSmall(after)) return [before, after];
  refuseDepth('autosave', depth);
  const cut: Cut = (a, b) => excerpt(a, b, fields, depth + 1);
  if (lengthOf(before) !== undefined) return cutSequences(before as Sequence, after as Sequence, fields, cut);
  if (isSet(before)) {
    const maps = cutMaps(before._elements, (after as typeof before)._elements, (a, b) => [a, b]);
    return maps.map((map) => before._with(map as AnyMap)) as Pair;
  }
  if (isSnapshot(before)) return cutMaps(before as AnyMap, after as AnyMap, cut);
  return containerKind(before) === 'Object'
    ? cutObjects(before as object, after as object, cut)
    : [before, after];
}

function cutObjects(before: object, after: object, cut: Cut): Pair {
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  const results: [object, object] = [{}, {}];
  for (const key of keys) {
    const [a, b] = [childOf(before, key), childOf(after, key)];
    if (Object.is(a, b) && (keys.size > MOST_FIELDS || (isObject(a) && !isSmall(a)))) continue;
    cut(a, b).forEach((value, i) => value === ABSENT || setOwn(results[i], key, value));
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
  const pairs = new Map([...keys].map((key) => [key, cut(before.get(key, ABSENT), after.get(key, ABSENT))]));
  return [before, after].map((map, i) => {
    const own = [...keys].filter((key) => map.has(key));
    if (isOrderedMap(map)) own.sort((a, b) => map.indexOf(a) - map.indexOf(b));
    return own.reduce((result: AnyMap, key) => result.set(key, pairs.get(key)![i]), map.clear());
  }) as Pair;
}

function cutSequences(before: Sequence, after: Sequence, fields: IdFields, cut: Cut): Pair {
  const splices = splicesOf(before, after);
  const gone = new Set(splices.flatMap(({ old }) => old.map((row) => idOf(fields, row))));
  const reach = 1 + splices.flatMap(({ now }) => now.filter((row) => gone.has(idOf(fields, row)))).length;
  const [old, now]: unknown[][] = [[], []];
  let index = 0;
  for (const splice of [...splices, { start: lengthOf(before)!, old: [], now: [] }]) {
    for (const from = index; index < splice.start; index++) {
      if (index === from + reach) index = Math.max(index, splice.start - reach);
      for (const rows of [old, now]) rows.push(childOf(before, index));
    }
    for (const row of splice.old) old.push(row);
    for (const row of splice.now) now.push(row);
    index += splice.old.length;
  }
  if (!allHaveIds([{ start: 0, old, now }], fields)) return [before, after];
  const positions = new Map(old.map((row, i) => [idOf(fields, row), i]));
  if (positions.size < old.length) return [before, after];
  now.forEach((row, j) => {
    const i = positions.get(idOf(fields, row));
    if (positions.delete(idOf(fields, row))) [old[i!], now[j]] = cut(old[i!], row);
  });
  return Array.isArray(before)
    ? [old, now]
    : ([old, now].map((rows) => (before as AnySequence).clear().insertRange(0, rows)) as Pair);
}
