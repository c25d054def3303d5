import { cachedHash, hash, mix } from '../../equality/hash';
import {
  checkKey,
  type Compare,
  compareKeys,
  type CompareOptions,
  hashSortedKey,
  type KeyOrder,
  readOrder,
  sortedKey,
} from '../../equality/key-order';
import type { Absent } from '../../support/absent';
import { checkFunction, checkIndex, checkIterable, checkSize, refuseNew } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { type CollectionIterator, ENTRIES, type Yield } from '../../support/iterator';
import { toBound } from '../../support/positions';
import { tagOf, unmask } from '../../support/unmasking';
import { unseenCounted } from '../../trees/counted/unseen';
import { agree } from '../../trees/counted/agree';
import { entryAt, EntryIterator, findEntry, keyAt, valueAt } from '../../trees/counted/entries';
import { mapValues, Run } from '../../trees/sorted-tree/build';
import { sortedRun } from '../../trees/sorted-tree/sort';
import { assignValue, insertEntry, removeEntry, sliceTree } from '../../trees/sorted-tree/edit';
import { emptyLeaf, type SortedLeaf, type SortedNode } from '../../trees/sorted-tree/node';
import { lookup, search } from '../../trees/sorted-tree/search';
import { type BuilderOptions, editAndFreeze, reserve } from '../base/builder';
import { SORTED_MAP, type Traits } from '../base/protocol';
import { sharedEmpty } from '../base/shared-empty';
import { checkEntry, ownEntries } from '../keyed/fields';
import type { KeyedBuilder } from '../keyed/keyed-builder';
import { keyIsPresent } from '../keyed/keyed-reader';
import { KeyedSnapshot } from '../keyed/keyed-snapshot';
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
export class SortedDictionary<K, V> extends KeyedSnapshot<K, V> {
  /** How many entries there are. O(1). */
  declare readonly size: number;
  /** @internal */
  declare readonly _root: SortedNode;
  /** @internal */
  declare readonly _order: KeyOrder;

  private constructor(root: SortedNode, order: KeyOrder) {
    super();
    if (!Array.isArray(root?.keys)) refuseNew('SortedDictionary.from');
    this.size = root.length;
    this._root = root;
    this._order = order;
  }

  /** @internal */
  static _empty<K, V>(order: KeyOrder): SortedDictionary<K, V> {
    if (order) return new SortedDictionary(emptyLeaf(), order);
    return (empty ??= SortedDictionary._shared(emptyLeaf())) as SortedDictionary<K, V>;
  }

  /** @internal */
  static _shared(root: SortedNode): SortedDictionary<unknown, unknown> {
    return sharedEmpty(new SortedDictionary(root, undefined), {
      get _root() {
        return root.keys.length > 0 ? (root = emptyLeaf()) : root;
      },
    });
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
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: CompareOptions<string>,
  ): SortedDictionary<string, V> {
    return SortedDictionary.from(ownEntries(object), options);
  }

  /** An empty builder. O(capacity). */
  static builder<K, V>(options?: CompareOptions<K> & BuilderOptions): SortedDictionaryBuilder<K, V> {
    return reserve(
      SortedDictionary._empty<K, V>(readOrder('SortedDictionary.builder', options)).toBuilder(),
      options,
    );
  }

  /** `'SortedDictionary'`. O(1). */
  get [Symbol.toStringTag](): 'SortedDictionary' {
    return tagOf(this, 'SortedDictionary');
  }

  /** @internal */
  set [Symbol.toStringTag](_: unknown) {
    unmask(this, this._isCopyable());
  }

  /** The `compare` that it was made with, or `undefined` for the default. O(1). */
  get compare(): Compare<K> | undefined {
    return this._order;
  }

  /** The position of `key`, or -1. O(log n). */
  indexOf(key: K): number {
    return Math.max(this._search(key), -1);
  }

  /** How many keys are smaller than `key`, which need not be present. O(log n). */
  rank(key: K): number {
    const position = this._search(key);
    return position < 0 ? ~position : position;
  }

  /** The value at `index`, or `undefined` for anything but an integer in range. O(log n). */
  getAt(index: number): V | undefined {
    return valueAt(this._root, index) as V | undefined;
  }

  /** The key at `index`, or `undefined` for anything but an integer in range. O(log n). */
  keyAt(index: number): K | undefined {
    return keyAt(this._root, index) as K | undefined;
  }

  /** The `[key, value]` pair at `index`, or `undefined` for anything but an integer in range. O(log n). */
  entryAt(index: number): [K, V] | undefined {
    return entryAt(this._root, index);
  }

