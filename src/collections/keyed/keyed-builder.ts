import { type Comparer, hashKey, storedKey } from '../../equality/comparer';
import { Pending } from '../../trees/hamt/pending';
import { ABSENT, type Absent } from '../../support/absent';
import { checkCapacity, checkFunction, checkSize } from '../../support/arguments';
import { checkUnlocked, type Ref, transact } from '../base/builder';
import type { CollectionIterator, Yield } from '../../support/iterator';
import { MAX_SIZE } from '../../support/limits';
import type { Traits } from '../base/protocol';
import type { Fields } from './fields';
import { KeyedReader, keyIsAbsent, keyIsPresent } from './keyed-reader';
import type { KeyedSnapshot } from './keyed-snapshot';
import type { Place } from '../../trees/nodes/place';
import type { Text } from '../../support/text-type';

/** What `tryAdd` gives. */
export interface TryAddResult<V> {
  /** Whether the key was absent. */
  readonly added: boolean;
  /** The value that is now stored. */
  readonly value: V;
}

/** Up to this many keys go straight into the trie, as setting up a table would cost more than it saves. */
const FEW_KEYS = 16;

/** The same when the count is known beforehand, and so no key has to be moved out of the trie again. */
const FEW_EXPECTED = 4;

/** The table is sized no larger than this on the word of an array's length alone. */
const MAX_EXPECTED = 0x100000;

/** What the builders of `Dictionary` and `OrderedDictionary` share. `S` is the type of their snapshots. */
export abstract class KeyedBuilder<K, V, S extends KeyedSnapshot<K, V>> extends KeyedReader<K, V> {
  // The entries are those of `_current` and then those of `_pending`. No key is in both.

  /** @internal */
  declare readonly _comparer: Comparer;
  /** @internal Private to the builder until it is frozen, as writes go into its nodes. */
  declare _current: S;
  /** @internal The last snapshot: see Note [Ownership]. */
  declare _frozen: S;
  /** @internal */
  declare _pending: Pending<K, V> | undefined;
  /** @internal The capacity that the user asked for. Once the size is there, a freeze returns the table to the pool. */
  declare _reserved: number;
  /** @internal */
  declare _locked: boolean;

  protected constructor(snapshot: S) {
    super();
    this._comparer = snapshot._comparer;
    this._current = this._frozen = snapshot;
    this._pending = undefined;
    this._reserved = 0;
    this._locked = false;
  }

  /** How many entries there are. O(1). */
  get size(): number {
    return this._current.size + (this._pending?.count ?? 0);
  }

  /** The size that the builder can reach without allocating. O(1). */
  get capacity(): number {
    return this._current.size + (this._pending?.capacity ?? 0);
  }

  /** Reserves room for `capacity` entries in all, up to 2^26, and gives the capacity. O(room). */
  ensureCapacity(capacity: number): number {
    checkUnlocked(this);
    checkCapacity('ensureCapacity', capacity);
    this._reserved = Math.max(this._reserved, capacity);
    this._keepRoom();
    return this.capacity;
  }

  /** Gives up the reserved room, so that `capacity` is `size`. Costs a `freeze`. */
  trimExcess(): this {
    checkUnlocked(this);
    this._reserved = 0;
    this._flush();
    return this;
  }

  /** A snapshot of the entries. Costs no more than the edits since the last one. The builder stays usable. */
  freeze(): S {
    if (!this._locked) this._flush();
    this._frozen = this._current;
    // Entries are still pending only if a comparer is reading the builder, and then they must stay put.
    return this._pending ? this._insertPending(this._pending) : this._frozen;
  }

  /** Sets `value` for `key`. A key that is present stays as it was first stored. O(log n). */
  set(key: K, value: V): this {
    this._merge(key, value, undefined);
    return this;
  }

  /**
   * Adds an entry. O(log n).
   * @throws Error if `key` is present.
   */
  add(key: K, value: V): this {
    if (this._tryAdd(hashKey(key, this._comparer), key, value)) keyIsPresent('add', key);
    return this;
  }

  /** Adds an entry unless `key` is present, in one lookup. O(log n). */
  tryAdd(key: K, value: V): TryAddResult<V> {
    const place = this._tryAdd(hashKey(key, this._comparer), key, value);
    return { added: !place, value: place ? place.value : value };
  }

