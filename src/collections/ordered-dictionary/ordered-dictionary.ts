import { type Comparer, type ComparerOptions, hashKey, readComparer, sameKey } from '../../equality/comparer';
import { buildTrie } from '../../trees/hamt/build';
import { locate, lookup } from '../../trees/hamt/lookup';
import { EMPTY_TRIE, FIRST_ENTRY, nodeFor, type Trie } from '../../trees/hamt/node';
import { sharedEmpty } from '../base/shared-empty';
import type { Pending } from '../../trees/hamt/pending';
import { remove, store } from '../../trees/hamt/write';
import { keyIsAbsent, keyIsPresent } from '../keyed/keyed-reader';
import { IndexedDictionary } from '../keyed/indexed-dictionary';
import { checkKeys, ownEntries } from '../keyed/fields';
import { labelAt, valueOfLabel } from '../../trees/order-tree/labels';
import {
  appendEntries,
  appendEntry,
  insertEntry,
  lastLabel,
  removeEntries,
  removeEntry,
  renameEntry,
} from '../../trees/order-tree/edit';
import { EMPTY_ORDER, emptyOrder, type OrderTree, treeOf } from '../../trees/order-tree/node';
import { LAST_LABEL, rearrange, relabel, select } from '../../trees/order-tree/select';
import { assignValue, findEntry, mapValues, sameEntries, spotAt } from '../../trees/btree/access';
import type { EntryNode } from '../../trees/btree/node';
import { ABSENT, kindOf } from '../../support/values';
import { checkFunction, checkIndex, checkSize, refuseNew } from '../../support/arguments';
import { type BuilderOptions, reserve } from '../base/builder';
import { PagedArray } from '../../trees/nodes/paged-array';
import { orderBy, orderOf } from '../base/sort-by';
import { fromEitherEnd, toBound } from '../../support/positions';
import { indexedResult, type IndexedTryGetResult } from './results';
import { OrderedDictionaryBuilder } from './ordered-dictionary-builder';
import { ORDERED_MAP, type Traits } from '../base/protocol';
import type { Place } from '../../trees/nodes/entry';

/**
 * A persistent dictionary that is also a list: entries keep the order in which they were added, and are
 * reached by key or by position. A write at an index that is out of range throws a `RangeError`.
 * @example
 * ```ts
 * const steps = OrderedDictionary.fromObject({ mix: 5, bake: 40 }).insert(1, 'rest', 60);
 * steps.indexOf('bake'); // => 2
 * steps.entryAt(1); // => ['rest', 60]
 * ```
 */
export class OrderedDictionary<K, V> extends IndexedDictionary<K, V> {
  /** How many entries there are. O(1). */
  declare readonly size: number;
  /** @internal Each key's label: see Note [Labels]. */
  declare readonly _labels: Trie;
  /** @internal */
  declare readonly _order: OrderTree;
  /** @internal */
  declare readonly _comparer: Comparer;

  private constructor(labels: Trie, order: OrderTree, comparer: Comparer) {
    super();
    if (!order?.root) refuseNew('OrderedDictionary.from');
    this.size = order.root.length;
    this._labels = labels;
    this._order = order;
    this._comparer = comparer;
  }

  /** @internal */
  static _empty<K, V>(comparer: Comparer): OrderedDictionary<K, V> {
    empty ??= emptyDictionary(nodeFor(0, 0), emptyOrder());
    return comparer ? new OrderedDictionary(EMPTY_TRIE, EMPTY_ORDER, comparer) : (empty as never);
  }

  /** The empty dictionary. O(1). */
  static empty<K = never, V = never>(options?: ComparerOptions<K>): OrderedDictionary<K, V> {
    return OrderedDictionary._empty(readComparer('OrderedDictionary.empty', options));
  }

  /**
   * A dictionary of `[key, value]` pairs, in their order. A repeated key has its first place and its last value.
   * O(n), or O(1) for an `OrderedDictionary` that has the comparer asked for, which is returned as it is.
   */
  static from<K, V>(
    entries: Iterable<readonly [K, V]>,
    options?: ComparerOptions<K>,
  ): OrderedDictionary<K, V> {
    const method = 'OrderedDictionary.from';
    return OrderedDictionary._empty<K, V>(readComparer(method, options))._alike(method, entries);
  }

