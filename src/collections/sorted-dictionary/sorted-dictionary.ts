import {
  checkKey,
  type Compare,
  compareKeys,
  type CompareOptions,
  hashSortedKey,
  type KeyOrder,
  readOrder,
} from '../../equality/key-order';
import { checkFunction, checkIndex, checkSize, refuseNew } from '../../support/arguments';
import { kindOf } from '../../support/values';
import { type CollectionIterator, ENTRIES } from '../../support/iterator';
import { toBound } from '../../support/positions';
import { assignValue, mapValues, sameEntries } from '../../trees/btree/access';
import { emptyLeaf, type EntryNode } from '../../trees/btree/node';
import { Run } from '../../trees/sorted-tree/build';
import { sortedTree } from '../../trees/sorted-tree/sort';
import { insertEntry, removeEntry, sliceTree } from '../../trees/sorted-tree/node';
import { lookup, search } from '../../trees/sorted-tree/search';
import { type BuilderOptions, reserve } from '../base/builder';
import { SORTED_MAP, type Traits } from '../base/protocol';
import { sharedEmpty } from '../base/shared-empty';
import { checkEntries, checkEntry, ownEntries, type Pairs, type Resolve } from '../keyed/fields';
import { WIDTH } from '../../trees/nodes/branching';
import { IndexedDictionary } from '../keyed/indexed-dictionary';
import type { Place } from '../../trees/nodes/entry';
import { checkKeyRange, type KeyRange } from './key-range';
import { SortedDictionaryBuilder } from './sorted-dictionary-builder';

/**
 * A persistent dictionary that keeps its entries in the order of their keys, and finds them by key, by position and by
 * range. Two keys that compare as equal are the same key. Without a `compare`, a key that has no default order, such
 * as a plain object, is a `TypeError`.
 * @example
 * ```ts
 * const messages = SortedDictionary.empty<number, string>().set(1015, 'Hi').set(900, 'Hello');
 * messages.first(); // => [900, 'Hello']
 * messages.floor(1100); // => [1015, 'Hi']
 * ```
 */
export class SortedDictionary<K, V> extends IndexedDictionary<K, V> {
  /** How many entries there are. O(1). */
  declare readonly size: number;
  /** @internal */
  declare readonly _root: EntryNode;
  /** @internal */
  declare readonly _order: KeyOrder;

  private constructor(root: EntryNode, order: KeyOrder) {
    super();
    if (!Array.isArray(root?.labels)) refuseNew('SortedDictionary.from');
    this.size = root.length;
    this._root = root;
    this._order = order;
  }

  /** @internal */
  static _empty<K, V>(order: KeyOrder): SortedDictionary<K, V> {
    empty ??= emptyDictionary(emptyLeaf());
    return order ? new SortedDictionary(emptyLeaf(), order) : (empty as SortedDictionary<K, V>);
  }

  /** The empty dictionary. O(1). */
  static empty<K = never, V = never>(options?: CompareOptions<K>): SortedDictionary<K, V> {
    return SortedDictionary._empty(readOrder('SortedDictionary.empty', options));
  }

