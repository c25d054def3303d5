import { hashKey } from '../../equality/comparer';
import { MAX_SIZE } from '../../support/limits';
import { scratch } from '../../support/pool/scratch';
import { Pending } from '../../trees/hamt/pending';
import type { Place } from '../../trees/nodes/entry';
import { checkUnlocked } from '../base/builder';
import type { KeyedSnapshot } from './keyed-snapshot';
import { KeyedBuilder } from './keyed-builder';

/**
 * Up to this many keys go straight into the trie, as setting up a table would cost more than it saves. An empty builder
 * starts with a table if it can borrow the array for one: it then needs no new memory, and its trie is built in one pass.
 * An ordered builder starts one at its second key, as it copies a leaf of its order tree for each key that does not wait.
 */
const FEW_KEYS = 16;

/** The table is sized no larger than this on the word of an array's length alone. */
const MAX_EXPECTED = 0x100000;

/** A dictionary that finds a key by its hash. */
export interface HashedSnapshot<K, V> extends KeyedSnapshot<K, V> {
  /** @internal Adds the pending entries in bulk, after which `pending` is fit only to be cleared. */
  _build(pending: Pending<K, V>, shared: this): this;
}

/** The builders of the dictionaries that find a key by its hash. Each write hashes it once. */
export abstract class HashedBuilder<K, V, S extends HashedSnapshot<K, V>> extends KeyedBuilder<K, V, S> {
  // The entries are those of `_current` and then those of `_pending`. No key is in both.

  /** @internal */
  declare _pending: Pending<K, V> | undefined;

  freeze(): S {
    if (!this._locked) this._flush();
    this._frozen = this._current;
    // Entries are still pending only if a comparer is reading the builder, and then they must stay put.
    return this._pending ? this._insertPending(this._pending) : this._frozen;
  }

  remove(key: K): boolean {
    checkUnlocked(this);
    const hash = this._seek(key);
    let place = this._place(hash, key);
    if (place && place.slot < 0) {
      this._flush();
      place = this._place(hash, key);
    }
    if (!place) return false;
    this._current = this._current._delete(hash, key, place, this._frozen);
    this._keepRoom();
    return true;
  }

  /** @internal */
  _seek(key: K, earlier?: number): number {
    return earlier ?? hashKey(key, this._comparer);
  }

  /** @internal Locks the builder, so that a comparer cannot move the entry that it is helping to find. */
  _place(hash: number, key: K): Place<V> | undefined {
    const { _pending: pending, _current: current, _locked: wasLocked } = this;
    this._locked = true;
    try {
      const index = pending ? pending.find(hash, key, this._comparer) : -1;
      if (index < 0) return current.size > 0 ? current._place(hash, key) : undefined;
      return { value: pending!.valueAt(index), slot: -1, index: current.size + index };
    } finally {
      this._locked = wasLocked;
    }
  }

  /** @internal */
  _put(hash: number, key: K, place: Place<V> | undefined, value: V): void {
    checkUnlocked(this);
    if (place && place.slot < 0) this._pending!.setValueAt(place.index - this._current.size, value);
    else if (place || !this._defer(hash, key, value))
      this._current = this._current._put(hash, key, place, value, this._frozen);
  }

  /** @internal Adds a new key to the pending entries, or else sees to it that there are none. */
  _defer(hash: number, key: K, value: V): boolean {
    const { size } = this._current;
    const isDue =
      size - this._frozen.size >= (this._traits.ordered ? 1 : FEW_KEYS) || (size === 0 && scratch.spare);
    if (!this._pending && !isDue) return false;
    const pending = (this._pending ??= new Pending(FEW_KEYS));
    if (pending.crowded || size + pending.count === MAX_SIZE) {
      this._flush();
      return false;
    }
    pending.add(hash, this._stored(key), value);
    return true;
  }

  /** @internal */
  override _expect(count: number): void {
    if (count > FEW_KEYS) this._pending = new Pending(Math.min(count, MAX_EXPECTED));
  }

  /** @internal Moves the pending entries into `_current`: one by one if they are few, as a new trie shares nothing. */
  _flush(): void {
    const { _pending: pending, _current: current } = this;
    if (!pending) return;
    const isBulk = pending.count > current.size || this._traits.ordered;
    this._current = isBulk ? current._build(pending, this._frozen) : this._insertPending(pending);
    if (this._current.size < this._reserved) return pending.clear();
    scratch.give(pending.records);
    this._pending = undefined;
  }

  /** @internal */
  _insertPending(pending: Pending<K, V>): S {
    let result = this._current;
    for (let i = 0; i < pending.count; i++) {
      const hash = pending.records[2 * i];
      result = result._put(hash, pending.keyAt(i), undefined, pending.valueAt(i), this._frozen);
    }
    return result;
  }

  /** @internal */
  _keepRoom(): void {
    const room = this._reserved - this._current.size;
    if (room > 0) (this._pending ??= new Pending(room)).reserve(room);
  }
}
