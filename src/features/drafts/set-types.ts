// The members of the draft sets. Their elements are not drafts.
import type { HashSet } from '../../collections/sets/hash-set';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import type { KeyRange } from '../../collections/sorted-dictionary/key-range';
import type { ComparerOptions } from '../../equality/comparer';
import type { CompareOptions } from '../../equality/key-order';
import type { DraftOf, IndexedReads, Reads, SortedReads } from './member-types';

type SetReads =
  Reads | 'comparer' | 'has' | 'asReadonlySet' | 'isSubsetOf' | 'isSupersetOf' | 'isDisjointFrom';

/** What the drafts of all sets share. `Self` is the type of the draft. */
interface SetMembers<T, Self> {
  /** Adds `value` unless an equal element is present. O(log n). */
  add(value: T): void;
  /** Removes `value`. O(log n). */
  remove(value: T): void;
  /** Removes `value` if it is present, and adds it if not. O(log n). */
  toggle(value: T): void;
  /** Removes the elements that pass the test. O(n). */
  removeAll(predicate: (value: T, key: T) => unknown): void;
  /** A new set of the elements of either. O(m log n) for m others. */
  union(other: Iterable<T>): Self;
  /** A new set of the elements that `other` has too. O(m log n) for m others. */
  intersection(other: Iterable<T>): Self;
  /** A new set of the elements that `other` does not have. O(m log n) for m others. */
  difference(other: Iterable<T>): Self;
  /** A new set of the elements of exactly one of the two. O(m log n) for m others. */
  symmetricDifference(other: Iterable<T>): Self;
}

/** The members of a `HashSetDraft`. */
export interface SetOf<T> extends SetMembers<T, SetOf<T>>, DraftOf<HashSet<T>>, Pick<HashSet<T>, SetReads> {
  /** A new set of the elements that pass the type guard. O(n). */
  filter<S extends T>(predicate: (value: T, key: T) => value is S): SetOf<S>;
  /** A new set of the elements that pass the test. O(n). */
  filter(predicate: (value: T, key: T) => unknown): SetOf<T>;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: T, key: T) => U, options?: ComparerOptions<U>): SetOf<U>;
  /** A new set, which `edit` makes in a builder of the current contents. Costs what the edits cost. */
  withBuilder(edit: (builder: ReturnType<HashSet<T>['toBuilder']>) => void): SetOf<T>;
}

/** The members of an `OrderedSetDraft`. */
export interface OrderedSetOf<T>
  extends
    SetMembers<T, OrderedSetOf<T>>,
    DraftOf<OrderedSet<T>>,
    Pick<OrderedSet<T>, SetReads | IndexedReads> {
  /** Adds `value` at `index`, and throws if it is present. O(log n). */
  insert(index: number, value: T): void;
  /** Removes the element at `index`. O(log n). */
  removeAt(index: number): void;
  /** Moves the element at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): void;
  /** Sorts the elements stably. O(n log n). */
  sort(compare?: (a: T, b: T) => number): void;
  /** Sorts stably by what `keyOf` gives for each element. O(n log n). */
  sortBy<By>(keyOf: (value: T, key: T) => By, compare?: (a: By, b: By) => number): void;
  /** Reverses the order. O(n log n). */
  reverse(): void;
  /** A new set of the elements from `start` up to `end`. O(elements kept × log n). */
  slice(start?: number, end?: number): OrderedSetOf<T>;
  /** A new set of the elements that pass the type guard. O(n). */
  filter<S extends T>(predicate: (value: T, key: T) => value is S): OrderedSetOf<S>;
  /** A new set of the elements that pass the test. O(n). */
  filter(predicate: (value: T, key: T) => unknown): OrderedSetOf<T>;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: T, key: T) => U, options?: ComparerOptions<U>): OrderedSetOf<U>;
  /** A new set, which `edit` makes in a builder of the current contents. Costs what the edits cost. */
  withBuilder(edit: (builder: ReturnType<OrderedSet<T>['toBuilder']>) => void): OrderedSetOf<T>;
}

/** The members of a `SortedSetDraft`. */
export interface SortedSetOf<T>
  extends SetMembers<T, SortedSetOf<T>>, DraftOf<SortedSet<T>>, Pick<SortedSet<T>, SetReads | SortedReads> {
  /** Removes the element at `index`. O(log n). */
  removeAt(index: number): void;
  /** A new set of the elements from `start` up to `end`. O(log n). */
  slice(start?: number, end?: number): SortedSetOf<T>;
  /** A new set of the elements at or above `from`, and below `to`. O(log n). */
  range(bounds: KeyRange<T>): SortedSetOf<T>;
  /** A new set of the elements that pass the type guard. O(n). */
  filter<S extends T>(predicate: (value: T, key: T) => value is S): SortedSetOf<S>;
  /** A new set of the elements that pass the test. O(n). */
  filter(predicate: (value: T, key: T) => unknown): SortedSetOf<T>;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: T, key: T) => U, options?: CompareOptions<U>): SortedSetOf<U>;
  /** A new set, which `edit` makes in a builder of the current contents. Costs what the edits cost. */
  withBuilder(edit: (builder: ReturnType<SortedSet<T>['toBuilder']>) => void): SortedSetOf<T>;
}
