import { childOf, childrenOf, containerKind, withChild } from '../../changes/children';
import { isCopy, withOriginals } from '../../changes/copies';
import { type Entry, someChangedEntry } from '../../changes/entries';
import { type IdFields, idOf, type IdOptions, readIdFields } from '../../changes/ids';
import { areSameLeaves, areSameValues, sketchOf } from '../../changes/likeness';
import { alignCopies, alignSoon, someSplice, withSplice } from '../../changes/splices';
import { type Combining, walkPairs } from '../../changes/walk-pairs';
import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSequence,
  isSet,
  isSnapshot,
  persistent,
  sameKeying,
} from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';

/**
 * `next`, with every part that is deeply equal to its counterpart in `previous` replaced by that counterpart. It gives
 * `previous` if the two are deeply equal. So data that was fetched again keeps its identity where it has not changed,
 * and a collection shares its structure with the old one. O(n), less the parts that are the same object already.
 *
 * A part's counterpart has the same key in a dictionary, plain object or Map. In a List or an array it has the same
 * `idField` or, failing that, the same contents or the same index. Dates, URLs and the like are equal if they say the
 * same, sets if they have the same elements, and anything else if `equals` says so.
 * @throws RangeError for a cycle, or nesting deeper than 1,000.
 * @example
 * ```ts
 * const rows = List.of({ id: 1 });
 * share(rows, List.of({ id: 1 }, { id: 2 })).first() === rows.first(); // => true
 * ```
 */
export function share<T>(previous: unknown, next: T, options?: IdOptions): T {
  const idFields = readIdFields('share', options);
  return shareBy({ method: 'share', idFields, areSameLeaves, mindsKeyOrder: false }, previous, next) as T;
}

interface Rules {
  readonly method: string;
  readonly idFields: IdFields;
  /** Whether two different objects that are no containers can stand for each other. */
  readonly areSameLeaves: (a: object, b: object) => boolean;
  /** Whether plain objects differ if only the order of their keys does. */
  readonly mindsKeyOrder: boolean;
  /** Collections that are to stay as they are. */
  readonly finished?: WeakSet<object>;
}

/** @internal */
export const shareBy = (rules: Rules, previous: unknown, next: unknown): unknown =>
  walkPairs(rules.method, [previous, next], (sides) => combine(sides[0], sides[1], rules));

function* combine(previous: unknown, next: unknown, rules: Rules): Combining {
  const kind = containerKind(next);
  if (!areDistinctObjects(previous, next) || kind !== containerKind(previous)) return next;
  const [a, b] = [previous, next] as AnyCollection[];
  if (!kind) return rules.areSameLeaves(a, b) ? a : b;
  if (kind === 'Array') return yield* shareArrays(previous as [], next as [], rules);
  if (!isSnapshot(next)) return yield* shareChildren(a, b, kind !== 'Object' || rules.mindsKeyOrder);
  if (rules.finished?.has(next)) return next;
  const [old, now] = [persistent(a), persistent(b)];
  if (!sameKeying(old, now)) return next;
  const result = isSequence(old)
    ? yield* shareLists(old, now as AnySequence, rules)
    : isSet(old)
      ? old._with(yield* shareMaps(old._elements, (now as typeof old)._elements, rules, true))
      : yield* shareMaps(old, now as AnyMap, rules, false);
  // A draft stays as it is, or the drafts that have been read from it would be cut off.
  return result === old ? previous : now === next ? result : next;
}

const areDistinctObjects = (a: unknown, b: unknown): boolean =>
  typeof a === 'object' && typeof b === 'object' && a !== b && !!a && !!b;

/** Each of `values`, made of the counterpart that `olds` has at its index. */
function* shareEach(olds: unknown[], values: unknown[]): Combining<unknown[]> {
  const kept = values.slice();
  for (let i = 0; i < values.length; i++) {
    const old = olds[i];
    if (areDistinctObjects(old, values[i]))
      kept[i] = isCopy(old, values[i]) ? old : yield [[old, values[i]], i];
  }
  return kept;
}

/** For plain objects, Maps and Sets. */
function* shareChildren(previous: object, next: object, mindsOrder: boolean): Combining {
  const [before, after] = [[...childrenOf(previous)], [...childrenOf(next)]];
  const isInPlace = (i: number): boolean => i < before.length && Object.is(before[i][0], after[i][0]);
  const olds = after.map(([key], i) => (isInPlace(i) ? before[i][1] : childOf(previous, key)));
  const kept = yield* shareEach(
    olds,
    after.map(([, value]) => value),
  );
  const isAsBefore = (value: unknown, i: number): boolean =>
    Object.is(value, olds[i]) && (!mindsOrder || isInPlace(i));
  if (before.length === after.length && kept.every(isAsBefore)) return previous;
  return after.reduce(
    (result, [key, value], i) =>
      Object.is(kept[i], value) ? result : withChild(result, key, kept[i], result !== next),
    next,
  );
}

