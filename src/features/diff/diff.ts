import type { KeyTest } from '../../changes/entries';
import { align, someSplice } from '../../changes/splices';
import { kindOf } from '../../support/brand';
import {
  type AnyCollection,
  type AnyMap,
  isOrderedMap,
  isSequence,
  isSet,
  isSnapshot,
  sameKeying,
} from '../../collections/base/protocol';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import { equals } from '../../equality/equals';
import { isPlainObject } from '../../support/plain-object';
import { isObject, wrongArgument } from '../../support/arguments';
import type {
  Change,
  DictionaryChange,
  HashSetChange,
  ListChange,
  MapChange,
  OrderedDictionaryChange,
  OrderedSetChange,
} from './change';
import { diffOrdered, diffUnordered } from './diff-maps';

/**
 * The changes that, applied in order, turn `before` into `after`. Elements are compared with `Object.is`.
 * O(log n) for each edit between related versions, and O(n log n) at worst.
 * @throws TypeError if the two are of different kinds.
 * @example
 * ```ts
 * diff(List.of('a'), List.of('a', 'b')); // => [{ op: 'splice', index: 1, removed: [], inserted: ['b'] }]
 * ```
 */
export function diff<T>(before: List<T>, after: List<T>): ListChange<T>[];
/** The changes between two ordered dictionaries with one comparer. O(log n) for each edit, O(n log n) at worst. */
export function diff<K, V>(
  before: OrderedDictionary<K, V>,
  after: OrderedDictionary<K, V>,
): OrderedDictionaryChange<K, V>[];
/** The changes between two dictionaries with one comparer. O(log n) for each edit, O(n) at worst. */
export function diff<K, V>(before: Dictionary<K, V>, after: Dictionary<K, V>): DictionaryChange<K, V>[];
/** The changes between two sorted dictionaries with one `compare`, in key order. O(log n) for each edit, O(n) at worst. */
export function diff<K, V>(
  before: SortedDictionary<K, V>,
  after: SortedDictionary<K, V>,
): DictionaryChange<K, V>[];
/** The changes between two ordered sets with one comparer. O(log n) for each edit, O(n log n) at worst. */
export function diff<T>(before: OrderedSet<T>, after: OrderedSet<T>): OrderedSetChange<T>[];
/** The changes between two sorted sets with one `compare`, in order. O(log n) for each edit, O(n) at worst. */
export function diff<T>(before: SortedSet<T>, after: SortedSet<T>): HashSetChange<T>[];
/** The changes between two sets with one comparer. O(log n) for each edit, O(n) at worst. */
export function diff<T>(
  before:
    | HashSet<T>
    | { 'diff takes two collections of one kind: make them with List.from or Dictionary.fromObject': never },
  after: HashSet<T>,
): HashSetChange<T>[];
export function diff(before: unknown, after: unknown): Change[] {
  if (!isSnapshot(before))
    wrongArgument(
      'diff',
      'before',
      isPlainObject(before) || Array.isArray(before) ? PLAIN_DATA : 'a collection',
      before,
    );
  if (kindOf(after) !== kindOf(before)) wrongArgument('diff', 'after', `another ${kindOf(before)}`, after);
  if (!sameKeying(before, after as typeof before)) {
    throw new TypeError(
      `diff: before and after must have the same ${before._traits.sorted ? 'compare function' : 'comparer'}`,
    );
  }
  // An equal value object is the same key, but a string that is spelled differently is worth reporting.
  // So is a row that only sorts like the old one, as a custom `compare` may read just a part of it.
  return diffExactly(before, after as typeof before, (a, b) =>
    isObject(a) ? !before.compare || equals(a, b) : Object.is(a, b),
  );
}

const PLAIN_DATA =
  'a collection (pass one from inside the state, or make one with List.from or Dictionary.fromObject)';

/** @internal For two collections of one kind and keying. By default it also reports a key that is equal to the old one, but another object. */
export function diffExactly(
  before: AnyCollection,
  after: AnyCollection,
  sameEntry: KeyTest = Object.is,
): Change[] {
  if (isSequence(before)) {
    const patch: Change[] = [];
    // Everything to the left has been patched by now, so the index is the one in `after`.
    someSplice(before, after as typeof before, align, (index, removed, inserted) => {
      patch.push({ op: 'splice', index, removed, inserted });
    });
    return patch;
  }
  if (!isSet(before)) return diffMaps(before, after as AnyMap, sameEntry);
  return diffMaps(before._elements, (after as typeof before)._elements, sameEntry).flatMap(toSetChange);
}

function diffMaps(before: AnyMap, after: AnyMap, sameEntry: KeyTest): MapChange[] {
  return isOrderedMap(before)
    ? diffOrdered(before, after as typeof before, sameEntry)
    : diffUnordered(before, after, sameEntry);
}

/** @internal */
export function toSetChange(change: MapChange): Change | [] {
  const { op, key: value } = change;
  if (op === 'move') return { op, value, from: change.from, to: change.to };
  return op === 'replace' ? [] : ({ op, value, ...('index' in change && { index: change.index }) } as Change);
}
