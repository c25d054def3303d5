import { type Child, childOf, containerKind, withChildren } from '../../changes/children';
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
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { ownKeys } from '../../support/own-property';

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
  isCopy(previous, next)
    ? previous
    : walkPairs(rules.method, [previous, next], (sides) => combine(sides[0], sides[1], rules));

function* combine(previous: unknown, next: unknown, rules: Rules): Combining {
  const kind = containerKind(next);
  if (!areDistinctObjects(previous, next) || kind !== containerKind(previous)) return next;
  const [a, b] = [previous, next] as AnyCollection[];
  if (!kind) return rules.areSameLeaves(a, b) ? a : b;
  if (kind === 'Array') return yield* shareArrays(previous as [], next as [], rules);
  if (!isSnapshot(next)) return yield* shareChildren(previous as Keyed, next as Keyed, kind, rules);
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

/** The result for most children. For the others it is `ABSENT`, and they must be walked. */
const atOnce = (old: unknown, value: unknown): unknown =>
  !areDistinctObjects(old, value) ? value : isCopy(old, value) ? old : ABSENT;

type Keyed = Map<unknown, unknown>;

/** For plain objects, Maps and Sets. */
function* shareChildren(previous: Keyed, next: Keyed, kind: string, rules: Rules): Combining {
  const keysOf = (keyed: Keyed): unknown[] => (kind === 'Object' ? ownKeys(keyed) : [...keyed.keys()]);
  const valueAt = (keyed: Keyed, key: unknown): unknown =>
    kind === 'Object' ? keyed[key as never] : kind === 'Map' ? keyed.get(key) : key;
  const mindsOrder = kind !== 'Object' || rules.mindsKeyOrder;
  const [oldKeys, keys] = [keysOf(previous), keysOf(next)];
  const reused: Child[] = [];
  let isEqual = oldKeys.length === keys.length;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    const isInPlace = Object.is(key, oldKeys[i]);
    const old = isInPlace ? valueAt(previous, key) : childOf(previous, key);
    const value = valueAt(next, key);
    let kept = atOnce(old, value);
    if (kept === ABSENT) kept = yield [[old, value], key];
    if (!Object.is(kept, value)) reused.push([key, kept]);
    isEqual &&= Object.is(kept, old) && (isInPlace || !mindsOrder);
  }
  return isEqual ? previous : reused.length > 0 ? withChildren(next, reused) : next;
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
  const haveOneId = (a: unknown, b: unknown): boolean => idOf(idFields, a) === idOf(idFields, b);
  const isPaired = (i: number): boolean =>
    kept[i] === previous[i] || (idOf(idFields, next[i]) !== undefined && haveOneId(previous[i], next[i]));
  const strays: number[] = [];
  for (let i = 0; i < next.length; i++) {
    if (kept[i] !== next[i] || kept[i] === previous[i] || !isObject(next[i])) continue;
    if (isObject(previous[i]) && haveOneId(previous[i], next[i])) kept[i] = yield [[previous[i], next[i]], i];
    if (!isPaired(i)) strays.push(i);
  }
  const left = strays.length > 0 ? previous.filter((old, i) => isObject(old) && !isPaired(i)) : [];
  const nameOf = (element: unknown): unknown => idOf(idFields, element) ?? sketchOf(element as object);
  const named = new Map(left.reverse().map((old) => [nameOf(old), old]));
  for (const i of named.size > 0 ? strays : []) {
    const old = named.get(nameOf(next[i])) ?? previous[i];
    if (old === previous[i] && haveOneId(old, next[i])) continue;
    if ((kept[i] = atOnce(old, next[i])) === ABSENT) kept[i] = yield [[old, next[i]], i];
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
  const found: [entry: Entry, old: unknown, stays: boolean][] = [];
  const note = (old: Entry | undefined, entry: Entry | undefined): void => {
    const stays = !!old && !!entry && isSameKey(old.key, entry.key);
    if (old && !stays) gone.push(old.key);
    if (entry && !(stays && isOfSet)) found.push([entry, old ? old.value : previous.get(entry.key), stays]);
  };
  someChangedEntry(previous, next, note, isSameKey, Infinity, isOfSet ? Object.is : isCopy);
  const edits: [key: unknown, value: unknown, newIndex: number][] = [];
  for (const [{ key, value, index }, old, stays] of found) {
    const kept = !isOfSet && areDistinctObjects(old, value) ? yield [[old, value], key] : value;
    if (!stays || !Object.is(kept, old)) edits.push([key, kept, stays ? -1 : index]);
  }
  if (gone.length + edits.length > next.size / 2) {
    // An entry that needs no edit is as it was.
    const values = new Map(edits.map(([key, value]) => [key, value]));
    return isOfSet ? next : next.map((_, key) => (values.has(key) ? values : previous).get(key));
  }
  return edits.reduce(
    (result, [key, value, index]) =>
      index >= 0 && isOrderedMap(result) ? result.insert(index, key, value) : result.set(key, value),
    gone.reduce((result: AnyMap, key) => result.remove(key), previous),
  );
}
