import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import type { UndoHistory } from '../history/undo-history';
import type { SharedHistory } from '../merge/shared-history';
import type { SharedHistoryOf, UndoHistoryOf } from './history-types';
import type {
  DictionaryOf,
  ListOf,
  OrderedDictionaryOf,
  OrderedSetOf,
  SetOf,
  SortedDictionaryOf,
  SortedSetOf,
} from './member-types';
import type { Atomic, KnownKey } from './undrafted';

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
