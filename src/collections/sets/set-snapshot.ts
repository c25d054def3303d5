import { storedKey } from '../../equality/comparer';
import { checkFunction, checkIterable, describe, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import type { Text } from '../../support/text-type';
import { sameKeying, traitsOf } from '../base/protocol';
import type { KeyedSnapshot } from '../keyed/keyed-snapshot';
import { SetReader } from './set-reader';
import { setView } from './set-view';

/** Stands for a class of sets, whatever their elements. TypeScript has no other way to pass on a generic class. */
export interface SetKind {
  readonly element: unknown;
  readonly set: unknown;
}

/** The set of `T` in the class that `Kind` stands for. */
export type SetIn<Kind extends SetKind, T> = (Kind & { readonly element: T })['set'];

/**
 * The three sets. Each is a dictionary from every element to itself, and has that dictionary's order and costs.
 * Set algebra takes any iterable but a map, and compares its items as this set compares its own.
 */
export abstract class SetSnapshot<T, Kind extends SetKind> extends SetReader<T> {
  /** How many elements there are. O(1). */
  declare readonly size: number;
  /** @internal */
  declare readonly _elements: KeyedSnapshot<T, T>;

  /** @internal */
  protected constructor(elements: KeyedSnapshot<T, T>) {
    super();
    this.size = elements.size;
    this._elements = elements;
  }

  /** @internal A set of this class that is made of such a dictionary. */
  abstract _with(elements: KeyedSnapshot<T, T>): this;

  /** @internal */
  abstract _add(value: T, removeIfPresent: boolean): SetIn<Kind, T>;

  /** @internal Keeps the elements that are only here, in both, or only in `other`, as the flags say. */
  abstract _combine(
    method: string,
    other: Iterable<T>,
    left: boolean,
    shared: boolean,
    right: boolean,
  ): SetIn<Kind, T>;

  /** @internal */
  abstract _isIn(other: this): boolean;

  /** The set with `value` in it. An equal element that is present stays. O(log n). */
  add(value: T): SetIn<Kind, T> {
    return this._add(value, false);
  }

  /** The set without `value`. O(log n). */
  remove(value: T): SetIn<Kind, T> {
    return this._with(this._elements.remove(value));
  }

  /** The set with `value` removed if it is present, and added if not. O(log n). */
  toggle(value: T): SetIn<Kind, T> {
    return this._add(value, true);
  }

  /** The set without the elements that pass the test. O(n), or O(n log n) in an `OrderedSet`. */
  removeAll(predicate: (value: T, key: T) => unknown): SetIn<Kind, T> {
    return this._with(this._elements.removeAll(predicate));
  }

  /** The elements that pass the type guard. O(n), or O(n log n) in an `OrderedSet`. */
  filter<S extends T>(predicate: (value: T, key: T) => value is S): SetIn<Kind, S>;
  /** The elements that pass the test. O(n), or O(n log n) in an `OrderedSet`. */
  filter(predicate: (value: T, key: T) => unknown): SetIn<Kind, T>;
  filter(predicate: (value: T, key: T) => unknown): SetIn<Kind, T> {
    checkFunction('filter', predicate);
    return this._with(this._elements._filter(predicate, true));
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  union<S extends string>(text: Text<S>): SetIn<Kind, T | string>;
  /** The elements of either. O(m log n) for m others. */
  union<U = T>(other: Iterable<U>): SetIn<Kind, T | U>;
  union<U = T>(other: Iterable<U>): SetIn<Kind, T | U> {
    return this._combine('union', other as Iterable<never>, true, true, true);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  intersection<S extends string>(text: Text<S> & Iterable<T>): SetIn<Kind, T>;
  /** The elements that `other` has too. O(m log n) for m others. */
  intersection(other: Iterable<T>): SetIn<Kind, T>;
  intersection(other: Iterable<T>): SetIn<Kind, T> {
    return this._combine('intersection', other, false, true, false);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  difference<S extends string>(text: Text<S> & Iterable<T>): SetIn<Kind, T>;
  /** The elements that `other` does not have. O(m log n) for m others. */
  difference(other: Iterable<T>): SetIn<Kind, T>;
  difference(other: Iterable<T>): SetIn<Kind, T> {
    return this._combine('difference', other, true, false, false);
  }

  /** @deprecated A string is split into its characters. To pass it whole, put it in an array. */
  symmetricDifference<S extends string>(text: Text<S>): SetIn<Kind, T | string>;
  /** The elements of exactly one of the two. O(m log n) for m others. */
  symmetricDifference<U = T>(other: Iterable<U>): SetIn<Kind, T | U>;
  symmetricDifference<U = T>(other: Iterable<U>): SetIn<Kind, T | U> {
    return this._combine('symmetricDifference', other as Iterable<never>, true, false, true);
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
    return (this._combine('isDisjointFrom', other, false, true, false) as this).isEmpty;
  }

  /** The empty set with the same comparer or `compare`. O(1). */
  clear(): SetIn<Kind, T> {
    return this._with(this._elements.clear());
  }

  /** A view that is a `ReadonlySet`, for code that asks for one. O(1). */
  asReadonlySet(): ReadonlySet<T> {
    return setView(this._elements);
  }

  /**
   * Whether `other` is of the same kind, with the same comparer or `compare`, and the same elements; for an
   * `OrderedSet`, in the same order. O(n), less the storage that they share.
   */
  equals(other: unknown): boolean {
    if (kindOf(other) !== kindOf(this)) return false;
    const that = other as this;
    if (that.size !== this.size || !sameKeying(this, that)) return false;
    return this._elements._matches(this._alike('equals', that)._elements, () => true);
  }

  /** @internal What `mapper` makes of each element, in a set like `empty`. */
  _map<U, Result extends SetSnapshot<U, Kind>>(mapper: (value: T, key: T) => U, empty: Result): Result {
    checkFunction('map', mapper);
    const self = this as unknown as Result;
    const results: U[] = [];
    let isIdentity = true;
    this.forEach((value) => {
      const result = mapper(value, value);
      results.push(result);
      isIdentity &&= Object.is(result, value);
    });
    if (isIdentity && sameKeying(empty, {})) return self;
    const mapped = empty._alike('map', results);
    const isSame =
      mapped.size === this.size &&
      self._isAlike(mapped) &&
      self._elements._matches(mapped._elements, Object.is);
    return isSame ? self : mapped;
  }

  /** @internal Whether `other` has trees that this one's can be combined with. */
  _isAlike(other: unknown): boolean {
    return other instanceof SetSnapshot && this._elements._isAlike(other._elements);
  }

  /** @internal `items` as a set of this class and comparer: itself, if it is one. */
  _alike(method: string, items: Iterable<T>): this {
    if (this._isAlike(items)) return items as this;
    checkIterable(method, items);
    // The algebra of `Set` reads a Map's keys, and this would read its pairs. A set may still be made from those.
    if (!method.endsWith('.from') && (traitsOf(items)?.shape === 'map' || describe(items) === '[object Map]'))
      wrongArgument(method, 'items', "a map's keys(), values() or entries(), and not the map", items);
    return this._with(this._collect(method, items));
  }

  /** @internal The dictionary for a set of `items`. Of equal ones, the first stays. */
  _collect(method: string, items: Iterable<T>): KeyedSnapshot<T, T> {
    const builder = this._elements.clear()._open();
    builder._feed(method, items, (item) => builder.tryAdd(item, storedKey(item, builder._comparer)));
    return builder.freeze();
  }
}