  /**
   * A dictionary of `[key, value]` pairs. For a repeated key the last value wins. O(n) if the keys ascend, and otherwise
   * O(n log n). A `SortedDictionary` that has the `compare` asked for is returned as it is.
   */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: CompareOptions<K>): SortedDictionary<K, V> {
    const method = 'SortedDictionary.from';
    return SortedDictionary._empty<K, V>(readOrder(method, options))._alike(method, entries);
  }

  /** A dictionary of an object's own enumerable string keys. O(n log n). */
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: CompareOptions<string>,
  ): SortedDictionary<string, V>;
  /** A dictionary of the own enumerable string keys of an object whose type is an interface. O(n log n). */
  static fromObject<T extends object>(
    object: T,
    options?: CompareOptions<string>,
  ): SortedDictionary<string, T[keyof T]>;
  static fromObject(object: object, options?: CompareOptions<string>): SortedDictionary<string, unknown> {
    return SortedDictionary.from(ownEntries(object), options);
  }

  /** An empty builder. O(capacity). */
  static builder<K, V>(options?: CompareOptions<K> & BuilderOptions): SortedDictionaryBuilder<K, V> {
    const order = readOrder('SortedDictionary.builder', options);
    return reserve(SortedDictionary._empty<K, V>(order).toBuilder(), options);
  }

  /** `'SortedDictionary'`. O(1). */
  declare readonly [Symbol.toStringTag]: 'SortedDictionary';

  /** The `compare` that it was made with, or `undefined` for the default. O(1). */
  get compare(): Compare<K> | undefined {
    return this._order;
  }

  /** The value for `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined;
  /** The value for `key`, or `fallback` if the key is absent. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    return lookup(this._root, key, this._order, fallback);
  }

  indexOf(key: K): number {
    return Math.max(this._seek(key), -1);
  }

  /** How many keys are smaller than `key`, which need not be present. O(log n). */
  rank(key: K): number {
    const position = this._seek(key);
    return position < 0 ? ~position : position;
  }

  /** The nearest `[key, value]` pair at or below `key`, or `undefined`. O(log n). */
  floor(key: K): [K, V] | undefined {
    return this.entryAt(this._countUpTo(key) - 1);
  }

  /** The nearest `[key, value]` pair at or above `key`, or `undefined`. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return this.entryAt(this.rank(key));
  }

  /** The nearest `[key, value]` pair below `key`, or `undefined`. O(log n). */
  lower(key: K): [K, V] | undefined {
    return this.entryAt(this.rank(key) - 1);
  }

  /** The nearest `[key, value]` pair above `key`, or `undefined`. O(log n). */
  higher(key: K): [K, V] | undefined {
    return this.entryAt(this._countUpTo(key));
  }

  /** Iterates over `[key, value]` pairs, from the highest key down. O(log n) to start, and O(n) in all. */
  reversed(): CollectionIterator<[K, V]> {
    return this._iterate(ENTRIES, -1);
  }

  set(key: K, value: V): this {
    return this._put(this._seek(key), key, undefined, value, this);
  }

  remove(key: K): this {
    const position = this._seek(key);
    return position < 0 ? this : this._delete(position);
  }

  removeAt(index: number): SortedDictionary<K, V> {
    checkIndex('removeAt', index, this.size);
    return this._delete(index);
  }

  /** The entries from position `start` up to `end`, which are read as `Array` reads them. O(log n). */
  slice(start?: number, end?: number): SortedDictionary<K, V> {
    const from = toBound(start, this.size);
    const to = end === undefined ? this.size : toBound(end, this.size);
    return from < to ? this._with(sliceTree(this._root, from, to)) : this.clear();
  }

  /**
   * The entries whose keys are at or above `from`, and below `to`. O(log n).
   * @example
   * ```ts
   * SortedDictionary.fromObject({ a: 1, b: 2, c: 3 }).range({ from: 'b', to: 'c' }).toArray(); // => [['b', 2]]
   * ```
   */
  range(bounds: KeyRange<K>): SortedDictionary<K, V> {
    checkKeyRange(bounds);
    const { from, to } = bounds as { from?: K; to?: K };
    return this.slice(from === undefined ? 0 : this.rank(from), to === undefined ? this.size : this.rank(to));
  }

  /** The same keys with what `mapper` makes of each value. O(n), with no comparing. */
  map<U>(mapper: (value: V, key: K) => U): SortedDictionary<K, U> {
    checkFunction('map', mapper);
    return this._with(mapValues(this._root, mapper)) as unknown as SortedDictionary<K, U>;
  }

  /** The entries whose values pass the type guard. O(n), with no comparing. */
  filter<S extends V>(predicate: (value: V, key: K) => value is S): SortedDictionary<K, S>;
  /** The entries that pass the test. O(n), with no comparing. */
  filter(predicate: (value: V, key: K) => unknown): SortedDictionary<K, V>;
  filter(predicate: (value: V, key: K) => unknown): SortedDictionary<K, V> {
    checkFunction('filter', predicate);
    return this._filter(predicate, true);
  }

  /** A builder that starts with these entries. O(1). */
  toBuilder(): SortedDictionaryBuilder<K, V> {
    return new SortedDictionaryBuilder(this);
  }

  /** @internal */
  get _traits(): Traits {
    return SORTED_MAP;
  }

  /** @internal */
  _tree(): EntryNode {
    return this._root;
  }

  /** @internal The position of `key`, or if it is absent, `~position` for the one that it would take. */
  override _seek(key: K): number {
    return search(this._root, key, this._order);
  }

  /** @internal How many keys are not above `key`. */
  _countUpTo(key: K): number {
    const position = this._seek(key);
    return position < 0 ? ~position : position + 1;
  }

  /** @internal */
  _place(position: number): Place<V> | undefined {
    return position < 0 ? undefined : { value: this.getAt(position) as V, slot: 0, index: position };
  }

  /** @internal The position tells all that a place would. */
  _put(position: number, key: K, _: Place<V> | undefined, value: V, shared: this): this {
    if (position >= 0) return this._with(assignValue(this._root, shared._root, position, value));
    checkSize('set', this.size + 1);
    return this._with(insertEntry(this._root, ~position, this._stored(key), value));
  }

  /** @internal */
  _delete(position: number): this {
    return this._with(removeEntry(this._root, position));
  }

  /** @internal */
  override _hashKey(key: K): number {
    return hashSortedKey(key, this._order);
  }

  /** @internal */
  _filter(test: (value: V, key: K) => unknown, wanted: boolean): this {
    const kept = new Run();
    this._walk((value, key) => {
      if (!test(value, key) !== wanted) kept.push(key, value);
    });
    return kept.keys.length === this.size ? this : this._with(kept.drainOnto(emptyLeaf()));
  }

  /** @internal */
  _matches(other: this, same: (a: unknown, b: unknown) => boolean): boolean {
    return sameEntries(this._root, other._root, (a, b) => compareKeys(a, b, this._order) === 0, same);
  }

  /** @internal Sorts what goes into an empty dictionary all at once. */
  override _merge(method: string, entries: Pairs<K, V>, resolve?: Resolve<K, V>): this {
    if (this._isAlike(entries) && 8 * entries.size >= this.size) return this._zip(entries.toArray(), resolve);
    if (this.size > 0 || resolve) return super._merge(method, entries, resolve);
    checkEntries(method, entries);
    if (Array.isArray(entries)) checkSize(method, entries.length);
    const order = this._order;
    const keys: K[] = [];
    const values: V[] = [];
    for (const entry of entries) {
      checkEntry(method, entry);
      checkKey(entry[0], order);
      keys.push(this._stored(entry[0]));
      values.push(entry[1]);
    }
    return keys.length === 0 ? this : this._with(sortedTree(keys, values, order));
  }

  /** @internal Merges ascending entries in one pass. If that changes little, the result shares this tree instead. */
  _zip(entries: [K, V][], resolve?: Resolve<K, V>): this {
    const run = new Run();
    const changes: [K, V][] = [];
    let next = 0;
    this._walk((value, key) => {
      while (next < entries.length) {
        const order = compareKeys(entries[next][0], key, this._order);
        if (!(order <= 0)) break;
        const entry = entries[next++];
        if (order === 0 && resolve) entry[1] = resolve(value, entry[1], entry[0]);
        if (order < 0 || !Object.is(entry[1], value)) changes.push(entry);
        if (order === 0) return run.push(key, entry[1]);
        run.push(entry[0], entry[1]);
      }
      run.push(key, value);
    });
    const isLittle = changes.length * WIDTH <= this.size;
    const merged = isLittle ? super._merge('merge', changes) : this._with(run.drainOnto(emptyLeaf()));
    return merged._merge('merge', entries.slice(next));
  }

  /** @internal */
  _with(root: EntryNode): this {
    if (root === this._root) return this;
    return root.length === 0 ? this.clear() : (new SortedDictionary(root, this._order) as this);
  }
}

let empty: object | undefined;

const emptyDictionary = (root: EntryNode): object =>
  sharedEmpty(SortedDictionary, {
    size: 0,
    get _root() {
      return root.labels.length > 0 ? (root = emptyLeaf()) : root;
    },
    _order: undefined,
  });

/** Whether `value` is a `SortedDictionary`, from any copy of the package. O(1). */
export function isSortedDictionary(value: unknown): value is SortedDictionary<unknown, unknown> {
  return kindOf(value) === 'SortedDictionary';
}
