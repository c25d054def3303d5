import { isSnapshot } from './base/protocol';
import type { Dictionary } from './dictionary/dictionary';
import type { List } from './list/list';
import type { OrderedDictionary } from './ordered-dictionary/ordered-dictionary';
import type { HashSet } from './sets/hash-set';
import type { OrderedSet } from './sets/ordered-set';
import type { SortedSet } from './sets/sorted-set';
import type { SortedDictionary } from './sorted-dictionary/sorted-dictionary';

/** A dictionary of any kind. */
export type SomeDictionary<K, V> = Dictionary<K, V> | OrderedDictionary<K, V> | SortedDictionary<K, V>;

/** A set of any kind. */
export type SomeSet<T> = HashSet<T> | OrderedSet<T> | SortedSet<T>;

/** Any of the snapshot types. */
export type Collection = List<unknown> | SomeDictionary<unknown, unknown> | SomeSet<unknown>;

/** Whether `value` is a list, dictionary or set of ours, from any copy of the package. A builder is not one. O(1). */
export function isCollection(value: unknown): value is Collection {
  return isSnapshot(value);
}
