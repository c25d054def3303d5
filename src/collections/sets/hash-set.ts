import { Dictionary } from '../dictionary/dictionary';
import {
  type ComparerOptions,
  hashKey,
  readComparer,
  sameComparer,
  storedKey,
} from '../../equality/comparer';
import { cachedHash, mix } from '../../equality/hash';
import { ABSENT } from '../../support/absent';
import { checkFunction, checkIterable, refuseNew } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { type BuilderOptions, editAndFreeze, reserve } from '../base/builder';
import { HashSetBuilder } from './hash-set-builder';
import { SetReader } from './set-reader';
import { setView } from './set-view';
import { tagOf, unmask } from '../../support/unmasking';
import type { Text } from '../../support/text-type';

/**
 * A persistent set, on the same trie as `Dictionary` and with the same iteration order. A write gives a new
 * set that shares almost all of its storage with the old one, or the same set if nothing changed.
 *
 * Set algebra takes any iterable, and compares with this set's comparer. A `HashSet` with that comparer is
 * combined node by node, without hashing, and whatever the two share is skipped.
 */
export class HashSet<T> extends SetReader<T> {
  /** How many elements there are. O(1). */
  declare readonly size: number;
  /** @internal */
  declare readonly _elements: Dictionary<T, T>;

  private constructor(elements: Dictionary<T, T>) {
    super();
    if (!(elements instanceof Dictionary)) refuseNew('HashSet.from');
    this.size = elements.size;
    this._elements = elements;
  }

  /** @internal */
  static _of<T>(elements: Dictionary<T, T>): HashSet<T> {
    if (elements.size > 0 || elements._comparer) return new HashSet(elements);
    return (empty ??= Object.freeze(new HashSet<unknown>(elements))) as HashSet<T>;
  }

  /** The empty set. O(1). */
  static empty<T = never>(options?: ComparerOptions<T>): HashSet<T> {
    return HashSet._of(Dictionary._empty<T, T>(readComparer('HashSet.empty', options)));
  }

  /** A set of the arguments. O(n). */
  static of<T>(...items: T[]): HashSet<T> {
    return HashSet.from(items);
  }

  /** A set of the items of any iterable. O(n), or O(1) for a `HashSet` that has the comparer asked for. */
  static from<T>(items: Iterable<T>, options?: ComparerOptions<T>): HashSet<T> {
    return HashSet._of(Dictionary._empty<T, T>(readComparer('HashSet.from', options)))._alike(
      'HashSet.from',
      items,
    );
  }

  /** An empty builder. O(capacity). */
  static builder<T>(options?: ComparerOptions<T> & BuilderOptions): HashSetBuilder<T> {
    return reserve(
      HashSet._of(Dictionary._empty<T, T>(readComparer('HashSet.builder', options))).toBuilder(),
      options,
    );
  }

  /** `'HashSet'`. O(1). */
  get [Symbol.toStringTag](): 'HashSet' {
    return tagOf(this, 'HashSet');
  }

  /** @internal */
  set [Symbol.toStringTag](_: unknown) {
    unmask(this, this._elements._isCopyable());
  }

  /** The set with `value` in it. An equal element that is present stays. O(log n). */
  add(value: T): HashSet<T> {
    return this._add(value, false);
  }

  /** The set without `value`. O(log n). */
  remove(value: T): HashSet<T> {
    return this._with(this._elements.remove(value));
  }

  /** The set with `value` removed if it is present, and added if not. O(log n). */
  toggle(value: T): HashSet<T> {
    return this._add(value, true);
  }

  /** The set without the elements that pass the test. O(n), with no hashing. */
  removeAll(predicate: (value: T, key: T) => unknown): HashSet<T> {
    return this._with(this._elements.removeAll(predicate));
  }

  /** The elements that pass the type guard. O(n), with no hashing. */
  filter<S extends T>(predicate: (value: T, key: T) => value is S): HashSet<S>;
  /** The elements that pass the test. O(n), with no hashing. */
  filter(predicate: (value: T, key: T) => unknown): HashSet<T>;
  filter(predicate: (value: T, key: T) => unknown): HashSet<T> {
    return this._with(this._elements.filter(predicate));
  }

