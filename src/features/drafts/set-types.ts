// The members of the draft sets. `T` is the type of an element, and `D` that of its draft.
import type { HashSet } from '../../collections/sets/hash-set';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import type { KeyRange } from '../../collections/sorted-dictionary/key-range';
import type { ComparerOptions } from '../../equality/comparer';
import type { CompareOptions } from '../../equality/key-order';
import type { DraftOf, IndexedReads, Reads, SortedReads } from './member-types';
import type { Undrafted } from './undrafted';

type SetReads = Reads | 'comparer' | 'asReadonlySet' | 'isSubsetOf' | 'isSupersetOf' | 'isDisjointFrom';

/** What the drafts of all sets share. `Self` is the type of the draft. */
interface SetMembers<T, D, Self> {
  /** Whether the set has `value`, or the element that it is a draft of. O(log n). */
  has(value: T | D): boolean;
  /** Adds `value` unless an equal element is present. O(log n). */
  add(value: T | D): void;
  /** Removes `value`. O(log n). */
  remove(value: T | D): void;
  /** Removes `value` if it is present, and adds it if not. O(log n). */
  toggle(value: T | D): void;
  /** Removes the elements that pass the test. O(n). */
  removeAll(predicate: (value: D, key: D) => unknown): void;
  /** A new set of the elements of either. O(n + m log n) for m others. */
  union(other: Iterable<T | D>): Self;
  /** A new set of the elements that `other` has too. O(n + m log n) for m others. */
  intersection(other: Iterable<T | D>): Self;
  /** A new set of the elements that `other` does not have. O(n + m log n) for m others. */
  difference(other: Iterable<T | D>): Self;
  /** A new set of the elements of exactly one of the two. O(n + m log n) for m others. */
  symmetricDifference(other: Iterable<T | D>): Self;
}

/** The members of a `HashSetDraft`. */
export interface SetOf<T, D>
  extends SetMembers<T, D, SetOf<T, D>>, DraftOf<HashSet<T>>, Pick<HashSet<D>, SetReads> {
  /** A new set of the elements that pass the type guard. O(n). */
  filter<S extends D>(predicate: (value: D, key: D) => value is S): SetOf<Undrafted<S>, S>;
  /** A new set of the elements that pass the test. O(n). */
  filter(predicate: (value: D, key: D) => unknown): SetOf<T, D>;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: D, key: D) => U, options?: ComparerOptions<U>): SetOf<Undrafted<U>, U>;
  /** A new set, which `edit` makes in a builder of the current contents. O(n), so prefer to write to the draft itself. */
  withBuilder(edit: (builder: ReturnType<HashSet<D>['toBuilder']>) => void): SetOf<T, D>;
}

/** The members of an `OrderedSetDraft`. */
export interface OrderedSetOf<T, D>
  extends
    SetMembers<T, D, OrderedSetOf<T, D>>,
    DraftOf<OrderedSet<T>>,
    Pick<OrderedSet<D>, SetReads | IndexedReads> {
  /** Adds `value` at `index`, and throws if it is present. O(log n). */
  insert(index: number, value: T | D): void;
  /** Removes the element at `index`. O(log n). */
  removeAt(index: number): void;
  /** Moves the element at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): void;
  /** Sorts the elements stably. O(n log n). */
  sort(compare?: (a: D, b: D) => number): void;
  /** Sorts stably by what `keyOf` gives for each element. O(n log n). */
  sortBy<By>(keyOf: (value: D, key: D) => By, compare?: (a: By, b: By) => number): void;
  /** Reverses the order. O(n log n). */
  reverse(): void;
  /** A new set of the elements from `start` up to `end`. O(elements kept × log n). */
  slice(start?: number, end?: number): OrderedSetOf<T, D>;
  /** A new set of the elements that pass the type guard. O(n). */
  filter<S extends D>(predicate: (value: D, key: D) => value is S): OrderedSetOf<Undrafted<S>, S>;
  /** A new set of the elements that pass the test. O(n). */
  filter(predicate: (value: D, key: D) => unknown): OrderedSetOf<T, D>;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: D, key: D) => U, options?: ComparerOptions<U>): OrderedSetOf<Undrafted<U>, U>;
  /** A new set, which `edit` makes in a builder of the current contents. O(n), so prefer to write to the draft itself. */
  withBuilder(edit: (builder: ReturnType<OrderedSet<D>['toBuilder']>) => void): OrderedSetOf<T, D>;
}

/** The members of a `SortedSetDraft`. */
export interface SortedSetOf<T, D>
  extends
    SetMembers<T, D, SortedSetOf<T, D>>,
    DraftOf<SortedSet<T>>,
    Pick<SortedSet<D>, SetReads | SortedReads> {
  /** Removes the element at `index`. O(log n). */
  removeAt(index: number): void;
  /** A new set of the elements from `start` up to `end`. O(log n + elements). */
  slice(start?: number, end?: number): SortedSetOf<T, D>;
  /** A new set of the elements at or above `from`, and below `to`. O(log n + elements). */
  range(bounds: KeyRange<D>): SortedSetOf<T, D>;
  /** A new set of the elements that pass the type guard. O(n). */
  filter<S extends D>(predicate: (value: D, key: D) => value is S): SortedSetOf<Undrafted<S>, S>;
  /** A new set of the elements that pass the test. O(n). */
  filter(predicate: (value: D, key: D) => unknown): SortedSetOf<T, D>;
  /** A new set of what `mapper` makes of each element. It costs what the set's own `map` does. */
  map<U>(mapper: (value: D, key: D) => U, options?: CompareOptions<U>): SortedSetOf<Undrafted<U>, U>;
  /** A new set, which `edit` makes in a builder of the current contents. O(n), so prefer to write to the draft itself. */
  withBuilder(edit: (builder: ReturnType<SortedSet<D>['toBuilder']>) => void): SortedSetOf<T, D>;
}
