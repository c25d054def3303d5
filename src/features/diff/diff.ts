import { type Entry, type KeyTest, someChangedEntry } from '../../changes/entries';
import { align, someSplice } from '../../changes/splices';
import { isObject, isPlainObject, kindOf } from '../../support/values';
import {
  type AnyCollection,
  type AnyMap,
  type AnyOrderedMap,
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
import { wrongArgument } from '../../support/arguments';
import type {
  Change,
  DictionaryChange,
  HashSetChange,
  ListChange,
  MapChange,
  OrderedDictionaryChange,
  OrderedSetChange,
} from './change';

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
  if (isSet(before)) {
    const changes = diffExactly(before._elements, (after as typeof before)._elements, sameEntry);
    return (changes as MapChange[]).flatMap(toSetChange);
  }
  return isOrderedMap(before)
    ? diffOrdered(before, after as typeof before, sameEntry)
    : diffUnordered(before, after as AnyMap, sameEntry);
}

/** A sorted dictionary's changes are in key order. A hashed one's removals and then its additions come last. */
function diffUnordered(before: AnyMap, after: AnyMap, sameEntry: KeyTest): MapChange[] {
  const changes: MapChange[] = [];
  const removals: MapChange[] = [];
  const additions: MapChange[] = [];
  someChangedEntry(before, after, (old, entry) => {
    if (old && entry && sameEntry(old.key, entry.key))
      return replace(changes, entry.key, old.value, entry.value);
    const isInPlace = before._traits.sorted || (old && entry);
    if (old) (isInPlace ? changes : removals).push({ op: 'remove', key: old.key, oldValue: old.value });
    if (entry) (isInPlace ? changes : additions).push({ op: 'add', key: entry.key, value: entry.value });
  });
  return changes.concat(removals, additions);
}

/** Removals and replacements come first, in the old order, and then additions and moves, in the new order. */
function diffOrdered(before: AnyOrderedMap, after: AnyOrderedMap, sameEntry: KeyTest): MapChange[] {
  const patch: MapChange[] = [];
  // Each change is tried on `work`, which then knows the positions for the next.
  let work = before;
  const arrivals: Entry[] = [];
  const visit = (old: Entry | undefined, entry: Entry | undefined): void => {
    if (!old) return void arrivals.push(entry!);
    const { key, value: oldValue } = old;
    const now = entry ? [key, entry.value] : after.entryAt(after.indexOf(key));
    if (now && sameEntry(key, now[0])) return replace(patch, key, oldValue, now[1]);
    patch.push({ op: 'remove', key, oldValue, index: old.index - (before.size - work.size) });
    work = work.remove(key);
  };
  someChangedEntry(before, after, visit, sameEntry);

  // Each arrival goes right behind the entry that precedes it in `after`, which is in place by then.
  for (const { key, value, index: target } of arrivals) {
    const index = target > 0 ? work.indexOf(after.keyAt(target - 1)) + 1 : 0;
    const from = work.indexOf(key);
    if (from < 0) {
      patch.push({ op: 'add', key, value, index });
      work = work.insert(index, key, value);
    } else if (from !== index) {
      const to = from < index ? index - 1 : index;
      patch.push({ op: 'move', key, from, to });
      work = work.move(from, to);
    }
  }
  return patch;
}

function replace(patch: MapChange[], key: unknown, oldValue: unknown, value: unknown): void {
  if (!Object.is(oldValue, value)) patch.push({ op: 'replace', key, oldValue, value });
}

/** @internal */
export function toSetChange(change: MapChange): Change | [] {
  const { op, key: value } = change;
  if (op === 'move') return { op, value, from: change.from, to: change.to };
  return op === 'replace' ? [] : ({ op, value, ...('index' in change && { index: change.index }) } as Change);
}
