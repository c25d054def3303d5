import { type Collection, isCollection } from '../../collections/collection';
import { Dictionary, isDictionary } from '../../collections/dictionary/dictionary';
import { sameComparer } from '../../equality/comparer';
import { HashSet, isHashSet } from '../../collections/sets/hash-set';
import { isList, List } from '../../collections/list/list';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { isObject, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../collections/base/brand';
import type {
  Change,
  DictionaryChange,
  HashSetChange,
  KeyTest,
  ListChange,
  OrderedDictionaryChange,
} from './change';
import { diffDictionaries } from './diff-dictionary';
import { diffLists } from './diff-list';
import { diffOrdered } from './diff-ordered';

/**
 * The changes that, applied in order, turn `before` into `after`. Elements are compared with `Object.is`.
 * O(log n) for each edit between related versions, and O(n log n) at worst.
 * @throws TypeError if the two are of different kinds.
 */
export function diff<T>(before: List<T>, after: List<T>): ListChange<T>[];
/** The changes between two ordered dictionaries with one comparer. O(log n) for each edit, O(n log n) at worst. */
export function diff<K, V>(
  before: OrderedDictionary<K, V>,
  after: OrderedDictionary<K, V>,
): OrderedDictionaryChange<K, V>[];
/** The changes between two dictionaries with one comparer. O(log n) for each edit, O(n) at worst. */
export function diff<K, V>(before: Dictionary<K, V>, after: Dictionary<K, V>): DictionaryChange<K, V>[];
/** The changes between two sets with one comparer. O(log n) for each edit, O(n) at worst. */
export function diff<T>(before: HashSet<T>, after: HashSet<T>): HashSetChange<T>[];
export function diff(before: Collection, after: Collection): Change[] {
  // An equal value object is the same key, but a string that is spelled differently is worth reporting.
  return diffBy(before, after, (a, b) => isObject(a) || Object.is(a, b));
}

/** @internal A diff that also reports a key that is equal to the old one, but another object. */
export function diffExactly(before: Collection, after: Collection): Change[] {
  return diffBy(before, after, Object.is);
}

/** Goes through `from`, which costs nothing unless a collection is from another copy of the package. */
function diffBy(before: Collection, after: Collection, sameEntry: KeyTest): Change[] {
  if (!isCollection(before)) wrongArgument('diff', 'before', 'a collection', before);
  if (kindOf(after) !== kindOf(before)) wrongArgument('diff', 'after', `another ${kindOf(before)}`, after);
  if (isList(before)) return diffLists(List.from(before), List.from(after as typeof before));

  const options = { comparer: before.comparer };
  if (!sameComparer(before.comparer, (after as typeof before).comparer)) {
    throw new TypeError('diff: before and after must have the same comparer');
  }
  if (isHashSet(before)) {
    const [a, b] = [before, after].map((set) => HashSet.from(set, options)._elements);
    return diffDictionaries(a, b, sameEntry).flatMap(({ op, key }) =>
      op === 'replace' ? [] : ({ op, value: key } as Change),
    );
  }
  const entries = after as typeof before;
  return isDictionary(before)
    ? diffDictionaries(Dictionary.from(before, options), Dictionary.from(entries, options), sameEntry)
    : diffOrdered(
        OrderedDictionary.from(before, options),
        OrderedDictionary.from(entries, options),
        sameEntry,
      );
}
