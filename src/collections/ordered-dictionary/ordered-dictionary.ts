import { unseenCounted } from '../../trees/counted/unseen';
import { agree } from '../../trees/counted/agree';
import {
  type Comparer,
  type ComparerOptions,
  hashKey,
  readComparer,
  sameKey,
  storedKey,
} from '../../equality/comparer';
import { cachedHash, hash, mix } from '../../equality/hash';
import { buildTrie } from '../../trees/hamt/build';
import { locate, lookup } from '../../trees/hamt/lookup';
import { EMPTY_TRIE, FIRST_ENTRY, nodeFor, type Trie } from '../../trees/hamt/node';
import { sharedEmpty } from '../base/shared-empty';
import type { Pending } from '../../trees/hamt/pending';
import { insert, remove } from '../../trees/hamt/write';
import type { KeyedBuilder } from '../keyed/keyed-builder';
import { keyIsAbsent, keyIsPresent } from '../keyed/keyed-reader';
import { HashedSnapshot } from '../keyed/hashed-snapshot';
import { ownEntries } from '../keyed/fields';
import { assignKey, assignValue, valueOfLabel } from '../../trees/order-tree/access';
import { appendEntries, appendEntry, insertEntry, lastLabel, removeEntry } from '../../trees/order-tree/edit';
import {
  EMPTY_ORDER,
  emptyOrder,
  type OrderLeaf,
  type OrderNode,
  type OrderTree,
  treeOf,
} from '../../trees/order-tree/node';
import { LAST_LABEL, rearrange, relabel, select } from '../../trees/order-tree/select';
import { mapValues } from '../../trees/order-tree/map-values';
import { entryAt, EntryIterator, findEntry, keyAt, spotAt, valueAt } from '../../trees/counted/entries';
import { ABSENT, type Absent } from '../../support/absent';
import { checkFunction, checkIndex, checkSize, refuseNew } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { type BuilderOptions, editAndFreeze, reserve } from '../base/builder';
import type { CollectionIterator, Yield } from '../../support/iterator';
import { PagedArray } from '../../trees/nodes/paged-array';
import { orderBy } from '../base/sort-by';
import { fromEitherEnd, toBound } from '../../support/positions';
import { type IndexedTryGetResult, indexedResult } from './results';
import { OrderedDictionaryBuilder } from './ordered-dictionary-builder';
import { ORDERED_MAP, type Traits } from '../base/protocol';
import type { Place } from '../../trees/nodes/place';
import { tagOf, unmask } from '../../support/unmasking';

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
export class OrderedDictionary<K, V> extends HashedSnapshot<K, V> {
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
    if (comparer) return new OrderedDictionary(EMPTY_TRIE, EMPTY_ORDER, comparer);
    return (empty ??= OrderedDictionary._shared(nodeFor(0, 0), emptyOrder())) as OrderedDictionary<K, V>;
  }

  /** @internal */
  static _shared(labels: Trie, order: OrderTree): OrderedDictionary<unknown, unknown> {
    return sharedEmpty(new OrderedDictionary(labels, order, undefined), {
      get _labels() {
        return labels.length > FIRST_ENTRY ? (labels = nodeFor(0, 0)) : labels;
      },
      get _order() {
        return order.root.labels.length > 0 ? (order = emptyOrder()) : order;
      },
    });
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
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: ComparerOptions<string>,
  ): OrderedDictionary<string, V> {
    return OrderedDictionary.from(ownEntries(object), options);
  }

  /** An empty builder. O(capacity). */
  static builder<K, V>(options?: ComparerOptions<K> & BuilderOptions): OrderedDictionaryBuilder<K, V> {
    const comparer = readComparer('OrderedDictionary.builder', options);
    return reserve(OrderedDictionary._empty<K, V>(comparer).toBuilder(), options);
  }

  /** `'OrderedDictionary'`. O(1). */
  get [Symbol.toStringTag](): 'OrderedDictionary' {
    return tagOf(this, 'OrderedDictionary');
  }

  /** @internal */
  set [Symbol.toStringTag](_: unknown) {
    unmask(this, this._isCopyable());
  }

  /** Whether `key` is present, and its value and index if so, in one lookup. O(log n). */
  override tryGet(key: K): IndexedTryGetResult<V> {
    return indexedResult(this._place(hashKey(key, this._comparer), key));
  }

  /** The position of `key`, or -1. O(log n). */
  indexOf(key: K): number {
    const label = lookup(this._labels, hashKey(key, this._comparer), key, this._comparer, ABSENT);
    const place = { index: -1 };
    if (label !== ABSENT) valueOfLabel(this._order, label as number, place);
    return place.index;
  }

  /** The value at `index`, or `undefined` for anything but an integer in range. O(log n). */
  getAt(index: number): V | undefined {
    return valueAt(this._order.root, index) as V | undefined;
  }

  /** The value at `index`, counting back from the end if it is negative, as on `Array`. O(log n). */
  at(index: number): V | undefined {
    return this.getAt(fromEitherEnd(index, this.size));
  }

  /** The key at `index`, or `undefined` for anything but an integer in range. O(log n). */
  keyAt(index: number): K | undefined {
    return keyAt(this._order.root, index) as K | undefined;
  }

  /** The `[key, value]` pair at `index`, or `undefined` for anything but an integer in range. O(log n). */
  entryAt(index: number): [K, V] | undefined {
    return entryAt(this._order.root, index);
  }

  /** The first `[key, value]` pair, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return this.entryAt(0);
  }

  /** The last `[key, value]` pair, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return this.entryAt(this.size - 1);
  }

  /** The last value that passes the type guard, or `undefined`. O(n). */
  findLast<S extends V>(predicate: (value: V, key: K) => value is S): S | undefined;
  /** The last value that passes the test, or `undefined`. O(n). */
  findLast(predicate: (value: V, key: K) => unknown): V | undefined;
  findLast(predicate: (value: V, key: K) => unknown): V | undefined {
    checkFunction('findLast', predicate);
    for (let index = this.size - 1; index >= 0;) {
      const { leaf, slot } = spotAt<OrderLeaf>(this._order.root, index);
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

  /** The dictionary with `value` for `key`. A key that is present stays as it was first stored. O(log n). */
  set(key: K, value: V): this {
    const hash = hashKey(key, this._comparer);
    return this._put(hash, key, this._place(hash, key), value, this);
  }

  /** The dictionary without `key`. O(log n). */
  remove(key: K): this {
    const hash = hashKey(key, this._comparer);
    const place = this._place(hash, key);
    return place ? this._delete(hash, key, place, this) : this;
  }

  /** The dictionary with `value` in the entry at `index`. O(log n). */
  setAt(index: number, value: V): OrderedDictionary<K, V> {
    checkIndex('setAt', index, this.size);
    return Object.is(this.getAt(index), value) ? this : this._assign(index, value, this);
  }

  /**
   * The dictionary with a new entry at `index`, which may be `size`. O(log n).
   * @throws Error if `key` is present.
   */
  insert(index: number, key: K, value: V): OrderedDictionary<K, V> {
    checkIndex('insert', index, this.size, this.size + 1);
    checkSize('insert', this.size + 1);
    const { _labels: labels, _order: order, _comparer: comparer } = this;
    const hash = hashKey(key, comparer);
    if (lookup(labels, hash, key, comparer, ABSENT) !== ABSENT) keyIsPresent('insert', key);
    key = storedKey(key, comparer);
    if (index === this.size) return this._insert(hash, key, value, this);
    const label = order.nextLabel;
    return this._with(
      insert(labels, labels, 0, hash, key, label, comparer),
      insertEntry(order, index, label, key, value),
    );
  }

  /** The dictionary without the entry at `index`. O(log n). */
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
    const { leaf, slot } = spotAt<OrderLeaf>(this._order.root, from);
    const { labels, keys, values } = leaf;
    return this._with(
      this._labels,
      insertEntry(removeEntry(this._order, from), to, labels[slot], keys[slot], values[slot]),
    );
  }

  /**
   * The dictionary with another key for an entry, which keeps its value and its place. The new key may be
   * another spelling of the old. O(log n).
   * @throws Error if `oldKey` is absent, or `newKey` is another entry's.
   */
  rename(oldKey: K, newKey: K): OrderedDictionary<K, V> {
    const { _labels: labels, _order: order, _comparer: comparer } = this;
    const oldHash = hashKey(oldKey, comparer);
    const { index, slot } = this._place(oldHash, oldKey) ?? keyIsAbsent('rename', oldKey);
    newKey = storedKey(newKey, comparer);
    if (Object.is(this.keyAt(index), newKey)) return this;
    const spot = spotAt<OrderLeaf>(order.root, index);
    const label = spot.leaf.labels[spot.slot];
    const others = remove(labels, labels, 0, oldHash, oldKey, slot, comparer);
    const newHash = hashKey(newKey, comparer);
    if (lookup(others, newHash, newKey, comparer, ABSENT) !== ABSENT) keyIsPresent('rename', newKey);
    const renamed = insert(others, others, 0, newHash, newKey, label, comparer);
    return this._with(renamed, this._withRoot(assignKey(order.root, index, newKey)));
  }

  /** The entries from `start` up to `end`, which are read as `Array` reads them. O(entries kept × log n). */
  slice(start?: number, end?: number): OrderedDictionary<K, V> {
    const from = toBound(start, this.size);
    const to = end === undefined ? this.size : toBound(end, this.size);
    if (to - from === this.size) return this;
    if (2 * (to - from) < this.size) {
      return this._alike(
        'slice',
        Array.from({ length: to - from }, (_, i) => this.entryAt(from + i)!),
      );
    }
    let index = 0;
    return this._filter(() => index++ >= from && index <= to, true);
  }

  /** The entries in a stable order, given by comparing `[key, value]` pairs. O(n log n), with no hashing. */
  sort(compare: (a: readonly [K, V], b: readonly [K, V]) => number): OrderedDictionary<K, V> {
    checkFunction('sort', compare, 'compare');
    const entries = this.toArray();
    return this._reorder([...entries.keys()].sort((a, b) => compare(entries[a], entries[b])));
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
    const order = this._withRoot(mapValues(this._order.root, mapper));
    return this._with(this._labels, order) as unknown as OrderedDictionary<K, U>;
  }

  /** The entries whose values pass the type guard. O(n log n), with no hashing. */
  filter<S extends V>(predicate: (value: V, key: K) => value is S): OrderedDictionary<K, S>;
  /** The entries that pass the test. O(n log n), with no hashing. */
  filter(predicate: (value: V, key: K) => unknown): OrderedDictionary<K, V>;
  filter(predicate: (value: V, key: K) => unknown): OrderedDictionary<K, V> {
    checkFunction('filter', predicate);
    return this._filter(predicate, true);
  }

  /** The empty dictionary with the same comparer. O(1). */
  clear(): this {
    return this.size === 0 ? this : (OrderedDictionary._empty(this._comparer) as this);
  }

  /** A builder that starts with these entries. O(1). */
  toBuilder(): OrderedDictionaryBuilder<K, V> {
    return OrderedDictionaryBuilder._open(this);
  }

  /** Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost. */
  withBuilder(edit: (builder: OrderedDictionaryBuilder<K, V>) => void): OrderedDictionary<K, V> {
    return editAndFreeze(this.toBuilder(), edit);
  }

  /** A hash that agrees with `equals`. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((state, value, key) => mix(mix(state + 1, hashKey(key, this._comparer)), hash(value)), 3),
    );
  }

  /** For `JSON.stringify`: an array of pairs, since an object would not keep the order of every key. O(n). */
  toJSON(): [K, V][] {
    return this.toArray();
  }

  /** @internal */
  get _traits(): Traits {
    return ORDERED_MAP;
  }

  /** @internal */
  _tree(): OrderNode {
    return this._order.root;
  }

  /** @internal */
  get _unseen(): typeof unseenCounted {
    return unseenCounted;
  }

  /** @internal */
  _lookup(key: K): V | Absent {
    const label = lookup(this._labels, hashKey(key, this._comparer), key, this._comparer, ABSENT);
    return label === ABSENT ? ABSENT : (valueOfLabel(this._order, label as number) as V);
  }

  /** @internal */
  _place(hash: number, key: K): Place<V> | undefined {
    const place = locate(this._labels, hash, key, this._comparer);
    if (place) place.value = valueOfLabel(this._order, place.value as number, place);
    return place as Place<V> | undefined;
  }

  /** @internal */
  _walk(visit: (value: V, key: K) => unknown): boolean {
    return findEntry(this._order.root, 0, visit) >= 0;
  }

  /** @internal */
  _iterate<Item>(yields: Yield): CollectionIterator<Item> {
    return new EntryIterator(this._order.root, yields, 1) as CollectionIterator<Item> & EntryIterator;
  }

  /** @internal */
  _insert(hash: number, key: K, value: V, shared: this): this {
    const order = appendEntry(this._order, key, value);
    return this._with(
      insert(this._labels, shared._labels, 0, hash, key, lastLabel(order), this._comparer),
      order,
    );
  }

  /** @internal */
  _build(pending: Pending<K, V>): this {
    const order = appendEntries(this._order, pending.entries);
    return this._with(buildTrie(pending, this._labels, this._comparer), order);
  }

  /** @internal */
  _replace(_hash: number, _key: K, place: Place<V>, value: V, shared: this): this {
    return this._assign(place.index, value, shared);
  }

  /** @internal */
  _assign(index: number, value: V, shared: this): this {
    return this._with(
      this._labels,
      this._withRoot(assignValue(this._order.root, shared._order.root, index, value)),
    );
  }

  /** @internal */
  _delete(hash: number, key: K, place: Place<V>, shared: this): this {
    const labels = remove(this._labels, shared._labels, 0, hash, key, place.slot, this._comparer);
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
    const order = new PagedArray<number>();
    for (const source of sources) order.push(source);
    return this._with(...rearrange(this._labels, this._order, order));
  }

  /** @internal */
  _matches(other: this, same: (a: unknown, b: unknown) => boolean): boolean {
    return agree<OrderLeaf>(
      this._order.root,
      0,
      other._order.root,
      0,
      this.size,
      (a, i, b, j) => sameKey(a.keys[i], b.keys[j], this._comparer) && same(a.values[i], b.values[j]),
    );
  }

  /** @internal */
  _open(): KeyedBuilder<K, V, this> {
    return this.toBuilder() as unknown as KeyedBuilder<K, V, this>;
  }

  /** @internal The order tree with a root that has the same labels in the same places. */
  _withRoot(root: OrderNode): OrderTree {
    const order = this._order;
    return root === order.root ? order : treeOf(root, order.strays, order.nextLabel);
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

/** Whether `value` is an `OrderedDictionary`, from any copy of the package. O(1). */
export function isOrderedDictionary(value: unknown): value is OrderedDictionary<unknown, unknown> {
  return kindOf(value) === 'OrderedDictionary';
}
