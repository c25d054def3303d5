// The members of the draft lists and dictionaries. `T` is the type of a value in the collection, and `D` that of its draft.
//
// A collection must be assignable to its draft, so that `draft.list = List.empty()` compiles. Writes therefore
// give `void`, to which any result is assignable. And the compiler infers the type of that empty list from the last
// overload of each member, so each write is declared twice: for a `T` or a `D`, and then for a `D` alone. `pop`, `shift` and
// `splice` give elements where a List's give a List. The compiler overlooks that in an overloaded member whose result is generic.
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { Fields } from '../../collections/keyed/fields';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { KeyRange } from '../../collections/sorted-dictionary/key-range';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { Undrafted } from './undrafted';
import type { Text } from '../../support/text-type';

/** What every draft collection has. */
export interface DraftOf<Collection> {
  /** Tells the compiler which collection this is a draft of. It does not exist at run time. */
  readonly '~collection'?: Collection;
  /** Removes every element. O(1). */
  clear(): void;
}

/** The reads that every collection has. */
export type Reads =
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
export type IndexedReads = 'indexOf' | 'getAt' | 'first' | 'last';

/** The reads that both sorted collections have. */
export type SortedReads =
  IndexedReads | 'compare' | 'rank' | 'floor' | 'ceiling' | 'lower' | 'higher' | 'reversed';

type ListOverloads<T, D> = ListInputs<D, T | D, void> & ListInputs<D, D>;

/** The members of a `ListDraft`. */
export interface ListOf<T, D>
  extends
    ListOverloads<T, D>,
    DraftOf<List<T>>,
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
  /** Removes the element at `index`. O(log n). */
  removeAt(index: number): void;
  /** Replaces a range with `items` and gives an array of what was there, as `Array` does. O(log n) for each element. */
  splice<Taken = D[]>(start: number, deleteCount?: number, ...items: (T | D)[]): NoInfer<Taken>;
  /** The same for drafts alone. */
  splice<Taken = D[]>(start: number, deleteCount?: number, ...items: D[]): NoInfer<Taken>;
  /** Removes `count` elements from `index` on. O(log n). */
  removeRange(index: number, count: number): void;
  /** Removes the elements that pass the test. O(n). */
  removeAll(predicate: (value: D, index: number) => unknown): void;
  /** Moves the element at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): void;
  /** Sorts the elements stably. O(n log n). */
  sort(compare?: (a: D, b: D) => number): void;
  /** Sorts stably by what `keyOf` gives for each value. O(n log n). */
  sortBy<By>(keyOf: (value: D, index: number) => By, compare?: (a: By, b: By) => number): void;
  /** Reverses the order. O(n). */
  reverse(): void;
  /** A new list of the elements that pass the type guard. They are still this list's drafts. O(n). */
  filter<S extends D>(predicate: (value: D, index: number) => value is S): ListOf<Undrafted<S>, S>;
  /** A new list of the elements that pass the test. They are still this list's drafts. O(n). */
  filter(predicate: (value: D, index: number) => unknown): ListOf<T, D>;
  /** A new list of the elements from `start` up to `end`. They are still this list's drafts. O(log n + elements). */
  slice(start?: number, end?: number): ListOf<T, D>;
  /** A new list of these elements and then the items of each iterable. O(n + items). */
  concat(...iterables: Iterable<T | D>[]): ListOf<T, D>;
  /** The same for drafts alone. */
  concat(...iterables: Iterable<D>[]): ListOf<T, D>;
  /** A new list of what `mapper` makes of each draft. O(n). */
  map<U>(mapper: (value: D, index: number) => U): ListOf<Undrafted<U>, U>;
  /** Maps each draft, and spreads each result that is an iterable object. O(n + results). */
  flatMap<U>(mapper: (value: D, index: number) => U | (Iterable<U> & object)): ListOf<Undrafted<U>, U>;
  /** A new list, which `edit` makes in a builder of these drafts. O(n), so prefer to write to the draft itself. */
  withBuilder(edit: (builder: ReturnType<List<D>['toBuilder']>) => void): ListOf<T, D>;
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
  insertRange(index: number, items: Iterable<Given>): void;
  /** Puts `value` into a sorted list, after any elements that compare equal to it. O(log n) calls of `compare`. */
  insertSorted(value: Given, compare?: (a: Given, b: Given) => number): void;
  /** Removes the element that `indexOf` finds, if any. O(n). */
  remove(value: Given): void;
}

type KeyedReads =
  Reads | 'comparer' | 'get' | 'has' | 'tryGet' | 'findKey' | 'mapToArray' | 'toObject' | 'asReadonlyMap';