  /** The `[key, value]` pair with the lowest key, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return this.entryAt(0);
  }

  /** The `[key, value]` pair with the highest key, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return this.entryAt(this.size - 1);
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
    return this._put(this._search(key), key, value);
  }

  add(key: K, value: V): this {
    const position = this._search(key);
    return position < 0 ? this._put(position, key, value) : keyIsPresent('add', key);
  }

  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    const position = this._search(key);
    return this._put(position, key, updater(this.getAt(position), key));
  }

  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const position = this._search(key);
    return position < 0 ? this : this._put(position, key, modifier(this.getAt(position) as V, key));
  }

  remove(key: K): this {
    const position = this._search(key);
    return position < 0 ? this : this._with(removeEntry(this._root, position));
  }

  /**
   * The dictionary without the entry at `index`. O(log n).
   * @throws RangeError if there is none.
   */
  removeAt(index: number): SortedDictionary<K, V> {
    checkIndex('removeAt', index, this.size);
    return this._with(removeEntry(this._root, index));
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

  /** The empty dictionary with the same `compare`. O(1). */
  clear(): this {
    return this.size === 0 ? this : (SortedDictionary._empty(this._order) as this);
  }

  /** A builder that starts with these entries. O(1). */
  toBuilder(): SortedDictionaryBuilder<K, V> {
    return SortedDictionaryBuilder._open(this);
  }

  /** Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost. */
  withBuilder(edit: (builder: SortedDictionaryBuilder<K, V>) => void): SortedDictionary<K, V> {
    return editAndFreeze(this.toBuilder(), edit);
  }

  /** A hash that agrees with `equals`. With a `compare` it covers only the values. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce(
        (state, value, key) => mix(mix(state + 1, hashSortedKey(key, this._order)), hash(value)),
        5,
      ),
    );
  }

  /** For `JSON.stringify`: an array of pairs, since an object would not keep the order of every key. O(n). */
  toJSON(): [K, V][] {
    return this.toArray();
  }

  /** @internal */
  get _traits(): Traits {
    return SORTED_MAP;
  }

  /** @internal */
  _tree(): SortedNode {
    return this._root;
  }

  /** @internal */
  get _unseen(): typeof unseenCounted {
    return unseenCounted;
  }

  /** @internal */
  _lookup(key: K): V | Absent {
    return lookup(this._root, key, this._order) as V | Absent;
  }

  /** @internal The position of `key`, or if it is absent, `~position` for the one that it would take. */
  _search(key: K): number {
    return search(this._root, key, this._order);
  }

  /** @internal How many keys are not above `key`. */
  _countUpTo(key: K): number {
    const position = this._search(key);
    return position < 0 ? ~position : position + 1;
  }

  /** @internal Sets a key, given what `_search` gave for it. Only a builder passes `owned`. */
  _put(position: number, key: K, value: V, owned?: Set<SortedNode>): this {
    const root = this._root;
    if (position >= 0) {
      return Object.is(valueAt(root, position), value)
        ? this
        : this._with(assignValue(root, position, value, owned));
    }
    checkSize('set', this.size + 1);
    return this._with(insertEntry(root, ~position, sortedKey(key, this._order), value));
  }

  /** @internal */
  _walk(visit: (value: V, key: K) => unknown): boolean {
    return findEntry(this._root, 0, visit) >= 0;
  }

  /** @internal */
  _iterate<Item>(yields: Yield, step: 1 | -1 = 1): CollectionIterator<Item> {
    return new EntryIterator(this._root, yields, step) as CollectionIterator<Item> & EntryIterator;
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
    return agree<SortedLeaf>(
      this._root,
      0,
      other._root,
      0,
      this.size,
      (a, i, b, j) => compareKeys(a.keys[i], b.keys[j], this._order) === 0 && same(a.values[i], b.values[j]),
    );
  }

  /** @internal */
  override _isCopyable(): boolean {
    return !this._order && super._isCopyable();
  }

  /** @internal */
  _open(): KeyedBuilder<K, V, this> {
    return this.toBuilder() as unknown as KeyedBuilder<K, V, this>;
  }

  /** @internal Sorts what goes into an empty dictionary all at once. */
  override _merge(
    method: string,
    entries: Iterable<readonly [K, V]>,
    resolve: ((mine: V, theirs: V, key: K) => V) | undefined,
  ): this {
    if (this.size > 0 || resolve) return super._merge(method, entries, resolve);
    checkIterable(method, entries, 'entries');
    if (Array.isArray(entries)) checkSize(method, entries.length);
    const order = this._order;
    const keys: K[] = [];
    const values: V[] = [];
    for (const entry of entries) {
      checkEntry(method, entry);
      checkKey(entry[0], order);
      keys.push(sortedKey(entry[0], order));
      values.push(entry[1]);
    }
    return this._with(sortedRun(keys, values, order).drainOnto(this._root));
  }

  /** @internal */
  _with(root: SortedNode): this {
    if (root === this._root) return this;
    return root.length === 0 ? this.clear() : (new SortedDictionary(root, this._order) as this);
  }
}

let empty: object | undefined;

/** Whether `value` is a `SortedDictionary`, from any copy of the package. O(1). */
export function isSortedDictionary(value: unknown): value is SortedDictionary<unknown, unknown> {
  return kindOf(value) === 'SortedDictionary';
}
