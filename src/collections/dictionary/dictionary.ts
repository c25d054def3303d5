import { type Comparer, type ComparerOptions, hashKey, readComparer } from '../../equality/comparer';
import { buildTrie, trieOf } from '../../trees/hamt/build';
import { combine, type Rule } from '../../trees/hamt/combine';
import { contains } from '../../trees/hamt/contains';
import { locate, lookup } from '../../trees/hamt/lookup';
import { EMPTY_TRIE, FIRST_ENTRY, nodeFor, type Trie } from '../../trees/hamt/node';
import { sharedEmpty } from '../base/shared-empty';
import type { Pending } from '../../trees/hamt/pending';
import { KEEP, transform } from '../../trees/hamt/transform';
import { someEntry, TrieIterator } from '../../trees/hamt/traverse';
import { drop, put, remove, store } from '../../trees/hamt/write';
import { KeyedSnapshot } from '../keyed/keyed-snapshot';
import { flatten, ownEntries, type Pairs, type Resolve } from '../keyed/fields';
import { ABSENT, kindOf } from '../../support/values';
import { checkFunction, checkSize, refuseNew } from '../../support/arguments';
import { type BuilderOptions, reserve } from '../base/builder';
import type { CollectionIterator, Yield } from '../../support/iterator';
import { DictionaryBuilder } from './dictionary-builder';
import { MAP, type Traits } from '../base/protocol';
import type { Place, Sameness, Skip } from '../../trees/nodes/entry';

/** A longer array goes through a builder, whose storage is paged and holds a repeated key once. */
const MAX_FLATTENED = 0x100000;

/**
 * A persistent map from any keys to values. A write gives a new dictionary that shares almost all of its
 * storage with the old one. The iteration order is unspecified, but for primitive keys it is the same in
 * every process and engine.
 * @example
 * ```ts
 * const stock = Dictionary.fromObject({ apples: 3 });
 * stock.set('pears', 1).get('pears'); // => 1
 * stock.get('pears', 0); // => 0
 * ```
 */
export class Dictionary<K, V> extends KeyedSnapshot<K, V> {
  /** How many entries there are. O(1). */
  declare readonly size: number;
  /** @internal */
  declare readonly _root: Trie;
  /** @internal */
  declare readonly _comparer: Comparer;

  private constructor(size: number, root: Trie, comparer: Comparer) {
    super();
    if (typeof size !== 'number') refuseNew('Dictionary.from');
    this.size = size;
    this._root = root;
    this._comparer = comparer;
  }

  /** @internal */
  static _empty<K, V>(comparer: Comparer): Dictionary<K, V> {
    empty ??= emptyDictionary(nodeFor(0, 0));
    return comparer ? new Dictionary(0, EMPTY_TRIE, comparer) : (empty as Dictionary<K, V>);
  }

  /** The empty dictionary. O(1). */
  static empty<K = never, V = never>(options?: ComparerOptions<K>): Dictionary<K, V> {
    return Dictionary._empty(readComparer('Dictionary.empty', options));
  }

  /**
   * A dictionary of `[key, value]` pairs. For a repeated key the last value wins. O(n), or O(1) for a
   * `Dictionary` that has the comparer asked for, which is returned as it is.
   */
  static from<K, V>(entries: Iterable<readonly [K, V]>, options?: ComparerOptions<K>): Dictionary<K, V> {
    const method = 'Dictionary.from';
    return Dictionary._empty<K, V>(readComparer(method, options))._alike(method, entries);
  }

  /** A dictionary of an object's own enumerable string keys. O(n). */
  static fromObject<V>(
    object: Readonly<Record<string, V>>,
    options?: ComparerOptions<string>,
  ): Dictionary<string, V>;
  /** A dictionary of the own enumerable string keys of an object whose type is an interface. O(n). */
  static fromObject<T extends object>(
    object: T,
    options?: ComparerOptions<string>,
  ): Dictionary<string, T[keyof T]>;
  static fromObject(object: object, options?: ComparerOptions<string>): Dictionary<string, unknown> {
    return Dictionary.from(ownEntries(object), options);
  }

  /** An empty builder. O(capacity). */
  static builder<K, V>(options?: ComparerOptions<K> & BuilderOptions): DictionaryBuilder<K, V> {
    return reserve(Dictionary._empty<K, V>(readComparer('Dictionary.builder', options)).toBuilder(), options);
  }

  /** `'Dictionary'`. O(1). */
  declare readonly [Symbol.toStringTag]: 'Dictionary';

  /** The value for `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined;
  /** The value for `key`, or `fallback` if the key is absent. O(log n). */
  get<F>(key: K, fallback: F): V | F;
  get(key: K, fallback?: unknown): unknown {
    const { _comparer: comparer } = this;
    return lookup(this._root, hashKey(key, comparer, this.size), key, comparer, fallback);
  }

  /** The dictionary with `value` for `key`. A key that is present stays as it was first stored. O(log n). */
  set(key: K, value: V): this {
    const { _comparer: comparer } = this;
    const count = { size: this.size };
    const root = put(this._root, 0, hashKey(key, comparer, this.size), key, value, comparer, count);
    checkSize('set', count.size);
    return this._with(count.size, root);
  }

  /** The dictionary without `key`. O(log n). */
  remove(key: K): this {
    const { _root: before, _comparer: comparer } = this;
    const root = drop(before, 0, hashKey(key, comparer, this.size), key, comparer);
    return root === before ? this : this._with(this.size - 1, root);
  }