/** The removals that the drafts of all dictionaries share. Keys are never drafts. */
interface KeyedRemovals<K, D> {
  /** Removes `key`. O(log n). */
  remove(key: K): void;
  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  removeKeys<S extends string>(text: Text<S> & Iterable<K>): void;
  /** Removes each of `keys`. O(log n) for each. */
  removeKeys(keys: Iterable<K>): void;
  /** Removes the entries that pass the test. O(n). */
  removeAll(predicate: (value: D, key: K) => unknown): void;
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
  extends
    KeyedOverloads<K, T, D>,
    DraftOf<Dictionary<K, T>>,
    KeyedRemovals<K, D>,
    Pick<Dictionary<K, D>, KeyedReads> {
  /** A new dictionary of the entries that pass the type guard. Its values are still this one's drafts. O(n). */
  filter<S extends D>(predicate: (value: D, key: K) => value is S): DictionaryOf<K, Undrafted<S>, S>;
  /** A new dictionary of the entries that pass the test. Its values are still this one's drafts. O(n). */
  filter(predicate: (value: D, key: K) => unknown): DictionaryOf<K, T, D>;
  /** A new dictionary of what `mapper` makes of each draft. O(n log n). */
  map<U>(mapper: (value: D, key: K) => U): DictionaryOf<K, Undrafted<U>, U>;
  /** A new dictionary, which `edit` makes in a builder of these drafts. O(n), so prefer to write to the draft itself. */
  withBuilder(edit: (builder: ReturnType<Dictionary<K, D>['toBuilder']>) => void): DictionaryOf<K, T, D>;
}

type OrderedOverloads<K, T, D> = OrderedInputs<K, D, T | D, void> & OrderedInputs<K, D, D>;

/** The members of an `OrderedDictionaryDraft`. */
export interface OrderedDictionaryOf<K, T, D>
  extends
    OrderedOverloads<K, T, D>,
    DraftOf<OrderedDictionary<K, T>>,
    KeyedRemovals<K, D>,
    Pick<
      OrderedDictionary<K, D>,
      | KeyedReads
      | 'indexOf'
      | 'getAt'
      | 'keyAt'
      | 'entryAt'
      | 'first'
      | 'last'
      | 'findIndex'
      | 'at'
      | 'findLast'
    > {
  /** Removes the entry at `index`. O(log n). */
  removeAt(index: number): void;
  /** Moves the entry at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): void;
  /** Gives an entry another key, keeping its value and its place. O(log n). */
  rename(oldKey: K, newKey: K): void;
  /** Sorts the entries stably, by comparing `[key, value]` pairs. O(n log n). */
  sort(compare: (a: readonly [K, D], b: readonly [K, D]) => number): void;
  /** Sorts stably by what `keyOf` gives for each value. O(n log n). */
  sortBy<By>(keyOf: (value: D, key: K) => By, compare?: (a: By, b: By) => number): void;
  /** Reverses the order. O(n log n). */
  reverse(): void;
  /** A new dictionary of the entries that pass the type guard. Its values are still this one's drafts. O(n log n). */
  filter<S extends D>(predicate: (value: D, key: K) => value is S): OrderedDictionaryOf<K, Undrafted<S>, S>;
  /** A new dictionary of the entries that pass the test. Its values are still this one's drafts. O(n log n). */
  filter(predicate: (value: D, key: K) => unknown): OrderedDictionaryOf<K, T, D>;
  /** A new dictionary of the entries from `start` up to `end`. O(entries kept × log n). */
  slice(start?: number, end?: number): OrderedDictionaryOf<K, T, D>;
  /** A new dictionary of what `mapper` makes of each draft. O(n log n). */
  map<U>(mapper: (value: D, key: K) => U): OrderedDictionaryOf<K, Undrafted<U>, U>;
  /** A new dictionary, which `edit` makes in a builder of these drafts. O(n), so prefer to write to the draft itself. */
  withBuilder(
    edit: (builder: ReturnType<OrderedDictionary<K, D>['toBuilder']>) => void,
  ): OrderedDictionaryOf<K, T, D>;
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
    DraftOf<SortedDictionary<K, T>>,
    KeyedRemovals<K, D>,
    Pick<SortedDictionary<K, D>, KeyedReads | SortedReads | 'keyAt' | 'entryAt'> {
  /** Removes the entry at `index`. O(log n). */
  removeAt(index: number): void;
  /** A new dictionary of the entries that pass the type guard. Its values are still this one's drafts. O(n). */
  filter<S extends D>(predicate: (value: D, key: K) => value is S): SortedDictionaryOf<K, Undrafted<S>, S>;
  /** A new dictionary of the entries that pass the test. Its values are still this one's drafts. O(n). */
  filter(predicate: (value: D, key: K) => unknown): SortedDictionaryOf<K, T, D>;
  /** A new dictionary of the entries from `start` up to `end`. Its values are still this one's drafts. O(log n + entries). */
  slice(start?: number, end?: number): SortedDictionaryOf<K, T, D>;
  /** A new dictionary of the keys at or above `from`, and below `to`. Its values are still this one's drafts. O(log n + entries). */
  range(bounds: KeyRange<K>): SortedDictionaryOf<K, T, D>;
  /** A new dictionary of what `mapper` makes of each draft. O(n log n). */
  map<U>(mapper: (value: D, key: K) => U): SortedDictionaryOf<K, Undrafted<U>, U>;
  /** A new dictionary, which `edit` makes in a builder of these drafts. O(n), so prefer to write to the draft itself. */
  withBuilder(
    edit: (builder: ReturnType<SortedDictionary<K, D>['toBuilder']>) => void,
  ): SortedDictionaryOf<K, T, D>;
}
