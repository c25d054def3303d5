import { HashedBuilder } from '../keyed/hashed-builder';
import { checkIndex, isIndex } from '../../support/arguments';
import { fromEitherEnd } from '../../support/positions';
import { checkUnlocked, transact } from '../base/builder';
import type { OrderedDictionary } from './ordered-dictionary';
import { type IndexedTryAddResult, type IndexedTryGetResult, indexedResult } from './results';

/**
 * An ordered dictionary that is edited in place, and frozen into `OrderedDictionary` snapshots as often as
 * needed. No write ever reaches a snapshot. A write at an index that is out of range throws a `RangeError`.
 */
export class OrderedDictionaryBuilder<K, V> extends HashedBuilder<K, V, OrderedDictionary<K, V>> {
  /** `'OrderedDictionaryBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'OrderedDictionaryBuilder' {
    return 'OrderedDictionaryBuilder';
  }

  /** Whether `key` is present, and its value and index if so, in one lookup. O(log n). */
  override tryGet(key: K): IndexedTryGetResult<V> {
    return indexedResult(this._place(this._seek(key), key));
  }

  /** Adds an entry at the end unless `key` is present, and gives its index either way, in one lookup. O(log n). */
  override tryAdd(key: K, value: V): IndexedTryAddResult<V> {
    const place = this._tryAdd(this._seek(key), key, value);
    return place
      ? { added: false, value: place.value, index: place.index }
      : { added: true, value, index: this.size - 1 };
  }

  /** The position of `key`, or -1. O(log n). */
  indexOf(key: K): number {
    return this.tryGet(key).index;
  }

  /** The value at `index`, or `undefined` for anything but an integer in range. O(log n). */
  getAt(index: number): V | undefined {
    return this._isPending(index)
      ? this._pending!.valueAt(index - this._current.size)
      : this._current.getAt(index);
  }

  /** The value at `index`, counting back from the end if it is negative, as on `Array`. O(log n). */
  at(index: number): V | undefined {
    return this.getAt(fromEitherEnd(index, this.size));
  }

  /** The key at `index`, or `undefined` for anything but an integer in range. O(log n). */
  keyAt(index: number): K | undefined {
    return this._isPending(index)
      ? this._pending!.keyAt(index - this._current.size)
      : this._current.keyAt(index);
  }

  /** The `[key, value]` pair at `index`, or `undefined` for anything but an integer in range. O(log n). */
  entryAt(index: number): [K, V] | undefined {
    return isIndex(index, this.size) ? [this.keyAt(index) as K, this.getAt(index) as V] : undefined;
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
    return this.freeze().findLast(predicate);
  }

  /** The first position from `from` on whose entry passes the test, or -1. O(n). */
  findIndex(predicate: (value: V, key: K) => unknown, from?: number): number {
    return this.freeze().findIndex(predicate, from);
  }

  /** Puts `value` in the entry at `index`. O(log n). */
  setAt(index: number, value: V): this {
    checkUnlocked(this);
    checkIndex('setAt', index, this.size);
    if (this._isPending(index)) this._pending!.setValueAt(index - this._current.size, value);
    else this._current = this._current._assign(index, value, this._frozen);
    return this;
  }

  /**
   * Adds an entry at `index`, which may be `size`. O(log n).
   * @throws Error if `key` is present.
   */
  insert(index: number, key: K, value: V): this {
    return transact(this, (snapshot) => snapshot.insert(index, key, value));
  }

  /** Removes the entry at `index`. O(log n). */
  removeAt(index: number): this {
    return transact(this, (snapshot) => snapshot.removeAt(index));
  }

  /** Moves the entry at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): this {
    return transact(this, (snapshot) => snapshot.move(from, to));
  }

  /**
   * Gives an entry another key, keeping its value and its place. O(log n).
   * @throws Error if `oldKey` is absent, or `newKey` is another entry's.
   */
  rename(oldKey: K, newKey: K): this {
    return transact(this, (snapshot) => snapshot.rename(oldKey, newKey));
  }

  /** Sorts stably by `[key, value]` pairs. O(n log n). If `compare` throws, nothing moves; it may not write to the builder. */
  sort(compare: (a: readonly [K, V], b: readonly [K, V]) => number): this {
    return transact(this, (snapshot) => snapshot.sort(compare));
  }

  /** Sorts as the snapshot's `sortBy` does. O(n log n). If a callback throws, nothing moves; it may not write to the builder. */
  sortBy<By>(keyOf: (value: V, key: K) => By, compare?: (a: By, b: By) => number): this {
    return transact(this, (snapshot) => snapshot.sortBy(keyOf, compare));
  }

  /** Reverses the order. O(n log n). */
  reverse(): this {
    return transact(this, (snapshot) => snapshot.reverse());
  }

  /** @internal */
  _isPending(index: number): boolean {
    return isIndex(index, this.size) && index >= this._current.size;
  }
}