  /** The same keys with what `mapper` makes of each value. O(n), with no hashing. */
  map<U>(mapper: (value: V, key: K) => U): Dictionary<K, U> {
    checkFunction('map', mapper);
    const root = transform(this._root, (value: V, key: K) => {
      const mapped = mapper(value, key);
      return Object.is(mapped, value) ? KEEP : mapped;
    });
    return this._with(this.size, root) as unknown as Dictionary<K, U>;
  }

  /** The entries whose values pass the type guard. O(n), with no hashing. */
  filter<S extends V>(predicate: (value: V, key: K) => value is S): Dictionary<K, S>;
  /** The entries that pass the test. O(n), with no hashing. */
  filter(predicate: (value: V, key: K) => unknown): Dictionary<K, V>;
  filter(predicate: (value: V, key: K) => unknown): Dictionary<K, V> {
    checkFunction('filter', predicate);
    return this._filter(predicate, true);
  }

  /** A builder that starts with these entries. O(1). */
  toBuilder(): DictionaryBuilder<K, V> {
    return new DictionaryBuilder(this);
  }

  /** For `JSON.stringify`: an object if every key is a string, and otherwise an array of pairs. O(n). */
  toJSON(): Record<string, V> | [K, V][] {
    return this.every((_, key) => typeof key === 'string') ? this.toObject() : this.toArray();
  }

  /** @internal */
  get _traits(): Traits {
    return MAP;
  }

  /** @internal */
  _tree(): Trie {
    return this._root;
  }

  /** @internal */
  _place(hash: number, key: K): Place<V> | undefined {
    return locate(this._root, hash, key, this._comparer) as Place<V> | undefined;
  }

  /** @internal */
  _walk(visit: (value: V, key: K) => unknown, skip?: Skip): boolean {
    return someEntry(this._root, visit, skip);
  }

  /** @internal */
  _iterate<Item>(yields: Yield): CollectionIterator<Item> {
    return new TrieIterator(this._root, yields) as CollectionIterator<Item> & TrieIterator;
  }

  /** @internal */
  _put(hash: number, key: K, place: Place<V> | undefined, value: V, shared: this): this {
    if (place && Object.is(place.value, value)) return this;
    const { _root: root, _comparer: comparer } = this;
    const size = place ? this.size : this.size + 1;
    checkSize('set', size);
    return this._with(size, store(root, shared._root, 0, hash, this._stored(key), value, comparer, place));
  }

  /** @internal */
  _build(pending: Pending<K, V>): this {
    return this._with(this.size + pending.count, buildTrie(pending, this._root, this._comparer));
  }

  /** @internal */
  _delete(hash: number, key: K, place: Place<V>, shared: this): this {
    return this._with(this.size - 1, remove(this._root, shared._root, 0, hash, key, this._comparer, place));
  }

  /** @internal */
  _filter(test: (value: V, key: K) => unknown, wanted: boolean): this {
    let size = this.size;
    const root = transform(this._root, (value: V, key: K) => {
      if (!test(value, key) !== wanted) return KEEP;
      size--;
      return ABSENT;
    });
    return this._with(size, root);
  }

  /** @internal Also tells whether `other`, of any size, has all of these entries. */
  _matches(other: this, same: Sameness, comparer = this._comparer): boolean {
    return contains(other._root, this._root, 0, comparer, same);
  }

  /** @internal */
  override _merge(method: string, entries: Pairs<K, V>, resolve?: Resolve<K, V>): this {
    if (this.size === 0 && !resolve && Array.isArray(entries) && entries.length <= MAX_FLATTENED) {
      if (entries.length === 0) return this;
      const count = { size: entries.length };
      const root = trieOf(flatten(method, entries), this._comparer, count);
      return this._with(count.size, root);
    }
    if (!this._isAlike(entries)) return super._merge(method, entries, resolve);
    const both = (resolve ?? ((_: V, theirs: V) => theirs)) as Rule['both'];
    const shared = resolve ? undefined : true;
    return this._combine(method, entries, { left: true, right: true, shared, both });
  }

  /** @internal The rule must keep every key that both have, or, if `shared` is false, none. */
  _combine(method: string, other: Dictionary<K, V>, rule: Rule): this {
    const walk = { rule, comparer: this._comparer, leftIsSmaller: this.size < other.size, onlyInSmaller: 0 };
    const root = combine(walk, this._root, other._root, 0);
    const common = Math.min(this.size, other.size) - walk.onlyInSmaller;
    const size =
      (rule.left ? this.size - common : 0) +
      (rule.right ? other.size - common : 0) +
      (rule.shared === false ? 0 : common);
    checkSize(method, size);
    return this._with(size, root);
  }

  /** @internal */
  _with(size: number, root: Trie): this {
    if (size === this.size && root === this._root) return this;
    return size === 0 ? this.clear() : (new Dictionary(size, root, this._comparer) as this);
  }
}

let empty: object | undefined;

const emptyDictionary = (root: Trie): object =>
  sharedEmpty(Dictionary, {
    size: 0,
    get _root() {
      return root.length > FIRST_ENTRY ? (root = nodeFor(0, 0)) : root;
    },
    _comparer: undefined,
  });

/** Whether `value` is a `Dictionary`, from any copy of the package. An `OrderedDictionary` is not one. O(1). */
export function isDictionary(value: unknown): value is Dictionary<unknown, unknown> {
  return kindOf(value) === 'Dictionary';
}
