import { hashKey } from '../../equality/comparer';
import { cachedHash, hash, mix } from '../../equality/hash';
import type { Place } from '../../trees/nodes/entry';
import { editAndFreeze } from '../base/builder';
import { equals } from '../../equality/equals';
import { checkFunction } from '../../support/arguments';
import { isObject, kindOf } from '../../support/values';
import {
  checkEntries,
  checkEntry,
  checkKeys,
  entriesFor,
  type Fields,
  type Pairs,
  type Resolve,
} from './fields';
import type { KeyedBuilder } from './keyed-builder';
import { KeyedReader, keyIsPresent } from './keyed-reader';
import { MapView } from './map-view';
import { hasDefaultKeying, type Keying, sameKeying } from '../base/protocol';

/** The writes that all dictionaries share. Each gives `this` if nothing changes. */
export abstract class KeyedSnapshot<K, V> extends KeyedReader<K, V> {
  /** How many entries there are. O(1). */
  declare readonly size: number;

  /** @internal Keeps the entries for which the test comes out as `wanted`. */
  abstract _filter(test: (value: V, key: K) => unknown, wanted: boolean): this;

  /** @internal Whether `other`, of the same size and comparer, has the same keys, and values that pass `same`. */
  abstract _matches(other: this, same: (a: unknown, b: unknown) => boolean): boolean;

  // A write to one key is made of the next four steps, which serve the builders and the sets too. Only the first two call
  // user code. `shared` is the snapshot whose nodes must not be written: see Note [Ownership].

  /** @internal What leads to a key: its hash or, where keys are sorted, what `search` gives. */
  _seek(key: K): number {
    return hashKey(key, this._comparer, this.size);
  }

  /** @internal */
  abstract _place(lead: number, key: K): Place<V> | undefined;

  /** @internal Sets a key, which is absent if it has no place. */
  abstract _put(lead: number, key: K, place: Place<V> | undefined, value: V, shared: this): this;

  /** @internal */
  abstract _delete(lead: number, key: K, place: Place<V>, shared: this): this;

  /** A builder that starts with these entries. O(1). */
  abstract toBuilder(): KeyedBuilder<K, V, KeyedSnapshot<K, V>>;

  /** The entries, for `JSON.stringify`. O(n). */
  abstract toJSON(): unknown;

  /** The empty dictionary with the same comparer or `compare`. O(1). */
  clear(): this {
    const type = this.constructor as unknown as { _empty(keying: unknown): unknown };
    return this.size === 0 ? this : (type._empty(this._comparer ?? (this as Keying).compare) as this);
  }

  /** The dictionary with `value` for `key`. A key that is present stays as it was first stored. O(log n). */
  abstract set(key: K, value: V): this;

  /**
   * The dictionary with a new entry. O(log n).
   * @throws Error if `key` is present.
   */
  add(key: K, value: V): this {
    const lead = this._seek(key);
    return this._place(lead, key) ? keyIsPresent('add', key) : this._put(lead, key, undefined, value, this);
  }

  /**
   * Sets `key` to what `updater` makes of its value, or of `undefined` if it is absent. O(log n), in one lookup.
   * @example
   * ```ts
   * Dictionary.empty<string, number>().update('visits', (count = 0) => count + 1).get('visits'); // => 1
   * ```
   */
  update(key: K, updater: (value: V | undefined, key: K) => V): this {
    checkFunction('update', updater);
    const lead = this._seek(key);
    const place = this._place(lead, key);
    return this._put(lead, key, place, updater(place?.value, key), this);
  }

  /**
   * Sets `key` to what `modifier` makes of its value, and does nothing if it is absent. O(log n), in one lookup.
   * @example
   * ```ts
   * const stock = Dictionary.fromObject({ apples: 3 });
   * stock.modify('apples', (count) => count - 1).get('apples'); // => 2
   * stock.modify('pears', (count) => count - 1) === stock; // => true
   * ```
   */
  modify(key: K, modifier: (value: V, key: K) => V): this {
    checkFunction('modify', modifier);
    const lead = this._seek(key);
    const place = this._place(lead, key);
    return place ? this._put(lead, key, place, modifier(place.value, key), this) : this;
  }

  /** The dictionary without `key`. O(log n). */
  abstract remove(key: K): this;

