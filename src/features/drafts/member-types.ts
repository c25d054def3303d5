// The members of the draft collections. `T` is the type of a value in the collection, and `D` that of its draft.
//
// A collection must be assignable to its draft, so that `draft.list = List.empty()` compiles. Writes therefore
// give `void`, to which any result is assignable. And the compiler infers the type of that empty list from the last
// overload of each member, so each write is declared twice: for a `T` or a `D`, and then for a `D` alone. `pop`, `shift` and
// `splice` give elements where a List's give a List. The compiler overlooks that in an overloaded member whose result is generic.
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { Fields } from '../../collections/keyed/fields';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import type { KeyRange } from '../../collections/sorted-dictionary/key-range';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { ComparerOptions } from '../../equality/comparer';
import type { CompareOptions } from '../../equality/key-order';
import type { Undrafted } from './undrafted';

/** Each kind of collection, with its draft. `K` is what a callback gets second: an index, a key, or a set's element again. */
interface Kinds<K, T, D> {
  list: [List<T>, ListOf<T, D>];
  dictionary: [Dictionary<K, T>, DictionaryOf<K, T, D>];
  orderedDictionary: [OrderedDictionary<K, T>, OrderedDictionaryOf<K, T, D>];
  sortedDictionary: [SortedDictionary<K, T>, SortedDictionaryOf<K, T, D>];
  set: [HashSet<T>, SetOf<T, D>];
  orderedSet: [OrderedSet<T>, OrderedSetOf<T, D>];
  sortedSet: [SortedSet<T>, SortedSetOf<T, D>];
}

type AnyKind = keyof Kinds<never, never, never>;
type DraftOf<Kind extends AnyKind, K, T, D> = Kinds<K, T, D>[Kind][1];

/** What every draft collection has. A new collection that is derived from it holds the same drafts. */
interface Members<Kind extends AnyKind, K, T, D> {
  /** Tells the compiler which collection this is a draft of. It does not exist at run time. */
  readonly '~collection'?: Kinds<K, T, D>[Kind][0];
  /** Removes every element. O(1). */
  clear(): void;
  /** Removes the elements that pass the test. O(n). */
  removeAll(predicate: (value: D, key: K) => unknown): void;
  /** A new collection of the elements that pass the type guard, at the cost of the collection's own `filter`. */
  filter<S extends D>(predicate: (value: D, key: K) => value is S): DraftOf<Kind, K, Undrafted<S>, S>;
  /** A new collection of the elements that pass the test, at the cost of the collection's own `filter`. */
  filter(predicate: (value: D, key: K) => unknown): DraftOf<Kind, K, T, D>;
  /** A new collection, which `edit` makes in a builder of these drafts. O(n), so prefer to write to the draft itself. */
  withBuilder(
    edit: (builder: ReturnType<Kinds<K, D, D>[Kind][0]['toBuilder']>) => void,
  ): DraftOf<Kind, K, T, D>;
}

/** What the drafts of the collections with positions have. */
interface Indexed<Self> {
  /** Removes the element at `index`. O(log n). */
  removeAt(index: number): void;
  /** A new collection of the elements from `start` up to `end`. It costs the collection's own `slice`, and O(1) for each. */
  slice(start?: number, end?: number): Self;
}

/** What the drafts have whose order is yours to decide. */
interface Ordered<Self, K, D> extends Indexed<Self> {
  /** Moves the element at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): void;
  /** Sorts stably by what `keyOf` gives for each value. O(n log n). */
  sortBy<By>(keyOf: (value: D, key: K) => By, compare?: (a: By, b: By) => number): void;
  /** Reverses the order. O(n) on a List, and otherwise O(n log n). */
  reverse(): void;
}

/** What the drafts of both sorted collections have. */
interface Sorted<Self, K> extends Indexed<Self> {
  /** A new collection of the keys at or above `from`, and below `to`. O(log n + elements). */
  range(bounds: KeyRange<K>): Self;
}

/** The reads that every collection has. */
type Reads =
  | 'size'
  | 'isEmpty'
  | 'equals'
  | 'hashCode'
  | 'toString'
  | 'toJSON'
  | 'toBuilder'
  | 'toArray'
  | 'find'
  | 'some'
  | 'every'
  | 'forEach'
  | 'reduce'
  | 'keys'
  | 'values'
  | 'entries'
  | typeof Symbol.iterator
  | typeof Symbol.toStringTag;

/** The reads by position. */
type IndexedReads = 'indexOf' | 'getAt' | 'first' | 'last';

/** The reads that both sorted collections have. */
type SortedReads = IndexedReads | 'compare' | 'rank' | 'floor' | 'ceiling' | 'lower' | 'higher' | 'reversed';

type ListOverloads<T, D> = ListInputs<D, T | D, void> & ListInputs<D, D>;

