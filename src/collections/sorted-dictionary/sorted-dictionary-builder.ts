import { checkKey, type Compare, compareKeys } from '../../equality/key-order';
import { checkSize } from '../../support/arguments';
import type { CollectionIterator } from '../../support/iterator';
import { Run } from '../../trees/sorted-tree/build';
import type { Place } from '../../trees/nodes/entry';
import { checkUnlocked } from '../base/builder';
import { KeyedBuilder } from '../keyed/keyed-builder';
import type { SortedDictionary } from './sorted-dictionary';

/**
 * A sorted dictionary that is edited in place, and frozen into `SortedDictionary` snapshots as often as needed.
 * No write ever reaches a snapshot. Each key that is added above all the others costs O(1), and it is those that
 * reserved room serves.
 */
export class SortedDictionaryBuilder<K, V> extends KeyedBuilder<K, V, SortedDictionary<K, V>> {
  // It adopts the result of each change of shape, as if it had frozen it. Such a change moves nodes away from their twins
  // of Note [Ownership], and with an inconsistent `compare`, labels could pair a node with another that is shared too.

  /** @internal Entries whose keys are above all those of `_current`. */
  declare _pending: Run | undefined;

  /** `'SortedDictionaryBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'SortedDictionaryBuilder' {
    return 'SortedDictionaryBuilder';
  }

  /** The `compare` that it was made with, or `undefined` for the default. O(1). */
  get compare(): Compare<K> | undefined {
    return this._current.compare;
  }

  freeze(): SortedDictionary<K, V> {
    this._flush();
    return (this._frozen = this._current);
  }

  /** The position of `key`, or -1. O(log n). */
  indexOf(key: K): number {
    return this._read((current) => current.indexOf(key));
  }

  /** How many keys are smaller than `key`, which need not be present. O(log n). */
  rank(key: K): number {
    return this._read((current) => current.rank(key));
  }

  /** The value at `index`, or `undefined` for anything but an integer in range. O(log n). */
  getAt(index: number): V | undefined {
    return this._settled().getAt(index);
  }

  /** The key at `index`, or `undefined` for anything but an integer in range. O(log n). */
  keyAt(index: number): K | undefined {
    return this._settled().keyAt(index);
  }

  /** The `[key, value]` pair at `index`, or `undefined` for anything but an integer in range. O(log n). */
  entryAt(index: number): [K, V] | undefined {
    return this._settled().entryAt(index);
  }

  /** The `[key, value]` pair with the lowest key, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return this._settled().first();
  }

  /** The `[key, value]` pair with the highest key, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return this._settled().last();
  }

  /** The nearest `[key, value]` pair at or below `key`, or `undefined`. O(log n). */
  floor(key: K): [K, V] | undefined {
    return this._read((current) => current.floor(key));
  }

  /** The nearest `[key, value]` pair at or above `key`, or `undefined`. O(log n). */
  ceiling(key: K): [K, V] | undefined {
    return this._read((current) => current.ceiling(key));
  }

  /** The nearest `[key, value]` pair below `key`, or `undefined`. O(log n). */
  lower(key: K): [K, V] | undefined {
    return this._read((current) => current.lower(key));
  }

  /** The nearest `[key, value]` pair above `key`, or `undefined`. O(log n). */
  higher(key: K): [K, V] | undefined {
    return this._read((current) => current.higher(key));
  }

  /** Iterates over `[key, value]` pairs, from the highest key down. O(n) in all. */
  reversed(): CollectionIterator<[K, V]> {
    return this.freeze().reversed();
  }

  remove(key: K): boolean {
    checkUnlocked(this);
    const position = this._seek(key);
    if (position >= 0) this.removeAt(position);
    return position >= 0;
  }

  /**
   * Removes the entry at `index`. O(log n).
   * @throws RangeError if there is none.
   */
  removeAt(index: number): this {
    checkUnlocked(this);
    this._adopt(this._settled().removeAt(index));
    return this;
  }

  /** @internal `_current`, with nothing pending. */
  _settled(): SortedDictionary<K, V> {
    if (this._pending?.count) this._flush();
    return this._current;
  }

  /** @internal For a read that compares. It locks the builder, so that `compare` cannot move what is being sought. */
  _read<R>(read: (current: SortedDictionary<K, V>) => R): R {
    const wasLocked = this._locked;
    this._locked = true;
    try {
      return read(this._settled());
    } finally {
      this._locked = wasLocked;
    }
  }

  /** @internal It leaves the pending entries where they are if `key` follows them. */
  _seek(key: K): number {
    const wasLocked = this._locked;
    const pending = this._pending?.keys;
    const order = this._current._order;
    this._locked = true;
    try {
      if (pending?.length) {
        const last = pending.at(pending.length - 1); // First, as user code that reads the builder flushes it.
        checkKey(key, order);
        if (compareKeys(last, key, order) < 0) return ~this.size;
      }
      return this._settled()._seek(key);
    } finally {
      this._locked = wasLocked;
    }
  }

  /** @internal */
  _place(position: number): Place<V> | undefined {
    return this._current._place(position);
  }

  /** @internal */
  _put(position: number, key: K, place: Place<V> | undefined, value: V): void {
    checkUnlocked(this);
    if (place) {
      this._current = this._current._put(position, key, place, value, this._frozen);
    } else if (~position < this.size) {
      this._adopt(this._current._put(position, key, place, value, this._frozen));
    } else {
      checkSize('set', this.size + 1);
      (this._pending ??= new Run()).push(this._stored(key), value);
    }
  }

  /** @internal */
  _flush(): void {
    const { _pending: pending, _current: current } = this;
    if (!pending) return;
    this._adopt(current._with(pending.drainOnto(current._root)));
    if (this._current.size >= this._reserved) this._pending = undefined;
  }

  /** @internal */
  _keepRoom(): void {
    const room = this._reserved - this._current.size;
    if (room > 0) (this._pending ??= new Run()).reserve(room);
  }
}
