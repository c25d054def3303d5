// Two versions of a value, cut down to where they differ. Merging from the first to the second into any later version makes
// the same edits there, since all that was cut out looks like something that the later version has added.
//
// An element without an id is known only by its position, which cutting would change. So such a list is left out of the
// versions, and its splices are listed beside them.
import { type Child, childOf, childrenOf, containerKind, lengthOf } from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import { haveSameId, type IdFields, idOf } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import {
  type AnyMap,
  type AnyOrderedMap,
  type AnySet,
  isSequence,
  isSet,
  isSnapshot,
} from '../../collections/base/protocol';
import { areComparable } from '../../features/merge/containers';
import { type Run, type Sequence, splicesOf } from '../../features/merge/edits';
import { isObject } from '../../support/values';
import { refuseDepth } from '../../support/limits';

export interface Excerpt {
  readonly versions: readonly unknown[];
  /** Those of one list go from its end to its start. */
  readonly splices?: Splice[];
  /** The containers in the later version from which something was cut. They cannot take the place of anything. */
  readonly partial?: unknown[];
}

/** Its versions are those of the one element that has changed if `count` is absent, and otherwise arrays of elements. */
export interface Splice extends Excerpt {
  readonly path: unknown[];
  readonly start: number;
  readonly count?: number;
  /** The length of the list, and the elements before `start`, by which it is found again if others have shifted it. */
  readonly length: number;
  readonly lead: unknown[];
}

/** A value of up to about this many characters stays whole, so that an edited row can outlive its removal. */
const SMALL = 2000;
/** More characters than this may be too much for a note. */
export const LARGE = 100_000;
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

export const isSmall = (value: unknown, limit = SMALL): boolean => weigh(value, limit) <= limit;

export const elementsOf = (list: Sequence, start: number, end: number): unknown[] => [
  ...(list as unknown[]).slice(Math.max(start, 0), end),
];

/**
 * It costs the edits, and a reading of each plain container that they have copied.
 * @param spare The characters that it may still spend on keeping larger values whole, so that they too can outlive a removal.
 */
export function excerpt(
  first: unknown,
  last: unknown,
  fields: IdFields,
  spare = { left: 0 },
  depth = 0,
): Excerpt {
  const [splices, partial]: [Splice[], unknown[]] = [[], []];

  function cut(path: unknown[], before: unknown, after: unknown): unknown[] {
    const isOne = containerKind(before) && areComparable(before, after);
    if (!isOne || haveSameId(fields, before, after) === false || (isSmall(before) && isSmall(after)))
      return [before, after];
    // The root cannot be removed, and a mere neighbour need not come back.
    const mayComeBack = spare.left > 0 && depth + path.length > 0 && before !== after;
    const weight = mayComeBack ? Math.max(weigh(before, spare.left), weigh(after, spare.left)) : Infinity;
    if (weight <= spare.left) {
      spare.left -= weight;
      return [before, after];
    }
    refuseDepth('autosave', depth + path.length);
    const sides =
      lengthOf(before) === undefined
        ? entriesIn(before as AnyMap, after as AnyMap)
        : rowsIn(path, before as Sequence, after as Sequence);
    const [old, now] = sides.map((children) => new Map(children));
    for (const [key, value] of now) {
      if (!old.has(key) || isSet(before)) continue;
      const [a, b] = cut([...path, key], old.get(key), value);
      old.set(key, a);
      now.set(key, b);
    }
    const versions = [old, now].map((children) => containerLike(before as object, children));
    if (!areSameValues(versions[1], after)) partial.push(versions[1]);
    return versions;
  }

  /** The rows that have changed and their neighbours, by their ids. Unless each has an id of its own, it lists splices instead. */
  function rowsIn(path: unknown[], before: Sequence, after: Sequence): Child[][] {
    const runs = splicesOf(before, after);
    let length = lengthOf(before)!;
    const idIn = (row: unknown): unknown => idOf(fields, row);
    const sides = surroundings(runs, length, (index) => childOf(before, index), idIn);
    const idsIn = (rows: unknown[]): unknown[] => rows.map(idIn).filter((id) => id !== undefined);
    if (sides.every((rows) => new Set(idsIn(rows)).size === rows.length))
      return sides.map((rows) => rows.map((row) => [idIn(row), row]));
    for (const { start, old, now } of runs.reverse()) {
      const lead = elementsOf(before, start - LEAD, start);
      const edit =
        old.length === 1 && now.length === 1
          ? excerpt(old[0], now[0], fields, spare, depth + path.length + 1)
          : { versions: [old, now], count: old.length };
      splices.push({ ...edit, path, start, length, lead: isSmall(lead) ? lead : [] });
      length += now.length - old.length;
    }
    return [[], []];
  }
  return { versions: cut([], first, last), splices, partial };
}