/** The members of a `ListDraft`. */
export interface ListOf<T, D>
  extends
    ListOverloads<T, D>,
    Members<'list', number, T, D>,
    Ordered<ListOf<T, D>, number, D>,
    Pick<
      List<D>,
      | Reads
      | 'get'
      | 'at'
      | 'first'
      | 'last'
      | 'join'
      | 'findIndex'
      | 'findLast'
      | 'findLastIndex'
      | 'reduceRight'
      | 'binarySearch'
      | 'partitionPoint'
    > {
  /** Removes the last element, and gives it or `undefined`. Effectively O(1). */
  pop<Taken = D | undefined>(): NoInfer<Taken>;
  /** The same. */
  pop<Taken = D | undefined>(): NoInfer<Taken>;
  /** Removes the first element, and gives it or `undefined`. Effectively O(1). */
  shift<Taken = D | undefined>(): NoInfer<Taken>;
  /** The same. */
  shift<Taken = D | undefined>(): NoInfer<Taken>;
  /** Replaces a range with `items` and gives an array of what was there, as `Array` does. O(log n) for each element. */
  splice<Taken = D[]>(start: number, deleteCount?: number, ...items: (T | D)[]): NoInfer<Taken>;
  /** The same for drafts alone. */
  splice<Taken = D[]>(start: number, deleteCount?: number, ...items: D[]): NoInfer<Taken>;
  /** Removes `count` elements from `index` on. O(log n). */
  removeRange(index: number, count: number): void;
  /** Sorts the elements stably. O(n log n). */
  sort(compare?: (a: D, b: D) => number): void;
  /** A new list of these elements and then the items of each iterable. O(n + items). */
  concat(...iterables: (Iterable<T | D> & object)[]): ListOf<T, D>;
  /** The same for drafts alone. */
  concat(...iterables: (Iterable<D> & object)[]): ListOf<T, D>;
  /** A new list of what `mapper` makes of each draft. O(n). */
  map<U>(mapper: (value: D, index: number) => U): ListOf<Undrafted<U>, U>;
  /** Maps each draft, and spreads each result that is an iterable object. O(n + results). */
  flatMap<U>(mapper: (value: D, index: number) => U | (Iterable<U> & object)): ListOf<Undrafted<U>, U>;
}

/** The members that take a value of type `Given`. */
interface ListInputs<D, Given, Nothing = never> {
  /** The first index from `from` on of this draft, or of an element that began as `value`, or -1. O(n). */
  indexOf(value: Given, from?: number): number;
  /** The last such index up to `from`, or -1. O(n). */
  lastIndexOf(value: Given, from?: number): number;
  /** Whether there is such an index from `from` on. O(n). */
  includes(value: Given, from?: number): boolean;
  /** Puts `value` at `index`. O(log n). */
  set(index: number, value: Given): void;
  /** Replaces the element at `index` with what `updater` makes of its draft. O(log n). */
  update(index: number, updater: (value: D, index: number) => Given | Nothing): void;
  /** Adds `items` at the end. Effectively O(1) for each. */
  push(...items: Given[]): void;
  /** Adds `items` at the start. Effectively O(1) for each. */
  unshift(...items: Given[]): void;
  /** Puts `value` in at `index`, which may be `size`. O(log n). */
  insert(index: number, value: Given): void;
  /** Puts `items` in at `index`, which may be `size`. O(log n) for each. */
  insertRange(index: number, items: Iterable<Given> & object): void;
  /** Puts `value` into a sorted list, after any elements that compare equal to it. O(log n) calls of `compare`. */
  insertSorted(value: Given, compare?: (a: Given, b: Given) => number): void;
  /** Removes the element that `indexOf` finds, if any. O(n). */
  remove(value: Given): void;
}

type KeyedReads =
  Reads | 'comparer' | 'get' | 'has' | 'tryGet' | 'findKey' | 'mapToArray' | 'toObject' | 'asReadonlyMap';

/** What the drafts of all dictionaries share. Keys are never drafts. */
interface KeyedMembers<Kind extends AnyKind, K, T, D> extends Members<Kind, K, T, D> {
  /** A new dictionary of what `mapper` makes of each draft. O(n log n). */
  map<U>(mapper: (value: D, key: K) => U): DraftOf<Kind, K, Undrafted<U>, U>;
  /** Removes `key`. O(log n). */
  remove(key: K): void;
  /** Removes each of `keys`. O(log n) for each. */
  removeKeys(keys: Iterable<K> & object): void;
}

/** The members of all dictionaries that take a value of type `Given`. */
interface KeyedInputs<K, D, Given, Nothing = never> {
  /** Sets `value` for `key`. O(log n). */
  set(key: K, value: Given): void;
  /** Adds an entry, and throws if `key` is present. O(log n). */
  add(key: K, value: Given): void;
  /** Sets `key` to what `updater` makes of its draft, or of `undefined` if it is absent. O(log n). */
  update(key: K, updater: (value: D | undefined, key: K) => Given): void;
  /** Sets `key` to what `modifier` makes of its draft, if it is present. O(log n). */
  modify(key: K, modifier: (value: D, key: K) => Given | Nothing): void;
  /** Sets all of `entries`, or of an object's fields. For a key that is present, `resolve` picks the value. O(log n) for each. */
  merge<Source extends object = never>(
    entries: Iterable<readonly [K, Given]> | Fields<Source, K, Given>,
    resolve?: (mine: D, theirs: D, key: K) => Given | Nothing,
  ): void;
}

