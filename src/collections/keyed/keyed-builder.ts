import type { Comparer } from '../../equality/comparer';
import { checkCount, checkFunction, checkSize } from '../../support/arguments';
import type { Place } from '../../trees/nodes/entry';
import type { CollectionIterator, Yield } from '../../support/iterator';
import { MAX_CAPACITY } from '../../support/limits';
import { checkUnlocked, type Ref, transact } from '../base/builder';
import type { Traits } from '../base/protocol';
import type { Fields, Resolve } from './fields';
import { KeyedReader, keyIsAbsent, keyIsPresent } from './keyed-reader';
import type { KeyedSnapshot } from './keyed-snapshot';

/** What `tryAdd` gives. */
export interface TryAddResult<V> {
  /** Whether the key was absent. */
  readonly added: boolean;
  /** The value that is now stored. */
  readonly value: V;
}

/** What the builders of all dictionaries share. `S` is the type of their snapshots. */
export abstract class KeyedBuilder<K, V, S extends KeyedSnapshot<K, V>> extends KeyedReader<K, V> {
  /** @internal */
  declare readonly _comparer: Comparer;
  /** @internal All but the newest entries, which are pending. Writes go into its nodes until it is frozen. */
  declare _current: S;
  /** @internal */
  declare _pending: { readonly count: number; readonly capacity: number } | undefined;
  /** @internal The last snapshot: see Note [Ownership]. */
  declare _frozen: S;
  /** @internal The capacity that the user asked for. Once the size is there, a freeze gives up the room. */
  declare _reserved: number;
  /** @internal */
  declare _locked: boolean;

  /** @internal */
  constructor(snapshot: S) {
    super();
    this._comparer = snapshot._comparer;
    this._current = this._frozen = snapshot;
    this._reserved = 0;
    this._locked = false;
    this._pending = undefined;
  }

  /** How many entries there are. O(1). */
  get size(): number {
    return this._current.size + (this._pending?.count ?? 0);
  }

  /** The size that the builder can reach without allocating. O(1). */
  get capacity(): number {
    return this._current.size + (this._pending?.capacity ?? 0);
  }

  /** A snapshot of the entries. Costs no more than the edits since the last one. The builder stays usable. */
  abstract freeze(): S;

  /** An independent builder with the same entries and no reserved room. Costs a `freeze`. */
  clone(): this {
    return this.freeze().toBuilder() as unknown as this;
  }

  /** The value for `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined;
  /** The value for `key`, or `fallback` if the key is absent. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    const place = this._place(this._seek(key), key);
    return place ? place.value : fallback;
  }

  /** Sets `value` for `key`. A key that is present stays as it was first stored. O(log n). */
  set(key: K, value: V): this {
    this._merge(key, value);
    return this;
  }

  /**
   * Adds an entry. O(log n).
   * @throws Error if `key` is present.
   */
  add(key: K, value: V): this {
    return this._tryAdd(this._seek(key), key, value) ? keyIsPresent('add', key) : this;
  }

  /** Adds an entry unless `key` is present, in one lookup. O(log n). */
  tryAdd(key: K, value: V): TryAddResult<V> {
    const place = this._tryAdd(this._seek(key), key, value);
    return { added: !place, value: place ? place.value : value };
  }

