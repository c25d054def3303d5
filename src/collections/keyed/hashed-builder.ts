import { hashKey, storedKey } from '../../equality/comparer';
import { ABSENT, type Absent } from '../../support/absent';
import { checkFunction, checkSize } from '../../support/arguments';
import { MAX_SIZE } from '../../support/limits';
import { scratch } from '../../support/pool/scratch';
import { Pending } from '../../trees/hamt/pending';
import type { Place } from '../../trees/nodes/place';
import { checkUnlocked, type Ref } from '../base/builder';
import type { HashedSnapshot } from './hashed-snapshot';
import { KeyedBuilder, type TryAddResult } from './keyed-builder';
import { keyIsAbsent, keyIsPresent } from './keyed-reader';

/**
 * Up to this many keys go straight into the trie, as setting up a table would cost more than it saves. An empty builder
 * starts with a table if it can borrow the array for one: it then needs no new memory, and its trie is built in one pass.
 */
const FEW_KEYS = 16;

/** The table is sized no larger than this on the word of an array's length alone. */
const MAX_EXPECTED = 0x100000;

/** The builders of the dictionaries that find a key by its hash. Each write hashes it once. */
export abstract class HashedBuilder<K, V, S extends HashedSnapshot<K, V>> extends KeyedBuilder<K, V, S> {
  // The entries are those of `_current` and then those of `_pending`. No key is in both.

  /** @internal */
  declare _pending: Pending<K, V> | undefined;

  protected constructor(snapshot: S) {
    super(snapshot);
    this._pending = undefined;
  }

  get size(): number {
    return this._current.size + (this._pending?.count ?? 0);
  }

  get capacity(): number {
    return this._current.size + (this._pending?.capacity ?? 0);
  }

  freeze(): S {
    if (!this._locked) this._flush();
    this._frozen = this._current;
    // Entries are still pending only if a comparer is reading the builder, and then they must stay put.
    return this._pending ? this._insertPending(this._pending) : this._frozen;
  }

  set(key: K, value: V): this {
    this._merge(key, value, undefined);
    return this;
  }

  add(key: K, value: V): this {
    if (this._tryAdd(hashKey(key, this._comparer), key, value)) keyIsPresent('add', key);
    return this;
  }

  tryAdd(key: K, value: V): TryAddResult<V> {
    const place = this._tryAdd(hashKey(key, this._comparer), key, value);
    return { added: !place, value: place ? place.value : value };
  }

  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    const hash = hashKey(key, this._comparer);
    const value = updater(this._place(hash, key)?.value, key);
    this._put(hash, key, this._place(hash, key), value); // `updater` may have moved the entry.
    return this;
  }

  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const hash = hashKey(key, this._comparer);
    const place = this._place(hash, key);
    if (!place) return this;
    const value = modifier(place.value, key);
    this._put(hash, key, this._place(hash, key), value); // `modifier` may have moved the entry.
    return this;
  }

  valueRef(key: K): Ref<V> | undefined {
    const hash = hashKey(key, this._comparer);
    return this._place(hash, key) && new ValueRef(this, hash, key);
  }

  valueRefOrAdd(key: K, initial: V): Ref<V> {
    const hash = hashKey(key, this._comparer);
    this._tryAdd(hash, key, initial);
    return new ValueRef(this, hash, key);
  }

  remove(key: K): boolean {
    checkUnlocked(this);
    const hash = hashKey(key, this._comparer);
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
  _lookup(key: K): V | Absent {
    const place = this._place(hashKey(key, this._comparer), key);
    return place ? place.value : ABSENT;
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

  /** @internal Adds the entry and gives `undefined`, or gives the place of the key that is present. */
  _tryAdd(hash: number, key: K, value: V): Place<V> | undefined {
    checkUnlocked(this);
    const place = this._place(hash, key);
    if (!place) this._put(hash, key, place, value);
    return place;
  }

  /** @internal */
  _merge(key: K, value: V, resolve: ((mine: V, theirs: V, key: K) => V) | undefined): void {
    const hash = hashKey(key, this._comparer);
    const place = this._place(hash, key);
    this._put(hash, key, place, place && resolve ? resolve(place.value, value, key) : value);
  }

  /** @internal Sets a key that has just been looked up. */
  _put(hash: number, key: K, place: Place<V> | undefined, value: V): void {
    checkUnlocked(this);
    if (place && place.slot < 0) this._pending!.setValueAt(place.index - this._current.size, value);
    else if (place || !this._defer(hash, key, value))
      this._current = this._current._put(hash, key, place, value, this._frozen);
  }

  /** @internal Adds a new key to the pending entries, or else sees to it that there are none. */
  _defer(hash: number, key: K, value: V): boolean {
    const { size } = this._current;
    const isDue = size - this._frozen.size >= FEW_KEYS || (size === 0 && scratch.spare);
    if (!this._pending && !isDue) return false;
    const pending = (this._pending ??= new Pending(FEW_KEYS));
    if (pending.crowded || size + pending.count === MAX_SIZE) {
      this._flush();
      return false;
    }
    pending.add(hash, storedKey(key, this._comparer), value);
    return true;
  }

  /** @internal Makes room first, if it can tell how much. */
  _feed<T>(method: string, items: Iterable<T>, add: (item: T) => unknown): void {
    if (!Array.isArray(items)) {
      for (const item of items) add(item);
      return;
    }
    checkSize(method, items.length);
    if (items.length > FEW_KEYS) this._pending = new Pending(Math.min(items.length, MAX_EXPECTED));
    for (let i = 0; i < items.length; i++) add(items[i] as T);
  }

  /** @internal Moves the pending entries into `_current`: in bulk if they outnumber it, since that shares nothing. */
  _flush(): void {
    const { _pending: pending, _current: current } = this;
    if (!pending) return;
    this._current = pending.count > current.size ? current._build(pending) : this._insertPending(pending);
    if (this._current.size < this._reserved) return pending.clear();
    pending.release();
    this._pending = undefined;
  }

  /** @internal */
  _insertPending(pending: Pending<K, V>): S {
    let result = this._current;
    for (let i = 0; i < pending.count; i++) {
      result = result._insert(pending.records[2 * i], pending.keyAt(i), pending.valueAt(i), this._frozen);
    }
    return result;
  }

  /** @internal */
  _keepRoom(): void {
    const room = this._reserved - this._current.size;
    if (room > 0) (this._pending ??= new Pending(room)).reserve(room);
  }
}

class ValueRef<K, V> implements Ref<V> {
  constructor(
    private readonly builder: Pick<HashedBuilder<K, V, HashedSnapshot<K, V>>, '_place' | '_put'>,
    private readonly hash: number,
    private readonly key: K,
  ) {}

  get value(): V {
    return this.place().value;
  }

  set value(value: V) {
    this.builder._put(this.hash, this.key, this.place(), value);
  }

  private place(): Place<V> {
    return this.builder._place(this.hash, this.key) ?? keyIsAbsent('valueRef', this.key);
  }
}