type KeyedOverloads<K, T, D> = KeyedInputs<K, D, T | D, void> & KeyedInputs<K, D, D>;

/** The members of a `DictionaryDraft`. */
export interface DictionaryOf<K, T, D>
  extends KeyedOverloads<K, T, D>, KeyedMembers<'dictionary', K, T, D>, Pick<Dictionary<K, D>, KeyedReads> {}

type OrderedOverloads<K, T, D> = OrderedInputs<K, D, T | D, void> & OrderedInputs<K, D, D>;

/** The members of an `OrderedDictionaryDraft`. */
export interface OrderedDictionaryOf<K, T, D>
  extends
    OrderedOverloads<K, T, D>,
    KeyedMembers<'orderedDictionary', K, T, D>,
    Ordered<OrderedDictionaryOf<K, T, D>, K, D>,
    Pick<
      OrderedDictionary<K, D>,
      KeyedReads | IndexedReads | 'keyAt' | 'entryAt' | 'findIndex' | 'at' | 'findLast'
    > {
  /** Gives an entry another key, keeping its value and its place. O(log n). */
  rename(oldKey: K, newKey: K): void;
  /** Sorts the entries stably, by comparing `[key, value]` pairs. O(n log n). */
  sort(compare: (a: readonly [K, D], b: readonly [K, D]) => number): void;
}

interface OrderedInputs<K, D, Given, Nothing = never> extends KeyedInputs<K, D, Given, Nothing> {
  /** Puts `value` in the entry at `index`. O(log n). */
  setAt(index: number, value: Given): void;
  /** Adds an entry at `index`, and throws if `key` is present. O(log n). */
  insert(index: number, key: K, value: Given): void;
}

/** The members of a `SortedDictionaryDraft`. */
export interface SortedDictionaryOf<K, T, D>
  extends
    KeyedOverloads<K, T, D>,
    KeyedMembers<'sortedDictionary', K, T, D>,
    Sorted<SortedDictionaryOf<K, T, D>, K>,
    Pick<SortedDictionary<K, D>, KeyedReads | SortedReads | 'keyAt' | 'entryAt'> {}

type SetReads = Reads | 'comparer' | 'asReadonlySet' | 'isSubsetOf' | 'isSupersetOf' | 'isDisjointFrom';

/** What the drafts of all sets share. */
interface SetMembers<Kind extends AnyKind, T, D> extends Members<Kind, D, T, D> {
  /** Whether the set has `value`, or the element that it is a draft of. O(log n). */
  has(value: T | D): boolean;
  /** Adds `value` unless an equal element is present. O(log n). */
  add(value: T | D): void;
  /** Removes `value`. O(log n). */
  remove(value: T | D): void;
  /** Removes `value` if it is present, and adds it if not. O(log n). */
  toggle(value: T | D): void;
  /** A new set of the elements of either. O(n + m log n) for m others. */
  union(other: Iterable<T | D> & object): DraftOf<Kind, D, T, D>;
  /** The same for drafts alone. */
  union(other: Iterable<D> & object): DraftOf<Kind, D, T, D>;
  /** A new set of the elements that `other` has too. O(n + m log n) for m others. */
  intersection(other: Iterable<T | D> & object): DraftOf<Kind, D, T, D>;
  /** A new set of the elements that `other` does not have. O(n + m log n) for m others. */
  difference(other: Iterable<T | D> & object): DraftOf<Kind, D, T, D>;
  /** A new set of the elements of exactly one of the two. O(n + m log n) for m others. */
  symmetricDifference(other: Iterable<T | D> & object): DraftOf<Kind, D, T, D>;
  /** The same for drafts alone. */
  symmetricDifference(other: Iterable<D> & object): DraftOf<Kind, D, T, D>;
}

/** The members of a `HashSetDraft`. */
export interface SetOf<T, D> extends SetMembers<'set', T, D>, Pick<HashSet<D>, SetReads> {
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: D, key: D) => U, options?: ComparerOptions<U>): SetOf<Undrafted<U>, U>;
}

/** The members of an `OrderedSetDraft`. */
export interface OrderedSetOf<T, D>
  extends
    SetMembers<'orderedSet', T, D>,
    Ordered<OrderedSetOf<T, D>, D, D>,
    Pick<OrderedSet<D>, SetReads | IndexedReads> {
  /** Adds `value` at `index`, and throws if it is present. O(log n). */
  insert(index: number, value: T | D): void;
  /** Sorts the elements stably. O(n log n). */
  sort(compare?: (a: D, b: D) => number): void;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: D, key: D) => U, options?: ComparerOptions<U>): OrderedSetOf<Undrafted<U>, U>;
}

/** The members of a `SortedSetDraft`. */
export interface SortedSetOf<T, D>
  extends
    SetMembers<'sortedSet', T, D>,
    Sorted<SortedSetOf<T, D>, D>,
    Pick<SortedSet<D>, SetReads | SortedReads> {
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: D, key: D) => U, options?: CompareOptions<U>): SortedSetOf<Undrafted<U>, U>;
}