  /** The dictionary without any of `keys`. O(log n) for each. */
  removeKeys(keys: Iterable<K> & object): this {
    checkKeys('removeKeys', keys, 'keys');
    const builder = this.toBuilder();
    for (const key of keys) builder.remove(key);
    return builder.freeze() as this;
  }

  /** The dictionary without the entries that pass the test. O(n), in one pass that hashes nothing. */
  removeAll(predicate: (value: V, key: K) => unknown): this {
    checkFunction('removeAll', predicate);
    return this._filter(predicate, false);
  }

  /**
   * The dictionary with `entries` set. They are pairs or, where the keys are strings, the fields of a plain object.
   * For a key that is present, `resolve` picks the value; by default it is theirs.
   * O(log n) for each entry. Two `Dictionary`s with one comparer merge node by node without hashing,
   * and unless there is a `resolve`, skip whatever they share.
   * @example
   * ```ts
   * Dictionary.fromObject({ a: 1 }).merge({ a: 2 }, (mine, theirs) => mine + theirs).get('a'); // => 3
   * ```
   */
  merge<Given extends object = never>(
    entries: Iterable<readonly [K, V]> | Fields<Given, K, V>,
    resolve?: (mine: V, theirs: V, key: K) => V,
  ): this {
    if (resolve !== undefined) checkFunction('merge', resolve, 'resolve');
    return this._merge('merge', entriesFor('merge', this, entries) as Iterable<[K, V]>, resolve);
  }

  /** Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost. */
  withBuilder(edit: (builder: ReturnType<this['toBuilder']>) => void): this {
    return editAndFreeze(this.toBuilder() as never, edit);
  }

  /** A view that is a `ReadonlyMap`, for code that asks for one. O(1). */
  asReadonlyMap(): ReadonlyMap<K, V> {
    return new MapView(this);
  }

  /**
   * Whether `other` is of the same kind, with the same comparer or `compare`, and equal entries; for an
   * `OrderedDictionary`, in the same order. O(n), less the storage that they share.
   */
  equals(other: unknown): boolean {
    return this._equals(other, equals);
  }

  /** A hash that agrees with `equals`. It leaves out keys that have a `compare`. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () => this._hashEntries(hash));
  }

  /** @internal */
  _equals(other: unknown, same: (a: unknown, b: unknown) => boolean): boolean {
    if (kindOf(other) !== kindOf(this)) return false;
    const that = other as this;
    return (
      that.size === this.size && sameKeying(this, that) && this._matches(this._alike('equals', that), same)
    );
  }

  /** @internal Where order does not count it is a plain sum, as equal dictionaries may hold colliding keys in different orders. */
  _hashEntries(hashOf: (value: V) => number): number {
    const base = this._traits.ordered ? 31 : 1;
    return this.reduce(
      (sum, value, key) => (Math.imul(sum, base) + mix(mix(2, this._hashKey(key)), hashOf(value))) | 0,
      2,
    );
  }

  /** @internal A hash that equal keys share. */
  _hashKey(key: K): number {
    return hashKey(key, this._comparer);
  }

  /** @internal Whether a deep copy of the fields would work. A copied key has another hash, and a copied comparer no name. */
  _isCopyable(): boolean {
    return hasDefaultKeying(this) && !this._walk((_, key) => isObject(key));
  }

  /** @internal `entries` as a dictionary of this class and comparer: itself, if it is one. */
  _alike(method: string, entries: Iterable<readonly [K, V]>): this {
    return this._isAlike(entries) ? entries : this.clear()._merge(method, entries);
  }

  /** @internal Whether `other` has trees that this one's can be combined with. */
  _isAlike(other: unknown): other is this {
    // `instanceof` is slow on a class that is not known in advance, and `from` is mostly given an array.
    return !Array.isArray(other) && other instanceof this.constructor && sameKeying(this, other);
  }

  /** @internal */
  _merge(method: string, entries: Pairs<K, V>, resolve?: Resolve<K, V>): this {
    checkEntries(method, entries);
    const builder = this.toBuilder();
    builder._feed(method, entries, (entry) => {
      checkEntry(method, entry);
      builder._merge(entry[0], entry[1], resolve);
    });
    const merged = builder.freeze() as this;
    // Repeated keys may have changed a value and changed it back.
    return merged.size === this.size && this._matches(merged, Object.is) ? this : merged;
  }
}
