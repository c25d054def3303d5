import { hashKey, storedKey } from '../../equality/comparer';
import { checkFunction, checkSize } from '../../support/arguments';
import type { Pending } from '../../trees/hamt/pending';
import type { Place } from '../../trees/nodes/place';
import { keyIsPresent } from './keyed-reader';
import { KeyedSnapshot } from './keyed-snapshot';

/** The writes of the dictionaries that find a key by its hash. Each hashes it once. */
export abstract class HashedSnapshot<K, V> extends KeyedSnapshot<K, V> {
  /** @internal */
  abstract _place(hash: number, key: K): Place<V> | undefined;

  // The primitive writes, which serve the builders too. None calls user code. `shared` is the snapshot
  // whose nodes must not be written: see Note [Ownership].

  /** @internal Adds a key that is absent. */
  abstract _insert(hash: number, key: K, value: V, shared: this): this;

  /** @internal Adds the pending entries in bulk, making a new trie. `pending` is then fit only to be cleared. */
  abstract _build(pending: Pending<K, V>): this;

  /** @internal */
  abstract _replace(hash: number, key: K, place: Place<V>, value: V, shared: this): this;

  /** @internal */
  abstract _delete(hash: number, key: K, place: Place<V>, shared: this): this;

  add(key: K, value: V): this {
    const hash = hashKey(key, this._comparer);
    if (this._place(hash, key)) keyIsPresent('add', key);
    return this._put(hash, key, undefined, value, this);
  }

  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    const hash = hashKey(key, this._comparer);
    const place = this._place(hash, key);
    return this._put(hash, key, place, updater(place?.value, key), this);
  }

  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const hash = hashKey(key, this._comparer);
    const place = this._place(hash, key);
    return place ? this._put(hash, key, place, modifier(place.value, key), this) : this;
  }

  /** @internal Sets a key that has been looked up. */
  _put(hash: number, key: K, place: Place<V> | undefined, value: V, shared: this): this {
    if (place) return Object.is(place.value, value) ? this : this._replace(hash, key, place, value, shared);
    checkSize('set', this.size + 1);
    return this._insert(hash, storedKey(key, this._comparer), value, shared);
  }
}
