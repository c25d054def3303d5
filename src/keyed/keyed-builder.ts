import { type Comparer, hashKey, storedKey } from '../equality/comparer';
import { ABSENT, type Absent } from '../hamt/node';
import { Pending } from '../hamt/pending';
import { checkCapacity, checkFunction, checkSize } from '../support/arguments';
import { checkUnlocked, type Ref, transact } from '../support/builder';
import type { CollectionIterator, Yield } from '../support/iterator';
import { KeyedReader, keyIsAbsent, keyIsPresent, type Place } from './keyed-reader';
import type { KeyedSnapshot } from './keyed-snapshot';

/** What `tryAdd` gives. */
export interface TryAddResult<V> {
  /** Whether the key was absent. */
  readonly added: boolean;
  /** The value that is now stored. */
  readonly value: V;
}

/** Up to this many keys go straight into the trie, as setting up a table would cost more than it saves. */
const FEW_KEYS = 16;

/** The table grows no further unasked: engines store longer arrays far more slowly. */
const MAX_GROWTH = 0x1000000;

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
  /** @internal */
  declare _locked: boolean;

  protected constructor(snapshot: S) {
    super();
    this._comparer = snapshot._comparer;
    this._current = this._frozen = snapshot;
    this._pending = undefined;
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
    if (capacity > this.capacity) this._grow(capacity - this._current.size);
    return this.capacity;
  }

  /** Gives up the reserved room, so that `capacity` is `size`. Costs a `freeze`. */
  trimExcess(): this {
    checkUnlocked(this);
    this._close();
    return this;
  }

  /** A snapshot of the entries. Costs no more than the edits since the last one. The builder stays usable. */
  freeze(): S {
    if (!this._locked) this._flush();
    const frozen = (this._frozen = this._current);
    // Entries are still pending only if a comparer is reading the builder, and then they must stay put.
    return this._pending?.count ? frozen._insertAll(this._pending, frozen) : frozen;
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
    if (place) this._current = this._current._delete(hash, key, place, this._frozen);
    return !!place;
  }

  /** Removes each of `keys`, or none if iterating them throws. O(log n) for each. */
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
  merge(entries: Iterable<readonly [K, V]>, resolve?: (mine: V, theirs: V, key: K) => V): this {
    return this._edit((snapshot) => snapshot.merge(entries, resolve));
  }

  /** Removes every entry. Costs a `freeze`. */
  clear(): this {
    return this._edit((snapshot) => snapshot.clear());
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
      const index = pending ? pending.indexOf(hash, key, this._comparer) : -1;
      if (index < 0) return current._place(hash, key);
      return { value: pending!.values[index], slot: -1, index: current.size + index };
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
    if (place && place.slot < 0) this._pending!.values[place.index - this._current.size] = value;
    else if (place || !this._defer(hash, key, value))
      this._current = this._current._put(hash, key, place, value, this._frozen);
  }

  /** @internal Adds a new key to the pending entries, or else sees to it that there are none. */
  _defer(hash: number, key: K, value: V): boolean {
    const pending = this._pending;
    checkSize('set', this.size + 1);
    if (!pending) {
      if (this._current.size - this._frozen.size < FEW_KEYS) return false;
      this._grow(4 * FEW_KEYS);
    } else if (pending.count === pending.capacity) {
      if (pending.count < MAX_GROWTH) this._grow(0);
      else this._flush();
    }
    if (this._pending!.add(hash, storedKey(key, this._comparer), value)) return true;
    this._flush();
    return false;
  }

  /** @internal At least doubles the table, so that growing it step by step takes linear time in all. */
  _grow(room: number): void {
    const doubled = Math.min(2 * (this._pending?.capacity ?? 0), MAX_GROWTH);
    this._pending = new Pending(Math.max(room, doubled), this._pending);
  }

  /** @internal Prepares for about `count` new keys. */
  _expect(method: string, count: number): void {
    checkSize(method, count);
    if (count > FEW_KEYS) this._grow(Math.min(count, MAX_GROWTH));
  }

  /** @internal */
  _flush(): void {
    const pending = this._pending;
    if (!pending?.count) return;
    this._current = this._current._insertAll(pending, this._frozen);
    pending.clear();
  }

  /** @internal Freezes, and lets the table go without the trouble of clearing it. */
  _close(): S {
    const pending = this._pending;
    this._pending = undefined;
    if (pending?.count) this._current = this._current._insertAll(pending, this._frozen);
    pending?.release();
    return this.freeze();
  }

  /** @internal */
  _adopt(snapshot: S): void {
    this._current = this._frozen = snapshot;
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
