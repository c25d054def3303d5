import { cachedHash } from '../../equality/hash';
import { checkFunction, checkIterable } from '../../support/arguments';
import { kindOf } from '../../support/values';
import { editAndFreeze } from '../base/builder';
import { hasDefaultKeying, type Keying } from '../base/protocol';
import { checkKeys } from '../keyed/fields';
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
 * Set algebra takes any iterable but a map or a string, and compares its items as this set compares its own.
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

  /** A builder that starts with these elements. O(1). */
  abstract toBuilder(): unknown;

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

  /** The elements of either. O(m log n) for m others. */
  union<U = T>(other: Iterable<U> & object): SetIn<Kind, T | U> {
    return this._combine('union', other as Iterable<never>, true, true, true);
  }

  /** The elements that `other` has too. O(m log n) for m others. */
  intersection(other: Iterable<T> & object): SetIn<Kind, T> {
    return this._combine('intersection', other, false, true, false);
  }

  /** The elements that `other` does not have. O(m log n) for m others. */
  difference(other: Iterable<T> & object): SetIn<Kind, T> {
    return this._combine('difference', other, true, false, false);
  }

  /** The elements of exactly one of the two. O(m log n) for m others. */
  symmetricDifference<U = T>(other: Iterable<U> & object): SetIn<Kind, T | U> {
    return this._combine('symmetricDifference', other as Iterable<never>, true, false, true);
  }

  /** Whether `other` has every element. O(m log n) for m others. */
  isSubsetOf(other: Iterable<T> & object): boolean {
    return this._isIn(this._alike('isSubsetOf', other));
  }

  /** Whether every item of `other` is an element. O(m log n) for m others. */
  isSupersetOf(other: Iterable<T> & object): boolean {
    return this._alike('isSupersetOf', other)._isIn(this);
  }

  /** Whether no item of `other` is an element. O(m log n) for m others. */
  isDisjointFrom(other: Iterable<T> & object): boolean {
    return (this._combine('isDisjointFrom', other, false, true, false) as this).isEmpty;
  }

  /** The empty set with the same comparer or `compare`. O(1). */
  clear(): SetIn<Kind, T> {
    return this._with(this._elements.clear());
  }

  /** Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost. */
  withBuilder(edit: (builder: ReturnType<this['toBuilder']>) => void): SetIn<Kind, T> {
    return editAndFreeze(this.toBuilder() as never, edit);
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
    return kindOf(other) === kindOf(this) && this._elements._equals((other as this)._elements, () => true);
  }

  /** A hash that agrees with `equals`. With a `compare` it covers only the size. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () => this._elements._hashEntries(() => 0));
  }

  /** @internal A set of this class that is made of such a dictionary. */
  _with(elements: KeyedSnapshot<T, T>): this {
    return elements === this._elements ? this : setOf<this>(this.constructor, elements);
  }

  /** @internal `add` and `toggle`, in one lookup. */
  _add(value: T, removeIfPresent: boolean): this {
    const elements = this._elements;
    const lead = elements._seek(value);
    const place = elements._place(lead, value);
    if (!place) return this._with(elements._put(lead, value, place, elements._stored(value), elements));
    return removeIfPresent ? this._with(elements._delete(lead, value, place, elements)) : this;
  }

  /** @internal */
  _isCopyable(): boolean {
    return this._elements._isCopyable();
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
    if (isIdentity && hasDefaultKeying(empty)) return self;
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
    (method.endsWith('.from') ? checkIterable : checkKeys)(method, items, 'items');
    return this._with(this._collect(method, items));
  }

  /** @internal The dictionary for a set of `items`. Of equal ones, the first stays. */
  _collect(method: string, items: Iterable<T>): KeyedSnapshot<T, T> {
    const builder = this._elements.clear().toBuilder();
    builder._feed(method, items, (item) => builder.tryAdd(item, builder._stored(item)));
    return builder.freeze();
  }
}

/** The empty set that the whole process shares, for each dictionary that it shares. */
const empties = /* @__PURE__ */ new WeakMap<object, object>();

/** @internal The set of the class `type` that is made of `elements`. */
export function setOf<S>(type: { prototype: S }, elements: Pick<KeyedSnapshot<unknown, unknown>, 'size'>): S {
  const Type = type as unknown as new (elements: object) => S & object;
  if (elements.size > 0 || !hasDefaultKeying(elements as Keying)) return new Type(elements);
  if (!empties.has(elements)) empties.set(elements, Object.freeze(new Type(elements)));
  return empties.get(elements) as S;
}
