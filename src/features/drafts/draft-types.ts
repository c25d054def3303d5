// The types of drafts. `T` is the type of a value, and `D` that of its draft. A member of a draft is the snapshot's own, with
// its documentation and its cost, unless it is written out here.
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
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { ComparerOptions } from '../../equality/comparer';
import type { CompareOptions } from '../../equality/key-order';
import type { RecordOptions } from '../history/timeline';
import type { UndoHistory } from '../history/undo-history';
import type { SharedHistory } from '../merge/shared-history';
import type { Atomic, KnownKey, Undrafted } from './undrafted';

/** The type of a `T` inside a recipe: nothing is read-only, and each collection is its draft, at any depth. */
export type Draft<T> = T extends Atomic
  ? T
  : T extends UndoHistory<infer V>
    ? UndoHistoryDraft<V>
    : T extends SharedHistory<infer V>
      ? SharedHistoryDraft<V>
      : T extends List<infer V>
        ? ListDraft<V>
        : T extends OrderedDictionary<infer K, infer V>
          ? OrderedDictionaryDraft<K, V>
          : T extends SortedDictionary<infer K, infer V>
            ? SortedDictionaryDraft<K, V>
            : T extends Dictionary<infer K, infer V>
              ? DictionaryDraft<K, V>
              : T extends HashSet<infer V>
                ? HashSetDraft<V>
                : T extends OrderedSet<infer V>
                  ? OrderedSetDraft<V>
                  : T extends SortedSet<infer V>
                    ? SortedSetDraft<V>
                    : T extends ReadonlyMap<infer K, infer V>
                      ? Map<K, Draft<V>>
                      : T extends ReadonlySet<infer V>
                        ? Set<Draft<V>>
                        : T extends readonly (infer V)[]
                          ? V[] extends T
                            ? Draft<V>[]
                            : { -readonly [K in keyof T]: Draft<T[K]> }
                          : T extends WeakMap<object, unknown> | WeakSet<object>
                            ? T
                            : T extends object
                              ? '~collection' extends KnownKey<T>
                                ? T
                                : { -readonly [K in keyof T]: Draft<T[K]> }
                              : T;

/**
 * A `List` inside a recipe. Its writes act in place, and its elements are drafts. Each member costs what the
 * List's own does, plus O(log n) for each element that it hands out or takes in.
 */
export type ListDraft<T> = ListOf<T, Draft<T>>;

/** A `Dictionary` inside a recipe. Its writes act in place, and its values are drafts, at the costs of a {@link ListDraft}. */
export type DictionaryDraft<K, V> = DictionaryOf<K, V, Draft<V>>;

/** An `OrderedDictionary` inside a recipe. Its writes act in place, and its values are drafts, at the costs of a {@link ListDraft}. */
export type OrderedDictionaryDraft<K, V> = OrderedDictionaryOf<K, V, Draft<V>>;

/** A `SortedDictionary` inside a recipe. Its writes act in place, and its values are drafts, at the costs of a {@link ListDraft}. */
export type SortedDictionaryDraft<K, V> = SortedDictionaryOf<K, V, Draft<V>>;

/** A `HashSet` inside a recipe. Its writes act in place, and its elements are drafts. Changing one costs O(n) when the recipe ends. */
export type HashSetDraft<T> = SetOf<T, Draft<T>>;

/** An `OrderedSet` inside a recipe. Its writes act in place, and its elements are drafts. Changing one costs O(n) when the recipe ends. */
export type OrderedSetDraft<T> = OrderedSetOf<T, Draft<T>>;

/** A `SortedSet` inside a recipe. Its writes act in place, and its elements are drafts. Changing one costs O(n) when the recipe ends. */
export type SortedSetDraft<T> = SortedSetOf<T, Draft<T>>;

/** An `UndoHistory` inside a recipe. Its writes act in place at their usual cost, and what is written through `present` is one step. */
export type UndoHistoryDraft<T> = UndoHistoryOf<T, Draft<T>>;

