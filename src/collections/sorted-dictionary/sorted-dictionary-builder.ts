import { checkKey, type Compare, compareKeys, sortedKey } from '../../equality/key-order';
import type { Absent } from '../../support/absent';
import { checkFunction, checkIndex, checkSize } from '../../support/arguments';
import type { CollectionIterator } from '../../support/iterator';
import { Run } from '../../trees/sorted-tree/build';
import type { SortedNode } from '../../trees/sorted-tree/node';
import { checkUnlocked, type Ref } from '../base/builder';
import { KeyedBuilder, type TryAddResult } from '../keyed/keyed-builder';
import { keyIsAbsent, keyIsPresent } from '../keyed/keyed-reader';
import type { SortedDictionary } from './sorted-dictionary';

/**
 * A sorted dictionary that is edited in place, and frozen into `SortedDictionary` snapshots as often as needed.
 * No write ever reaches a snapshot. Each key that is added above all the others costs O(1), and it is those that
 * reserved room serves.
 */
export class SortedDictionaryBuilder<K, V> extends KeyedBuilder<K, V, SortedDictionary<K, V>> {
  /** @internal Entries whose keys are above all those of `_current`. */
  declare _pending: Run | undefined;
  /** @internal The nodes that setting values has copied since the last freeze, insertion or removal. */
  declare _owned: Set<SortedNode> | undefined;

  private constructor(snapshot: SortedDictionary<K, V>) {
    super(snapshot);
    this._pending = this._owned = undefined;
  }

  /** @internal */
  static _open<K, V>(snapshot: SortedDictionary<K, V>): SortedDictionaryBuilder<K, V> {
    return new SortedDictionaryBuilder(snapshot);
  }

  /** `'SortedDictionaryBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'SortedDictionaryBuilder' {
    return 'SortedDictionaryBuilder';
  }

  get size(): number {
    return this._current.size + (this._pending?.keys.length ?? 0);
  }

  get capacity(): number {
    return this._current.size + (this._pending?.keys.capacity ?? 0);
  }

  /** The `compare` that it was made with, or `undefined` for the default. O(1). */
  get compare(): Compare<K> | undefined {
    return this._current.compare;
  }

  freeze(): SortedDictionary<K, V> {
    this._flush();
    this._owned = undefined;
    return (this._frozen = this._current);
  }

  /** An independent builder with the same entries and no reserved room. Costs a `freeze`. */
  clone(): SortedDictionaryBuilder<K, V> {
    return this.freeze().toBuilder();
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

  set(key: K, value: V): this {
    this._put(this._search(key), key, value);
    return this;
  }

  add(key: K, value: V): this {
    return this.tryAdd(key, value).added ? this : keyIsPresent('add', key);
  }

  tryAdd(key: K, value: V): TryAddResult<V> {
    const position = this._search(key);
    if (position >= 0) return { added: false, value: this.getAt(position) as V };
    this._put(position, key, value);
    return { added: true, value };
  }

  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    return this.set(key, updater(this.get(key), key)); // It searches again, as `updater` may have moved the entry.
  }

  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const entry = this.tryGet(key);
    return entry.found ? this.set(key, modifier(entry.value, key)) : this;
  }

  valueRef(key: K): Ref<V> | undefined {
    return this.has(key) ? new SortedValueRef(this, key) : undefined;
  }

  valueRefOrAdd(key: K, initial: V): Ref<V> {
    this.tryAdd(key, initial);
    return new SortedValueRef(this, key);
  }

  remove(key: K): boolean {
    const position = this._search(key);
    if (position >= 0) this.removeAt(position);
    return position >= 0;
  }

  /**
   * Removes the entry at `index`. O(log n).
   * @throws RangeError if there is none.
   */
  removeAt(index: number): this {
    checkUnlocked(this);
    checkIndex('removeAt', index, this.size);
    this._current = this._settled().removeAt(index);
    this._owned = undefined;
    this._keepRoom();
    return this;
  }

  /** @internal */
  _lookup(key: K): V | Absent {
    return this._read((current) => current._lookup(key));
  }

  /** @internal `_current`, with nothing pending. */
  _settled(): SortedDictionary<K, V> {
    if (this._pending?.keys.length) this._flush();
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

  /** @internal The snapshot's `_search`, for a write. It leaves the pending entries where they are if `key` follows them. */
  _search(key: K): number {
    checkUnlocked(this);
    const pending = this._pending?.keys;
    const order = this._current._order;
    this._locked = true;
    try {
      if (pending?.length) {
        const last = pending.at(pending.length - 1); // First, as user code that reads the builder flushes it.
        checkKey(key, order);
        if (compareKeys(last, key, order) < 0) return ~this.size;
      }
      return this._settled()._search(key);
    } finally {
      this._locked = false;
    }
  }

  /** @internal Sets a key that has just been sought. */
  _put(position: number, key: K, value: V): void {
    if (~position === this.size) {
      checkSize('set', this.size + 1);
      (this._pending ??= new Run()).push(sortedKey(key, this._current._order), value);
    } else {
      this._owned = position < 0 ? undefined : (this._owned ?? new Set());
      this._current = this._current._put(position, key, value, this._owned);
    }
  }

  /** @internal */
  _merge(key: K, value: V, resolve: ((mine: V, theirs: V, key: K) => V) | undefined): void {
    const position = this._search(key);
    this._put(
      position,
      key,
      position >= 0 && resolve ? resolve(this.getAt(position) as V, value, key) : value,
    );
  }

  /** @internal */
  _feed<T>(method: string, items: Iterable<T>, add: (item: T) => unknown): void {
    if (Array.isArray(items)) checkSize(method, items.length);
    for (const item of items) add(item);
  }

  /** @internal */
  _flush(): void {
    const { _pending: pending, _current: current } = this;
    if (!pending) return;
    this._current = current._with(pending.drainOnto(current._root));
    this._owned = undefined;
    if (this._current.size >= this._reserved) this._pending = undefined;
    this._keepRoom();
  }

  /** @internal */
  _keepRoom(): void {
    const room = this._reserved - this._current.size;
    if (room > 0) (this._pending ??= new Run()).reserve(room);
  }
}

class SortedValueRef<K, V> implements Ref<V> {
  constructor(
    private readonly builder: SortedDictionaryBuilder<K, V>,
    private readonly key: K,
  ) {}

  get value(): V {
    const entry = this.builder.tryGet(this.key);
    return entry.found ? entry.value : keyIsAbsent('valueRef', this.key);
  }

  set value(value: V) {
    const position = this.builder._search(this.key);
    if (position < 0) keyIsAbsent('valueRef', this.key);
    this.builder._put(position, this.key, value);
  }
}