  /** Sets `key` to what `updater` makes of its value, or of `undefined` if it is absent. O(log n), hashing once. */
  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    const hash = hashKey(key, this._comparer);
    const value = updater(this._place(hash, key)?.value, key);
    this._put(hash, key, this._place(hash, key), value); // `updater` may have moved the entry.
    return this;
  }

  /** Sets `key` to what `modifier` makes of its value, and does nothing if it is absent. O(log n), hashing once. */
  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const hash = hashKey(key, this._comparer);
    const place = this._place(hash, key);
    if (!place) return this;
    const value = modifier(place.value, key);
    this._put(hash, key, this._place(hash, key), value); // `modifier` may have moved the entry.
    return this;
  }

  /** A reference to the value for `key`, or `undefined` if it is absent. O(log n). Using it never hashes again. */
  valueRef(key: K): Ref<V> | undefined {
    const hash = hashKey(key, this._comparer);
    return this._place(hash, key) && new ValueRef(this, hash, key);
  }

  /** A reference to the value for `key`, which is added with `initial` if it is absent. O(log n), hashing once. */
  valueRefOrAdd(key: K, initial: V): Ref<V> {
    const hash = hashKey(key, this._comparer);
    this._tryAdd(hash, key, initial);
    return new ValueRef(this, hash, key);
  }

  /** Removes `key`, and tells whether it was present. O(log n), plus moving any new entries into the trie. */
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

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  removeKeys<Key extends string>(text: Text<Key> & Iterable<K>): this;
  /** Removes each of `keys`, or none if iterating them throws. O(log n) for each. */
  removeKeys(keys: Iterable<K>): this;
  removeKeys(keys: Iterable<K>): this {
    return this._edit((snapshot) => snapshot.removeKeys(keys));
  }

  /**
   * Removes the entries that pass the test, and tells how many. O(n), in one pass that hashes nothing.
   * If `predicate` throws, nothing is removed; it may read the builder but not write to it.
   */
  removeAll(predicate: (value: V, key: K) => unknown): number {
    return this.size - this._edit((snapshot) => snapshot.removeAll(predicate)).size;
  }

  /** Sets all of `entries`, or none if anything throws. As the snapshot's `merge`, and at its cost. */
  merge<Given extends object = never>(
    entries: Iterable<readonly [K, V]> | Fields<Given, K, V>,
    resolve?: (mine: V, theirs: V, key: K) => V,
  ): this {
    return this._edit((snapshot) => snapshot.merge<Given>(entries, resolve));
  }

  /** Removes every entry. Costs a `freeze`. */
  clear(): this {
    return this._edit((snapshot) => snapshot.clear());
  }

  /** What its snapshot gives to `JSON.stringify`. O(n). */
  toJSON(): ReturnType<S['toJSON']> {
    return this.freeze().toJSON() as ReturnType<S['toJSON']>;
  }

  /** @internal */
  get _traits(): Traits {
    return this._frozen._traits;
  }

  /** @internal */
  _lookup(hash: number, key: K): V | Absent {
    const place = this._place(hash, key);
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

  /** @internal */
  _walk(visit: (value: V, key: K) => unknown): boolean {
    return this.freeze()._walk(visit);
  }

  /** @internal */
  _iterate<Item>(yields: Yield): CollectionIterator<Item> {
    return this.freeze()._iterate(yields);
  }

  /** @internal Adds the entry and gives `undefined`, or gives the place of the key that is present. */
  _tryAdd(hash: number, key: K, value: V): Place<V> | undefined {
    checkUnlocked(this);
    const place = this._place(hash, key);
    if (!place) this._put(hash, key, place, value);
    return place;
  }

  /** @internal Sets one entry. `resolve` must have no way to reach this builder. */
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
    if (!this._pending && this._current.size - this._frozen.size < FEW_KEYS) return false;
    const pending = (this._pending ??= new Pending(8 * FEW_KEYS));
    if (pending.crowded || this._current.size + pending.count === MAX_SIZE) {
      this._flush();
      return false;
    }
    pending.add(hash, storedKey(key, this._comparer), value);
    return true;
  }

  /** @internal Has `add` put each item into this new builder, which makes room first if it can tell how much. */
  _feed<T>(method: string, items: Iterable<T>, add: (item: T) => unknown): void {
    if (!Array.isArray(items)) {
      for (const item of items) add(item);
      return;
    }
    checkSize(method, items.length);
    if (items.length > FEW_EXPECTED) this._pending = new Pending(Math.min(items.length, MAX_EXPECTED));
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
  _adopt(snapshot: S): void {
    this._current = this._frozen = snapshot;
    this._keepRoom();
  }

  /** @internal Holds the capacity at what the user asked for, which a removal from the trie would lower. */
  _keepRoom(): void {
    const room = this._reserved - this._current.size;
    if (room > 0) (this._pending ??= new Pending(room)).reserve(room);
  }

  /** @internal */
  _edit(change: (snapshot: S) => S): this {
    return transact(this, change);
  }
}

class ValueRef<K, V> implements Ref<V> {
  constructor(
    private readonly builder: Pick<KeyedBuilder<K, V, KeyedSnapshot<K, V>>, '_place' | '_put'>,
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