/** A `SharedHistory` inside a recipe, which is written as an {@link UndoHistoryDraft} is. */
export type SharedHistoryDraft<T> = SharedHistoryOf<T, Draft<T>>;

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
type SnapshotOf<Kind extends AnyKind, K, T> = Kinds<K, T, T>[Kind][0];
type DraftOf<Kind extends AnyKind, K, T, D> = Kinds<K, T, D>[Kind][1];

/** Those of the named methods that `Of` has, with another result. They stay methods, whose parameters are bivariant. */
type Giving<Result, Of, Names> = {
  [Name in keyof Of as Name extends Names ? Name : never]: Of[Name] extends (...args: infer Args) => unknown
    ? { method(...args: Args): Result }['method']
    : never;
};

type Searches = 'has' | 'indexOf' | 'lastIndexOf' | 'includes';
type Insertions = 'set' | 'setAt' | 'add' | 'push' | 'unshift' | 'insert' | 'insertRange' | 'insertSorted';
type Removals = 'clear' | 'removeAt' | 'removeRange' | 'removeKeys' | 'removeAll';
type Writes = Insertions | Removals | 'remove' | 'toggle' | 'move' | 'rename' | 'reverse' | 'sort';
type Selections = 'slice' | 'range' | 'intersection' | 'difference';

/** The members that are written out below. */
type Retyped = 'update' | 'modify' | 'merge' | 'sortBy' | 'pop' | 'shift' | 'splice' | Derivations;
type Derivations = 'filter' | 'map' | 'flatMap' | 'concat' | 'withBuilder' | 'union' | 'symmetricDifference';

/** All that a draft takes from its collection. */
type Members<Kind extends AnyKind, K, T, D> = Common<Kind, K, T, D> &
  Giving<void, SnapshotOf<Kind, K, T | D>, Insertions | 'remove' | 'toggle'> &
  Giving<void, SnapshotOf<Kind, K, D>, Writes> &
  Giving<DraftOf<Kind, K, T, D>, SnapshotOf<Kind, K, T | D>, Selections> &
  Pick<SnapshotOf<Kind, K, T | D>, Searches & keyof SnapshotOf<Kind, K, T | D>> &
  Omit<SnapshotOf<Kind, K, D>, Writes | Selections | Retyped>;

/** What every draft collection has. A new collection that is derived from it holds the same drafts. */
interface Common<Kind extends AnyKind, K, T, D> {
  /** Tells the compiler which collection this is a draft of. It does not exist at run time. */
  readonly '~collection'?: SnapshotOf<Kind, K, T>;
  /** A new collection of the elements that pass the type guard, at the cost of the collection's own `filter`. */
  filter<S extends D>(predicate: (value: D, key: K) => value is S): DraftOf<Kind, K, Undrafted<S>, S>;
  /** A new collection of the elements that pass the test, at the cost of the collection's own `filter`. */
  filter(predicate: (value: D, key: K) => unknown): DraftOf<Kind, K, T, D>;
  /** A new collection of what `mapper` makes of each draft. O(n) for a List, and otherwise O(n log n). */
  map<U>(mapper: (value: D, key: K) => U, ...options: MapOptions<Kind, U>): DraftOf<Kind, K, Undrafted<U>, U>;
  /** A new collection, which `edit` makes in a builder of these drafts. O(n), so prefer to write to the draft itself. */
  withBuilder(
    edit: (builder: ReturnType<SnapshotOf<Kind, K, D>['toBuilder']>) => void,
  ): DraftOf<Kind, K, T, D>;
}

/** A set's `map` is also told how to compare the new elements. */
type MapOptions<Kind, U> = Kind extends 'sortedSet'
  ? [options?: CompareOptions<U>]
  : Kind extends 'set' | 'orderedSet'
    ? [options?: ComparerOptions<U>]
    : [];

/** What the drafts have whose order is yours to decide. */
interface Ordered<K, D> {
  /** Sorts stably by what `keyOf` gives for each value. O(n log n). */
  sortBy<By>(keyOf: (value: D, key: K) => By, compare?: (a: By, b: By) => number): void;
}