/** The entries that have changed, as they were and as they are. Where there is an order, the keys of their neighbours come too. */
function entriesIn(before: AnyMap | AnySet, after: typeof before): Child[][] {
  if (isSet(before)) return entriesIn(before._elements, (after as AnySet)._elements);
  if (containerKind(before) === 'Object') return [fieldsIn(before, after), fieldsIn(after, before)];
  if (!isSnapshot(before)) {
    const entries = new Map([...childrenOf(before)].map((entry) => [entry[0], entry]));
    const old = [...entries.values()];
    const now = [...childrenOf(after)].map((entry) => {
      const known = entries.get(entry[0]);
      return known && Object.is(known[1], entry[1]) ? known : entry;
    });
    return surroundings(splicesOf(old, now), old.length, (index) => [old[index][0], null], keyOf);
  }
  const runs: Run[] = [];
  let shift = 0;
  someChangedEntry(before, after as AnyMap, (...sides) => {
    const [old, now] = sides.map((entry) => (entry ? [[entry.key, entry.value]] : []));
    runs.push({ start: sides[0]?.index ?? sides[1]!.index - shift, old, now });
    shift += now.length - old.length;
  });
  const length = before._traits.ordered ? before.size : 0;
  return surroundings(runs, length, (index) => [(before as AnyOrderedMap).keyAt(index), null], keyOf);
}

const keyOf = ([key]: Child): unknown => key;

/** The fields that differ in the other version. A row keeps the others too, unless they are large. */
function fieldsIn(own: object, other: object): Child[] {
  const isRow = [own, other].every((each) => Object.keys(each).length <= MOST_FIELDS);
  const isKept = (value: unknown): boolean => isRow && isSmall(value, isObject(value) ? SMALL : LARGE);
  return Object.entries(own).filter(
    ([key, value]) => !Object.is(value, childOf(other, key)) || isKept(value),
  );
}

/**
 * The elements of the runs among their neighbours, as they were and as they are. What is put somewhere is placed by its
 * neighbours. They must outnumber what has moved, or they would seem to have moved instead.
 * @param length That of the earlier version, or 0 for no neighbours.
 */
function surroundings<T>(
  runs: Run[],
  length: number,
  at: (index: number) => T,
  nameOf: (item: T) => unknown,
): T[][] {
  const origins = new Map(runs.flatMap((run) => run.old.map((item) => [nameOf(item as T), run])));
  const moved = runs.flatMap((run) =>
    run.now.filter((item) => (origins.get(nameOf(item as T)) ?? run) !== run),
  );
  const reach = 1 + moved.length;
  const [old, now]: T[][] = [[], []];
  let index = 0;
  for (const run of [...runs, { start: length, old: [], now: [] }]) {
    for (const from = index; index < Math.min(run.start, length); index++) {
      if (index === from + reach) index = Math.max(index, run.start - reach);
      for (const items of [old, now]) items.push(at(index));
    }
    for (const item of run.old) old.push(item as T);
    for (const item of run.now) now.push(item as T);
    index += run.old.length;
  }
  return [old, now];
}

function containerLike(model: object, children: Map<unknown, unknown>): unknown {
  const kind = containerKind(model);
  if (kind === 'Object') return Object.fromEntries(children);
  if (kind === 'Array') return [...children.values()];
  if (!isSnapshot(model)) return kind === 'Set' ? new Set(children.keys()) : children;
  if (isSequence(model)) return model.clear().insertRange(0, [...children.values()]);
  const put = (keyed: AnyMap | AnySet, [key, value]: Child) =>
    isSet(keyed) ? keyed.add(key) : keyed.set(key, value);
  return [...children].reduce(put, model.clear());
}