  /** Sets `key` to what `updater` makes of its value, or of `undefined` if it is absent. O(log n). */
  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    const lead = this._seek(key);
    return this._setAgain(lead, key, updater(this._place(lead, key)?.value, key));
  }

  /** Sets `key` to what `modifier` makes of its value, and does nothing if it is absent. O(log n). */
  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const lead = this._seek(key);
    const place = this._place(lead, key);
    return place ? this._setAgain(lead, key, modifier(place.value, key)) : this;
  }

  /** A reference to the value for `key`, or `undefined` if it is absent. O(log n). Using it hashes nothing. */
  valueRef(key: K): Ref<V> | undefined {
    const lead = this._seek(key);
    return this._place(lead, key) && new ValueRef(this, lead, key);
  }

  /**
   * A reference to the value for `key`, which is added with `initial` if it is absent. O(log n).
   * @example
   * ```ts
   * const counts = Dictionary.builder<string, number>();
   * for (const word of ['to', 'be', 'to']) counts.valueRefOrAdd(word, 0).value++;
   * counts.get('to'); // => 2
   * ```
   */
  valueRefOrAdd(key: K, initial: V): Ref<V> {
    const lead = this._seek(key);
    this._tryAdd(lead, key, initial);
    return new ValueRef(this, lead, key);
  }

  /** Removes `key`, and tells whether it was present. O(log n), plus moving any new entries into the tree. */
  abstract remove(key: K): boolean;

  /** @internal As the snapshot's. `earlier` is what it gave before some edits, which still serves if it is a hash. */
  abstract _seek(key: K, earlier?: number): number;

  /** @internal */
  abstract _place(lead: number, key: K): Place<V> | undefined;

  /** @internal Sets a key that has just been looked up. */
  abstract _put(lead: number, key: K, place: Place<V> | undefined, value: V): void;

  /** @internal Tells this new builder how many items are about to be added, so that it can make room first. */
  _expect?(count: number): void;

  /** @internal Moves the pending entries into `_current`. */
  abstract _flush(): void;

  /** @internal Holds the capacity at what the user asked for, which a removal would lower. */
  abstract _keepRoom(): void;

  /** Reserves room for `capacity` entries in all, up to 2^26, and gives the capacity. O(room). */
  ensureCapacity(capacity: number): number {
    checkUnlocked(this);
    checkCount('ensureCapacity', 'capacity', capacity, MAX_CAPACITY);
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

  /** Removes each of `keys`, or none if iterating them throws. O(log n) for each. */
  removeKeys(keys: Iterable<K> & object): this {
    return transact(this, (snapshot) => snapshot.removeKeys(keys));
  }

  /**
   * Removes the entries that pass the test, and tells how many. O(n), in one pass that hashes nothing.
   * If `predicate` throws, nothing is removed; it may read the builder but not write to it.
   */
  removeAll(predicate: (value: V, key: K) => unknown): number {
    return this.size - transact(this, (snapshot) => snapshot.removeAll(predicate)).size;
  }

  /** Sets all of `entries`, or none if anything throws. As the snapshot's `merge`, and at its cost. */
  merge<Given extends object = never>(
    entries: Iterable<readonly [K, V]> | Fields<Given, K, V>,
    resolve?: (mine: V, theirs: V, key: K) => V,
  ): this {
    return transact(this, (snapshot) => snapshot.merge<Given>(entries, resolve));
  }

  /** Removes every entry. Costs a `freeze`. */
  clear(): this {
    return transact(this, (snapshot) => snapshot.clear());
  }

  /** What its snapshot gives to `JSON.stringify`. O(n). */
  toJSON(): ReturnType<S['toJSON']> {
    return this.freeze().toJSON() as ReturnType<S['toJSON']>;
  }

  /** @internal */
  get _traits(): Traits {
    return this._frozen._traits;
  }

  /** @internal Has `add` put each item into this new builder. */
  _feed<T>(method: string, items: Iterable<T>, add: (item: T) => unknown): void {
    if (Array.isArray(items)) {
      checkSize(method, items.length);
      this._expect?.(items.length);
    }
    for (const item of items) add(item);
  }

  /** @internal Adds the entry and gives `undefined`, or gives the place of the key that is present. */
  _tryAdd(lead: number, key: K, value: V): Place<V> | undefined {
    checkUnlocked(this);
    const place = this._place(lead, key);
    if (!place) this._put(lead, key, place, value);
    return place;
  }

  /** @internal Sets one entry. `resolve` must have no way to reach this builder. */
  _merge(key: K, value: V, resolve?: Resolve<K, V>): void {
    const lead = this._seek(key);
    const place = this._place(lead, key);
    this._put(lead, key, place, place && resolve ? resolve(place.value, value, key) : value);
  }

  /** @internal Sets a key that a callback may have moved since it was sought. */
  _setAgain(earlier: number, key: K, value: V): this {
    const lead = this._seek(key, earlier);
    this._put(lead, key, this._place(lead, key), value);
    return this;
  }

  /** @internal */
  _walk(visit: (value: V, key: K) => unknown): boolean {
    return this.freeze()._walk(visit);
  }

  /** @internal */
  _iterate<Item>(yields: Yield): CollectionIterator<Item> {
    return this.freeze()._iterate(yields);
  }

  /** @internal */
  _adopt(snapshot: S): void {
    this._current = this._frozen = snapshot;
    this._keepRoom();
  }
}

class ValueRef<K, V> implements Ref<V> {
  constructor(
    private readonly builder: Pick<KeyedBuilder<K, V, never>, '_seek' | '_place' | '_put'>,
    private lead: number,
    private readonly key: K,
  ) {}

  get value(): V {
    return this.place().value;
  }

  set value(value: V) {
    const place = this.place();
    this.builder._put(this.lead, this.key, place, value);
  }

  private place(): Place<V> {
    this.lead = this.builder._seek(this.key, this.lead);
    return this.builder._place(this.lead, this.key) ?? keyIsAbsent('valueRef', this.key);
  }
}