function* shareArrays(previous: unknown[], next: unknown[], rules: Rules): Combining {
  const kept = yield* shareElements(previous, next, rules);
  const isAll = (array: unknown[]): boolean =>
    kept.length === array.length &&
    kept.findIndex(
      (value, i) => !Object.is(value, array[i]) || (value === undefined && i in kept !== i in array),
    ) < 0;
  return isAll(previous) ? previous : isAll(next) ? next : kept;
}

/** Each of `next` made of the element in its place, unless one that has no equal in its own place is more like it. */
function* shareElements(previous: unknown[], next: unknown[], { idFields }: Rules): Combining<unknown[]> {
  const kept = withOriginals(previous, next);
  const strays = new Set<number>();
  for (let i = 0; i < next.length; i++) {
    if (kept[i] === previous[i] || !isObject(next[i])) continue;
    const id = idOf(idFields, next[i]);
    const isInPlace = isObject(previous[i]) && id === idOf(idFields, previous[i]);
    if (isInPlace) kept[i] = yield [[previous[i], next[i]], i];
    if (!isInPlace || (id === undefined && kept[i] !== previous[i])) strays.add(i);
  }
  const left =
    strays.size > 0
      ? previous.filter((old, i) => isObject(old) && (strays.has(i) || !isObject(next[i])))
      : [];
  const nameOf = (element: unknown): unknown => idOf(idFields, element) ?? sketchOf(element as object);
  const named = new Map(left.reverse().map((old) => [nameOf(old), old]));
  for (const i of named.size > 0 ? strays : []) {
    const old = named.get(nameOf(next[i])) ?? previous[i];
    if (old !== previous[i] || idOf(idFields, old) !== idOf(idFields, next[i]))
      kept[i] = isCopy(old, next[i]) ? old : yield [[old, next[i]], i];
  }
  return kept;
}

/** Only the stretches in which the two differ are read, and what still differs then is spliced into `previous`. */
function* shareLists(previous: AnySequence, next: AnySequence, rules: Rules): Combining<AnySequence> {
  const stretches: [index: number, removed: unknown[], from: number, count: number][] = [];
  const [olds, nows]: unknown[][] = [[], []];
  someSplice(previous, next, alignCopies, (index, removed, inserted) => {
    stretches.push([index, removed, nows.length, inserted.length]);
    for (let i = 0; i < removed.length || i < inserted.length; i++) {
      olds.push(removed[i]);
      nows.push(inserted[i]);
    }
  });
  const kept = yield* shareElements(olds, nows, rules);
  let result = previous;
  for (const [start, old, from, count] of stretches) {
    someSplice(old, kept.slice(from, from + count), alignSoon, (index, removed, inserted) => {
      result = withSplice(result, start + index, removed.length, inserted);
    });
  }
  return result;
}

/** Likewise `previous` is edited, unless most of its entries would be. */
function* shareMaps(previous: AnyMap, next: AnyMap, rules: Rules, isOfSet: boolean): Combining<AnyMap> {
  // Keys that are equal may yet be spelled differently, and the new spelling must not be lost.
  const isSameKey = (a: unknown, b: unknown): boolean =>
    Object.is(a, b) || (isObject(a) && areSameValues(a, b, rules.areSameLeaves));
  const gone: unknown[] = [];
  const found: (Entry & { old: unknown; isNew: boolean })[] = [];
  const note = (old: Entry | undefined, entry: Entry | undefined): void => {
    const stays = old && entry && isSameKey(old.key, entry.key);
    if (old && !stays) gone.push(old.key);
    if (entry && !(stays && isOfSet))
      found.push({
        ...entry,
        old: isOfSet ? undefined : old ? old.value : previous.get(entry.key),
        isNew: !stays,
      });
  };
  someChangedEntry(previous, next, note, isSameKey, Infinity, isOfSet ? Object.is : isCopy);
  const kept = yield* shareEach(
    found.map(({ old }) => old),
    found.map(({ value }) => value),
  );
  const edits = found.filter(({ old, isNew }, i) => isNew || !Object.is(kept[i], old));
  if (gone.length + edits.length > next.size / 2) {
    // What has not been found is a copy.
    const values = new Map(found.map(({ key }, i) => [key, kept[i]]));
    return isOfSet ? next : next.map((_, key) => (values.has(key) ? values : previous).get(key));
  }
  return found.reduce(
    (result, { key, index, isNew }, i) =>
      isNew && isOrderedMap(result) ? result.insert(index, key, kept[i]) : result.set(key, kept[i]),
    gone.reduce((result: AnyMap, key) => result.remove(key), previous),
  );
}
