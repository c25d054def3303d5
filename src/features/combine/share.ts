import {
  type AnyCollection,
  type AnyMap,
  forWriting,
  isOrderedMap,
  isSet,
  isSnapshot,
  sameKeying,
} from '../../collections/base/protocol';
import { equals } from '../../equality/equals';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isPlainData } from '../../support/plain-object';
import { childOf } from '../paths/steps';
import { type Entry, fieldsOf, withFields } from './fields';
import { type Combining, walkPairs } from './walk-pairs';

/**
 * `next`, with every part that is deeply equal to its counterpart in `previous` replaced by that counterpart. It gives
 * `previous` if the two are deeply equal. So data that was fetched again keeps its identity where it has not changed.
 * O(n log n), less the values that are the same object already.
 *
 * A part's counterpart has the same key or index, in a collection, array, plain object or Map. Dates are equal if their
 * times are, sets if they have the same elements, and anything else if `equals` says so.
 * @throws RangeError for a cycle, or nesting deeper than 1,000.
 * @example
 * ```ts
 * const rows = List.of({ id: 1 });
 * share(rows, List.of({ id: 1 }, { id: 2 })).first() === rows.first(); // => true
 * ```
 */
export function share<T>(previous: unknown, next: T): T {
  return mayShare(previous, next) ? (walkPairs('share', [previous, next], reuse) as T) : next;
}

const mayShare = (previous: unknown, next: unknown): boolean =>
  previous !== next && isObject(previous) && isObject(next);

function* reuse(previous: unknown, next: unknown): Combining {
  const kind = kindOfContainer(next);
  if (!kind || kind !== kindOfContainer(previous)) return areEqualLeaves(previous, next) ? previous : next;
  // The keys of one might throw in the other's order.
  if (isSnapshot(previous) && previous.compare !== (next as AnyCollection).compare) return next;
  const entries = entriesOf(next as object);
  const reused: Entry[] = [];
  let isEqual = true;
  for (const [key, value] of entries) {
    const old: unknown =
      previous instanceof Map ? (previous.has(key) ? previous.get(key) : ABSENT) : childOf(previous, key);
    const kept = old !== ABSENT && mayShare(old, value) ? yield [old, value] : value;
    if (!Object.is(kept, value)) reused.push([key, kept]);
    isEqual &&= Object.is(kept, old);
  }
  if (isEqual && haveSameKeys(previous as object, next as object)) return previous;
  return reused.length > 0 ? withParts(next as object, reused) : next;
}

/** The kind of a container that has values under keys or indices. */
function kindOfContainer(value: unknown): string | false | undefined {
  if (isSnapshot(value)) return !isSet(value) && kindOf(value);
  return Array.isArray(value) ? 'Array' : isPlainData(value) ? 'Object' : isExactly(Map, value) && 'Map';
}

/** An instance of a subclass may have more to it than its contents. */
const isExactly = (type: unknown, value: unknown): boolean => (value as object).constructor === type;

function entriesOf(container: object): Iterable<Entry> {
  return isSnapshot(container) || container instanceof Map
    ? (container as Map<unknown, unknown>).entries()
    : fieldsOf(container);
}

function withParts(container: object, parts: Entry[]): object {
  if (container instanceof Map) return new Map([...(container as Map<unknown, unknown>), ...parts]);
  if (!isSnapshot(container)) return withFields(container, parts);
  return parts.reduce((result, [key, value]) => result.set(key, value), forWriting(container as AnyMap));
}

/** For two containers of one kind, where `previous` has each value of `next` under the same key. */
function haveSameKeys(previous: object, next: object): boolean {
  if (isSnapshot(previous)) {
    const { size, comparer } = next as AnyCollection;
    if (previous.size !== size || !sameKeying(previous, next)) return false;
    // An order may call unlike keys equal, and often has Dates or tuples for keys, which are loaded as new objects.
    if (previous._traits.sorted) return areInOneOrder(previous, next, (a, b) => Object.is(share(a, b), a));
    if (isOrderedMap(previous)) return areInOneOrder(previous, next, equals);
    // A comparer calls two spellings of a key equal, but the new one must not be lost.
    const spellings = comparer && new Set(keysOf(previous));
    return !spellings || keysOf(next).every((key) => spellings.has(key));
  }
  if (previous instanceof Map) return areInOneOrder(previous, next, Object.is);
  return (
    fieldsOf(previous).length === fieldsOf(next).length &&
    (!Array.isArray(previous) || previous.length === (next as unknown[]).length)
  );
}

const keysOf = (container: object): unknown[] => [...(container as Set<unknown>).keys()];

function areInOneOrder(previous: object, next: object, same: (a: unknown, b: unknown) => boolean): boolean {
  const [left, right] = [keysOf(previous), keysOf(next)];
  return left.length === right.length && left.every((key, index) => same(key, right[index]));
}

function areEqualLeaves(previous: unknown, next: unknown): boolean {
  const both = (type: unknown): boolean => isExactly(type, previous) && isExactly(type, next);
  if (both(Date)) return Object.is(Number(previous), Number(next));
  if (both(Set)) return areInOneOrder(previous as object, next as object, Object.is);
  return equals(previous, next) && (!isSet(previous) || haveSameKeys(previous, next as object));
}