interface ListMembers<T, D> extends Ordered<number, D> {
  /** Replaces the element at `index` with what `updater` makes of its draft. O(log n). */
  update(index: number, updater: (value: D, index: number) => T | D | void): void;
  /** The same for drafts alone. */
  update(index: number, updater: (value: D, index: number) => D): void;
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
  /** A new list of these elements and then the items of each iterable. O(n + items). */
  concat(...iterables: (Iterable<T | D> & object)[]): ListOf<T, D>;
  /** The same for drafts alone. */
  concat(...iterables: (Iterable<D> & object)[]): ListOf<T, D>;
  /** Maps each draft, and spreads each result that is an iterable object. O(n + results). */
  flatMap<U>(mapper: (value: D, index: number) => U | (Iterable<U> & object)): ListOf<Undrafted<U>, U>;
}

/** A dictionary's own members, for values of type `Given`. Keys are never drafts. */
interface KeyedInputs<K, D, Given, Nothing> {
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

type KeyedMembers<K, T, D> = KeyedInputs<K, D, T | D, void> & KeyedInputs<K, D, D, never>;

interface SetMembers<Self, T, D> {
  /** A new set of the elements of either. O(n + m log n) for m others. */
  union(other: Iterable<T | D> & object): Self;
  /** The same for drafts alone. */
  union(other: Iterable<D> & object): Self;
  /** A new set of the elements of exactly one of the two. O(n + m log n) for m others. */
  symmetricDifference(other: Iterable<T | D> & object): Self;
  /** The same for drafts alone. */
  symmetricDifference(other: Iterable<D> & object): Self;
}

interface ListOf<T, D> extends Members<'list', number, T, D>, ListMembers<T, D> {}
interface DictionaryOf<K, T, D> extends Members<'dictionary', K, T, D>, KeyedMembers<K, T, D> {}
interface SortedDictionaryOf<K, T, D> extends Members<'sortedDictionary', K, T, D>, KeyedMembers<K, T, D> {}
interface OrderedDictionaryOf<K, T, D>
  extends Members<'orderedDictionary', K, T, D>, KeyedMembers<K, T, D>, Ordered<K, D> {}
interface SetOf<T, D> extends Members<'set', D, T, D>, SetMembers<SetOf<T, D>, T, D> {}
interface SortedSetOf<T, D> extends Members<'sortedSet', D, T, D>, SetMembers<SortedSetOf<T, D>, T, D> {}
interface OrderedSetOf<T, D>
  extends Members<'orderedSet', D, T, D>, SetMembers<OrderedSetOf<T, D>, T, D>, Ordered<D, D> {}

/** Each write of a history gives the draft back, so that it may be assigned to its own place. */
type Moves = 'record' | 'absorb' | 'amend' | 'undo' | 'redo' | 'jump' | 'cancelGroup' | 'withLimit' | 'clear';

interface Present<History, T, D> {
  /** Tells the compiler which history this is a draft of. It does not exist at run time. */
  readonly '~collection'?: History;
  /** A draft of the current version. All that is written through it, up to the history's next write, is one step. O(1). */
  present: D;
  /** Records what `recipe` makes of a draft of the present. O(log n), and what the recipe costs. */
  update(recipe: (present: D) => T | D | void, options?: RecordOptions): this;
}

type HistoryMembers<Self, History, Taking> = Omit<History, Moves | 'present' | 'update'> &
  Giving<Self, Taking, Moves>;

interface UndoHistoryOf<T, D>
  extends
    HistoryMembers<UndoHistoryOf<T, D>, UndoHistory<T>, UndoHistory<T | D>>,
    Present<UndoHistory<T>, T, D> {}
interface SharedHistoryOf<T, D>
  extends
    HistoryMembers<SharedHistoryOf<T, D>, SharedHistory<T>, SharedHistory<T | D>>,
    Present<SharedHistory<T>, T, D> {}