  /** A dictionary of an object's own enumerable string keys, in their order. O(n). */
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: ComparerOptions<string>,
  ): OrderedDictionary<string, V>;
  /** A dictionary of the own enumerable string keys of an object whose type is an interface. O(n). */
  static fromObject<T extends object>(
    object: T,
    options?: ComparerOptions<string>,
  ): OrderedDictionary<string, T[keyof T]>;
  static fromObject(object: object, options?: ComparerOptions<string>): OrderedDictionary<string, unknown> {
    return OrderedDictionary.from(ownEntries(object), options);
  }

  /** An empty builder. O(capacity). */
  static builder<K, V>(options?: ComparerOptions<K> & BuilderOptions): OrderedDictionaryBuilder<K, V> {
    const comparer = readComparer('OrderedDictionary.builder', options);
    return reserve(OrderedDictionary._empty<K, V>(comparer).toBuilder(), options);
  }

  /** `'OrderedDictionary'`. O(1). */
  declare readonly [Symbol.toStringTag]: 'OrderedDictionary';

  /** The value for `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined;
  /** The value for `key`, or `fallback` if the key is absent. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    const { _comparer: comparer } = this;
    const label = lookup(this._labels, hashKey(key, comparer, this.size), key, comparer, -1) as number;
    return label < 0 ? fallback : valueOfLabel(this._order, label);
  }

  /** Whether `key` is present, and its value and index if so, in one lookup. O(log n). */
  override tryGet(key: K): IndexedTryGetResult<V> {
    return indexedResult(this._place(this._seek(key), key));
  }

  indexOf(key: K): number {
    const label = lookup(this._labels, this._seek(key), key, this._comparer, ABSENT);
    const place = { index: -1 };
    if (label !== ABSENT) valueOfLabel(this._order, label as number, place);
    return place.index;
  }

  /** The value at `index`, counting back from the end if it is negative, as on `Array`. O(log n). */
  at(index: number): V | undefined {
    return this.getAt(fromEitherEnd(index, this.size));
  }

  /** The last value that passes the type guard, or `undefined`. O(n). */
  findLast<S extends V>(predicate: (value: V, key: K) => value is S): S | undefined;
  /** The last value that passes the test, or `undefined`. O(n). */
  findLast(predicate: (value: V, key: K) => unknown): V | undefined;
  findLast(predicate: (value: V, key: K) => unknown): V | undefined {
    checkFunction('findLast', predicate);
    for (let index = this.size - 1; index >= 0;) {
      const { leaf, slot } = spotAt(this._order.root, index);
      for (let i = slot; i >= 0; i--, index--) {
        if (predicate(leaf.values[i] as V, leaf.keys[i] as K)) return leaf.values[i] as V;
      }
    }
    return undefined;
  }

  /** The first position from `from` on whose entry passes the test, or -1. O(n). */
  findIndex(predicate: (value: V, key: K) => unknown, from?: number): number {
    checkFunction('findIndex', predicate);
    return findEntry(this._order.root, toBound(from, this.size), predicate);
  }

  set(key: K, value: V): this {
    const hash = hashKey(key, this._comparer, this.size);
    return this._put(hash, key, this._place(hash, key), value, this);
  }

  /** The dictionary without `key`. O(log n). */
  remove(key: K): this {
    const hash = this._seek(key);
    const place = this._place(hash, key);
    return place ? this._delete(hash, key, place, this) : this;
  }

  override removeKeys(keys: Iterable<K> & object): this {
    checkKeys('removeKeys', keys, 'keys');
    let labels = this._labels;
    const positions: number[] = [];
    for (const key of keys) {
      const hash = this._seek(key);
      const place = this._place(hash, key, labels);
      if (!place) continue;
      labels = remove(labels, this._labels, 0, hash, key, this._comparer, place);
      positions.push(place.index);
    }
    positions.sort((a, b) => a - b);
    return this._with(labels, removeEntries(this._order, positions));
  }

  /** The dictionary with `value` in the entry at `index`. O(log n). */
  setAt(index: number, value: V): OrderedDictionary<K, V> {
    checkIndex('setAt', index, this.size);
    return this._assign(index, value, this);
  }

  /**
   * The dictionary with a new entry at `index`, which may be `size`. O(log n).
   * @throws Error if `key` is present.
   */
  insert(index: number, key: K, value: V): OrderedDictionary<K, V> {
    checkIndex('insert', index, this.size, this.size + 1);
    checkSize('insert', this.size + 1);
    const { _labels: labels, _order: order, _comparer: comparer } = this;
    const hash = this._seek(key);
    if (lookup(labels, hash, key, comparer, ABSENT) !== ABSENT) keyIsPresent('insert', key);
    if (index === this.size) return this._put(hash, key, undefined, value, this);
    key = this._stored(key);
    const grown = insertEntry(order, index, order.nextLabel, key, value);
    return this._with(store(labels, labels, 0, hash, key, order.nextLabel, comparer), grown);
  }

  removeAt(index: number): OrderedDictionary<K, V> {
    checkIndex('removeAt', index, this.size);
    const key = this.keyAt(index) as K;
    const rest = this.remove(key);
    // Only a key whose hash or equality has changed since it was stored can be missed.
    return rest === this ? keyIsAbsent('removeAt', key) : rest;
  }

  /** The dictionary with the entry at `from` moved, so that it ends up at `to`. O(log n), with no hashing. */
  move(from: number, to: number): OrderedDictionary<K, V> {
    checkIndex('move', from, this.size);
    checkIndex('move', to, this.size);
    if (from === to) return this;
    const { leaf, slot } = spotAt(this._order.root, from);
    const rest = removeEntry(this._order, from);
    const order = insertEntry(rest, to, leaf.labels[slot], leaf.keys[slot], leaf.values[slot]);
    return this._with(this._labels, order);
  }

  /**
   * The dictionary with another key for an entry, which keeps its value and its place. The new key may be
   * another spelling of the old. O(log n).
   * @throws Error if `oldKey` is absent, or `newKey` is another entry's.
   */
  rename(oldKey: K, newKey: K): OrderedDictionary<K, V> {
    const { _labels: labels, _order: order, _comparer: comparer } = this;
    const oldHash = this._seek(oldKey);
    const place = this._place(oldHash, oldKey) ?? keyIsAbsent('rename', oldKey);
    newKey = this._stored(newKey);
    if (Object.is(this.keyAt(place.index), newKey)) return this;
    const others = remove(labels, labels, 0, oldHash, oldKey, comparer, place);
    const newHash = this._seek(newKey);
    if (lookup(others, newHash, newKey, comparer, ABSENT) !== ABSENT) keyIsPresent('rename', newKey);
    const renamed = store(others, others, 0, newHash, newKey, labelAt(order, place.index), comparer);
    return this._with(renamed, renameEntry(order, place.index, newKey));
  }

  /** The entries from `start` up to `end`, which are read as `Array` reads them. O(entries kept × log n). */
  slice(start?: number, end?: number): OrderedDictionary<K, V> {
    const from = toBound(start, this.size);
    const to = end === undefined ? this.size : toBound(end, this.size);
    if (to - from === this.size) return this;
    if (2 * (to - from) < this.size) {
      const entries = Array.from({ length: to - from }, (_, i) => this.entryAt(from + i)!);
      return this._alike('slice', entries);
    }
    let index = 0;
    return this._filter(() => index++ >= from && index <= to, true);
  }

  /** The entries in a stable order, given by comparing `[key, value]` pairs. O(n log n), with no hashing. */
  sort(compare: (a: readonly [K, V], b: readonly [K, V]) => number): OrderedDictionary<K, V> {
    checkFunction('sort', compare, 'compare');
    return this._reorder(orderOf('sort', this.toArray(), compare));
  }

  /**
   * The entries in the stable order of what `keyOf` gives, once for each. O(n log n), with no hashing.
   * @throws TypeError if there is no `compare`, and what it gives has no default order.
   */
  sortBy<By>(keyOf: (value: V, key: K) => By, compare?: (a: By, b: By) => number): OrderedDictionary<K, V> {
    return this._reorder(orderBy(this, keyOf, compare));
  }

  /** The entries from last to first. O(n log n), with no hashing. */
  reverse(): OrderedDictionary<K, V> {
    return this._reorder(Array.from({ length: this.size }, (_, index) => this.size - 1 - index));
  }

  /** The same keys with what `mapper` makes of each value. O(n), with no hashing. */
  map<U>(mapper: (value: V, key: K) => U): OrderedDictionary<K, U> {
    checkFunction('map', mapper);
    return this._withRoot(mapValues(this._order.root, mapper)) as unknown as OrderedDictionary<K, U>;
  }

  /** The entries whose values pass the type guard. O(n log n), with no hashing. */
  filter<S extends V>(predicate: (value: V, key: K) => value is S): OrderedDictionary<K, S>;
  /** The entries that pass the test. O(n log n), with no hashing. */
  filter(predicate: (value: V, key: K) => unknown): OrderedDictionary<K, V>;
  filter(predicate: (value: V, key: K) => unknown): OrderedDictionary<K, V> {
    checkFunction('filter', predicate);
    return this._filter(predicate, true);
  }

  /** A builder that starts with these entries. O(1). */
  toBuilder(): OrderedDictionaryBuilder<K, V> {
    return new OrderedDictionaryBuilder(this);
  }

  /** @internal */
  get _traits(): Traits {
    return ORDERED_MAP;
  }

  /** @internal */
  _tree(): EntryNode<number> {
    return this._order.root;
  }

  /** @internal */
  _place(hash: number, key: K, labels = this._labels): Place<V> | undefined {
    const place = locate(labels, hash, key, this._comparer);
    if (place) place.value = valueOfLabel(this._order, place.value as number, place);
    return place as Place<V> | undefined;
  }

  /** @internal */
  _put(hash: number, key: K, place: Place<V> | undefined, value: V, shared: this): this {
    if (place) return this._assign(place.index, value, shared);
    checkSize('set', this.size + 1);
    key = this._stored(key);
    const order = appendEntry(this._order, key, value);
    const labels = store(this._labels, shared._labels, 0, hash, key, lastLabel(order), this._comparer);
    return this._with(labels, order);
  }

  /** @internal The order tree takes the entries a leaf at a time, and leaves each one's label as its value. */
  _build(pending: Pending<K, V>, shared: this): this {
    const order = appendEntries(this._order, pending.entries);
    if (pending.count > this.size) return this._with(buildTrie(pending, this._labels, this._comparer), order);
    let labels = this._labels;
    for (let i = 0; i < pending.count; i++) {
      const hash = pending.records[2 * i];
      labels = store(labels, shared._labels, 0, hash, pending.keyAt(i), pending.valueAt(i), this._comparer);
    }
    return this._with(labels, order);
  }

  /** @internal */
  _assign(index: number, value: V, shared: this): this {
    return this._withRoot(assignValue(this._order.root, shared._order.root, index, value));
  }

  /** @internal */
  _delete(hash: number, key: K, place: Place<V>, shared: this): this {
    const labels = remove(this._labels, shared._labels, 0, hash, key, this._comparer, place);
    return this._with(labels, removeEntry(this._order, place.index));
  }

  /** @internal */
  _filter(test: (value: V, key: K) => unknown, wanted: boolean): this {
    const kept = new PagedArray<number>();
    let index = 0;
    this._walk((value, key) => {
      if (!test(value, key) !== wanted) kept.push(index);
      index++;
    });
    return kept.length === this.size ? this : this._with(...select(this._labels, this._order, kept));
  }

  /** @internal `sources` has the old position of each entry, in the new order. */
  _reorder(sources: readonly number[]): this {
    if (sources.every((source, index) => source === index)) return this;
    return this._with(...rearrange(this._labels, this._order, sources));
  }

  /** @internal */
  _matches(other: this, same: (a: unknown, b: unknown) => boolean): boolean {
    return sameEntries(this._tree(), other._tree(), (a, b) => sameKey(a, b, this._comparer), same);
  }

  /** @internal `root` has the same labels in the same places. */
  _withRoot(root: EntryNode<number>): this {
    const order = this._order;
    return root === order.root ? this : this._with(this._labels, treeOf(root, order.strays, order.nextLabel));
  }

  /** @internal */
  _with(labels: Trie, order: OrderTree): this {
    if (order === this._order) return this;
    if (order.nextLabel > LAST_LABEL) return this._with(...relabel(labels, order));
    return order === EMPTY_ORDER
      ? this.clear()
      : (new OrderedDictionary(labels, order, this._comparer) as this);
  }
}

let empty: object | undefined;

const emptyDictionary = (labels: Trie, order: OrderTree): object =>
  sharedEmpty(OrderedDictionary, {
    size: 0,
    get _labels() {
      return labels.length > FIRST_ENTRY ? (labels = nodeFor(0, 0)) : labels;
    },
    get _order() {
      return order.root.labels.length > 0 ? (order = emptyOrder()) : order;
    },
    _comparer: undefined,
  });

/** Whether `value` is an `OrderedDictionary`, from any copy of the package. O(1). */
export function isOrderedDictionary(value: unknown): value is OrderedDictionary<unknown, unknown> {
  return kindOf(value) === 'OrderedDictionary';
}