  /**
   * A set of what `mapper` makes of each element. O(n). The results may be of another type, so they get the
   * default comparer unless `options` has one, or every element maps to itself.
   */
  map<U>(mapper: (value: T, key: T) => U, options?: ComparerOptions<U>): HashSet<U> {
    const self = this as unknown as HashSet<U>;
    checkFunction('map', mapper);
    const comparer = readComparer('map', options);
    const results = this._elements.map(mapper);
    if (!comparer && results === (this._elements as unknown)) return self;
    const mapped = HashSet.from(results.values(), options);
    const same =
      mapped.size === this.size &&
      self._isAlike(mapped) &&
      self._elements._matches(mapped._elements, Object.is);
    return same ? self : mapped;
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  union<S extends string>(text: Text<S>): HashSet<T | string>;
  /** The elements of either. O(m log n) for m others. */
  union<U = T>(other: Iterable<U>): HashSet<T | U>;
  union<U = T>(other: Iterable<U>): HashSet<T | U> {
    return (this as HashSet<T | U>)._combine('union', other, true, true, true);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  intersection<S extends string>(text: Text<S> & Iterable<T>): HashSet<T>;
  /** The elements that `other` has too. O(m log n) for m others. */
  intersection(other: Iterable<T>): HashSet<T>;
  intersection(other: Iterable<T>): HashSet<T> {
    return this._combine('intersection', other, false, true, false);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  difference<S extends string>(text: Text<S> & Iterable<T>): HashSet<T>;
  /** The elements that `other` does not have. O(m log n) for m others. */
  difference(other: Iterable<T>): HashSet<T>;
  difference(other: Iterable<T>): HashSet<T> {
    return this._combine('difference', other, true, false, false);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  symmetricDifference<S extends string>(text: Text<S>): HashSet<T | string>;
  /** The elements of exactly one of the two. O(m log n) for m others. */
  symmetricDifference<U = T>(other: Iterable<U>): HashSet<T | U>;
  symmetricDifference<U = T>(other: Iterable<U>): HashSet<T | U> {
    return (this as HashSet<T | U>)._combine('symmetricDifference', other, true, false, true);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  isSubsetOf<S extends string>(text: Text<S> & Iterable<T>): boolean;
  /** Whether `other` has every element. O(m log n) for m others. */
  isSubsetOf(other: Iterable<T>): boolean;
  isSubsetOf(other: Iterable<T>): boolean {
    return this._isIn(this._alike('isSubsetOf', other));
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  isSupersetOf<S extends string>(text: Text<S> & Iterable<T>): boolean;
  /** Whether every item of `other` is an element. O(m log n) for m others. */
  isSupersetOf(other: Iterable<T>): boolean;
  isSupersetOf(other: Iterable<T>): boolean {
    return this._alike('isSupersetOf', other)._isIn(this);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  isDisjointFrom<S extends string>(text: Text<S> & Iterable<T>): boolean;
  /** Whether no item of `other` is an element. O(m log n) for m others. */
  isDisjointFrom(other: Iterable<T>): boolean;
  isDisjointFrom(other: Iterable<T>): boolean {
    return this._combine('isDisjointFrom', other, false, true, false).isEmpty;
  }

  /** The empty set with the same comparer. O(1). */
  clear(): HashSet<T> {
    return this._with(this._elements.clear());
  }

  /** A view that is a `ReadonlySet`, for code that asks for one. O(1). */
  asReadonlySet(): ReadonlySet<T> {
    return setView(this._elements);
  }

  /** A builder that starts with these elements. O(1). */
  toBuilder(): HashSetBuilder<T> {
    return HashSetBuilder._open(this);
  }

  /** Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost. */
  withBuilder(edit: (builder: HashSetBuilder<T>) => void): HashSet<T> {
    return editAndFreeze(this.toBuilder(), edit);
  }

  /** Whether `other` is a `HashSet` with the same comparer and elements. O(n), less the storage that they share. */
  equals(other: unknown): boolean {
    if (
      !isHashSet(other) ||
      other.size !== this.size ||
      !sameComparer(this._elements._comparer, other.comparer)
    )
      return false;
    return this.isSubsetOf(other as HashSet<T>);
  }

  /** A hash that agrees with `equals`. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((sum, value) => (sum + mix(mix(4, hashKey(value, this.comparer)), 0)) | 0, 4),
    );
  }

  /** @internal */
  _add(value: T, removeIfPresent: boolean): HashSet<T> {
    const elements = this._elements;
    const hash = hashKey(value, elements._comparer);
    const place = elements._place(hash, value);
    if (place) return removeIfPresent ? this._with(elements._delete(hash, value, place, elements)) : this;
    return this._with(elements._put(hash, value, undefined, storedKey(value, elements._comparer), elements));
  }

  /** @internal Keeps the elements that are only here, in both, or only in `other`, as the flags say. */
  _combine(method: string, other: Iterable<T>, left: boolean, shared: boolean, right: boolean): HashSet<T> {
    const rule = { left, shared, right, both: (mine: unknown): unknown => (shared ? mine : ABSENT) };
    return this._with(this._elements._combine(method, this._alike(method, other)._elements, rule));
  }

  /** @internal */
  _isIn(other: HashSet<T>): boolean {
    return this.size <= other.size && this._elements._matches(other._elements, () => true);
  }

  /** @internal */
  _isAlike(other: unknown): boolean {
    return other instanceof HashSet && this._elements._isAlike(other._elements);
  }

  /** @internal `items` as a set of this class and comparer: itself, if it is one. */
  _alike(method: string, items: Iterable<T>): HashSet<T> {
    if (this._isAlike(items)) return items as HashSet<T>;
    checkIterable(method, items);
    const builder = this.clear().toBuilder();
    builder._elements._feed(method, items, (item) => builder.add(item));
    return builder.freeze();
  }

  /** @internal */
  _with(elements: Dictionary<T, T>): HashSet<T> {
    return elements === this._elements ? this : HashSet._of(elements);
  }
}

let empty: object | undefined;

/** Whether `value` is a `HashSet`, from any copy of the package. O(1). */
export function isHashSet(value: unknown): value is HashSet<unknown> {
  return kindOf(value) === 'HashSet';
}
