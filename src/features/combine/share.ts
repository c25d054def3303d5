import {
  type Child,
  childOf,
  childrenOf,
  containerKind,
  lengthOf,
  withChildren,
} from '../../changes/children';
import { type IdOf, type IdOptions, idReader, readIdFields } from '../../changes/ids';
import { type Combining, walkPairs } from '../../changes/walk-pairs';
import { type AnyCollection, isSet, isSnapshot, sameKeying } from '../../collections/base/protocol';
import { equals } from '../../equality/equals';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';

/**
 * `next`, with every part that is deeply equal to its counterpart in `previous` replaced by that counterpart. It gives
 * `previous` if the two are deeply equal. So data that was fetched again keeps its identity where it has not changed.
 * O(n log n), less the values that are the same object already.
 *
 * A part's counterpart has the same key in a dictionary, plain object or Map. In a List or an array it has the same
 * `idField` or, failing that, the same index. Dates are equal if their
 * times are, sets if they have the same elements, and anything else if `equals` says so.
 * @throws RangeError for a cycle, or nesting deeper than 1,000.
 * @example
 * ```ts
 * const rows = List.of({ id: 1 });
 * share(rows, List.of({ id: 1 }, { id: 2 })).first() === rows.first(); // => true
 * ```
 */
export function share<T>(previous: unknown, next: T, options?: IdOptions): T {
  const idOf = idReader(readIdFields('share', options));
  return mayShare(previous, next)
    ? (walkPairs('share', [previous, next], ([a, b]) => reuse(a, b, idOf)) as T)
    : next;
}

const mayShare = (previous: unknown, next: unknown): boolean =>
  previous !== next && isObject(previous) && isObject(next);

function* reuse(previous: unknown, next: unknown, idOf: IdOf): Combining {
  const kind = containerKind(next);
  if (!kind || kind !== containerKind(previous)) return areEqualLeaves(previous, next) ? previous : next;
  const keepsKeys = (): boolean => haveSameKeys(kind, previous as object, next as object);
  if (kind === 'Set' || isSet(next))
    return (kind === 'Set' || equals(previous, next)) && keepsKeys() ? previous : next;
  // The keys of one might throw in the other's order.
  if (isSnapshot(previous) && previous.compare !== (next as AnyCollection).compare) return next;
  const reused: Child[] = [];
  const counterpartOf = lengthOf(next) === undefined ? undefined : byId(previous as Iterable<unknown>, idOf);
  let isEqual = true;
  for (const [key, value] of childrenOf(next as object)) {
    const old = childOf(previous, key);
    const match = counterpartOf?.(value, old) ?? old;
    const kept = match !== ABSENT && mayShare(match, value) ? yield [[match, value], key] : value;
    if (!Object.is(kept, value)) reused.push([key, kept]);
    isEqual &&= Object.is(kept, old);
  }
  if (isEqual && keepsKeys()) return previous;
  if (reused.length === 0) return next;
  return kind === 'Map'
    ? new Map([...childrenOf(next as object), ...reused])
    : withChildren(next as object, reused);
}

/** Finds the element of `previous` that has an element's id, unless that is the one in its place. */
function byId(previous: Iterable<unknown>, idOf: IdOf): (element: unknown, inPlace: unknown) => unknown {
  let elements: Map<unknown, unknown> | undefined;
  return (element, inPlace) => {
    const id = idOf(element);
    if (id === undefined || id === idOf(inPlace)) return undefined;
    return (elements ??= new Map([...previous].reverse().map((each) => [idOf(each), each]))).get(id);
  };
}

/** For two containers of one kind, where `previous` has each value of `next` under the same key. */
function haveSameKeys(kind: string, previous: object, next: object): boolean {
  const [left, right] = [previous, next].map((each) => Array.from(childrenOf(each), ([key]) => key));
  const areInOneOrder = (same: (a: unknown, b: unknown) => boolean): boolean =>
    left.every((key, index) => same(key, right[index]));
  if (left.length !== right.length || kind === 'Object') return left.length === right.length;
  if (Array.isArray(previous)) return previous.length === (next as unknown[]).length;
  if (!isSnapshot(previous)) return areInOneOrder(Object.is);
  if (!sameKeying(previous, next)) return false;
  // An order may call unlike keys equal, and often has Dates or tuples for keys, which are loaded as new objects.
  if (previous._traits.sorted) return areInOneOrder((a, b) => Object.is(share(a, b), a));
  if (previous._traits.ordered && !isSet(previous)) return areInOneOrder(equals);
  // A comparer calls two spellings of a key equal, but the new one must not be lost.
  const spellings = previous.comparer && new Set(left);
  return !spellings || right.every((key) => spellings.has(key));
}

const isDate = (value: unknown): boolean => (value as object).constructor === Date;

const areEqualLeaves = (previous: unknown, next: unknown): boolean =>
  isDate(previous) && isDate(next) ? Object.is(Number(previous), Number(next)) : equals(previous, next);
