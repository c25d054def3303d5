/** A change to a `List`: at `index`, the `removed` elements give way to the `inserted` ones. */
export interface ListChange<T> {
  /** The kind of change. */
  readonly op: 'splice';
  /** The position in the list as the earlier changes left it. */
  readonly index: number;
  /** The elements that go. */
  readonly removed: readonly T[];
  /** The elements that come. */
  readonly inserted: readonly T[];
}

/** A change to a `Dictionary` or a `SortedDictionary`. */
export type DictionaryChange<K, V> =
  | { readonly op: 'add'; readonly key: K; readonly value: V }
  | { readonly op: 'remove'; readonly key: K; readonly oldValue: V }
  | { readonly op: 'replace'; readonly key: K; readonly oldValue: V; readonly value: V };

/** A change to an `OrderedDictionary`. Positions are in the dictionary as the earlier changes left it. */
export type OrderedDictionaryChange<K, V> =
  | { readonly op: 'add'; readonly key: K; readonly value: V; readonly index: number }
  | { readonly op: 'remove'; readonly key: K; readonly oldValue: V; readonly index: number }
  | { readonly op: 'replace'; readonly key: K; readonly oldValue: V; readonly value: V }
  | { readonly op: 'move'; readonly key: K; readonly from: number; readonly to: number };

/** A change to a `HashSet` or a `SortedSet`. */
export type HashSetChange<T> =
  { readonly op: 'add'; readonly value: T } | { readonly op: 'remove'; readonly value: T };

/** A change to an `OrderedSet`. Positions are in the set as the earlier changes left it. */
export type OrderedSetChange<T> =
  | { readonly op: 'add'; readonly value: T; readonly index: number }
  | { readonly op: 'remove'; readonly value: T; readonly index: number }
  | { readonly op: 'move'; readonly value: T; readonly from: number; readonly to: number };

/** @internal */
export type MapChange = DictionaryChange<unknown, unknown> | OrderedDictionaryChange<unknown, unknown>;

/** @internal */
export type Change = ListChange<unknown> | MapChange | HashSetChange<unknown> | OrderedSetChange<unknown>;

/**
 * A change that `diffDeep` gives: one of those of `diff`, made in the container at `path`. A plain object takes those of a
 * dictionary, a Map those of an ordered one, and an array those of a List. In a List or an array, `move` has the element's
 * id for its `key`. A `replace` with no key replaces the whole value.
 */
export type DeepChange = { readonly path: readonly unknown[] } & (
  | ListChange<unknown>
  | DictionaryChange<unknown, unknown>
  | OrderedDictionaryChange<unknown, unknown>
  | HashSetChange<unknown>
  | OrderedSetChange<unknown>
  | { readonly op: 'replace'; readonly oldValue: unknown; readonly value: unknown }
);

/** @internal A change of either kind of patch, with its fields unsorted by `op`. JSON leaves out those that are `undefined`. */
export type AnyChange = Pick<DeepChange, 'op'> &
  Partial<Pick<DeepChange, 'path'> & Record<'key' | 'value' | 'oldValue', unknown>> &
  Record<'index' | 'from' | 'to', number> &
  Record<'removed' | 'inserted', unknown[]>;
