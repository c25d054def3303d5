import { checkSortable, compare as ascending } from '../../equality/compare';
import { type ComparerOptions, hashKey, readComparer, storedKey } from '../../equality/comparer';
import { cachedHash, mix } from '../../equality/hash';
import { refuseNew } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { tagOf, unmask } from '../../support/unmasking';
import { type BuilderOptions, editAndFreeze, reserve } from '../base/builder';
import { ORDERED_SET, type Traits } from '../base/protocol';
import { OrderedDictionary } from '../ordered-dictionary/ordered-dictionary';
import { addHashed } from './add-hashed';
import { IndexedSet } from './indexed-set';
import { OrderedSetBuilder } from './ordered-set-builder';
import type { SetKind } from './set-snapshot';

interface OrderedSetKind extends SetKind {
  readonly set: OrderedSet<this['element']>;
}

/**
 * A persistent set that is also a list: elements keep the order in which they were added, and are reached by position
 * too. Set algebra keeps this set's order, and puts new elements at the end.
 * @example
 * ```ts
 * OrderedSet.of('inbox', 'sent').add('inbox').move(1, 0).toArray(); // => ['sent', 'inbox']
 * ```
 */
export class OrderedSet<T> extends IndexedSet<T, OrderedSetKind> {
  /** @internal */
  declare readonly _elements: OrderedDictionary<T, T>;

  private constructor(elements: OrderedDictionary<T, T>) {
    if (!(elements instanceof OrderedDictionary)) refuseNew('OrderedSet.from');
    super(elements);
  }

  /** @internal */
  static _of<T>(elements: OrderedDictionary<T, T>): OrderedSet<T> {
    if (elements.size > 0 || elements._comparer) return new OrderedSet(elements);
    return (empty ??= Object.freeze(new OrderedSet<unknown>(elements))) as OrderedSet<T>;
  }

  /** @internal */
  static _empty<T>(method: string, options: ComparerOptions<T> | undefined): OrderedSet<T> {
    return OrderedSet._of(OrderedDictionary._empty<T, T>(readComparer(method, options)));
  }

  /** The empty set. O(1). */
  static empty<T = never>(options?: ComparerOptions<T>): OrderedSet<T> {
    return OrderedSet._empty('OrderedSet.empty', options);
  }

  /** A set of the arguments. O(n). */
  static of<T>(...items: T[]): OrderedSet<T> {
    return OrderedSet.from(items);
  }

  /**
   * A set of the items of any iterable, each where it first occurs. O(n), or O(1) for an `OrderedSet` that has the
   * comparer asked for.
   */
  static from<T>(items: Iterable<T>, options?: ComparerOptions<T>): OrderedSet<T> {
    return OrderedSet._empty('OrderedSet.from', options)._alike('OrderedSet.from', items);
  }

  /** An empty builder. O(capacity). */
  static builder<T>(options?: ComparerOptions<T> & BuilderOptions): OrderedSetBuilder<T> {
    return reserve(OrderedSet._empty('OrderedSet.builder', options).toBuilder(), options);
  }

  /** `'OrderedSet'`. O(1). */
  get [Symbol.toStringTag](): 'OrderedSet' {
    return tagOf(this, 'OrderedSet');
  }

  /** @internal */
  set [Symbol.toStringTag](_: unknown) {
    unmask(this, this._elements._isCopyable());
  }

  /**
   * The set with `value` at `index`, which may be `size`. O(log n).
   * @throws Error if it is present, and RangeError if `index` is out of range.
   */
  insert(index: number, value: T): OrderedSet<T> {
    return this._with(this._elements.insert(index, value, storedKey(value, this._elements._comparer)));
  }

  /** The set with the element at `from` moved, so that it ends up at `to`. O(log n). */
  move(from: number, to: number): OrderedSet<T> {
    return this._with(this._elements.move(from, to));
  }

  /** The elements from `start` up to `end`, which are read as `Array` reads them. O(elements kept × log n). */
  slice(start?: number, end?: number): OrderedSet<T> {
    return this._with(this._elements.slice(start, end));
  }

  /**
   * The elements in a stable order. O(n log n).
   * @throws TypeError if there is no `compare`, and an element has no default order.
   */
  sort(compare: (a: T, b: T) => number = ascending): OrderedSet<T> {
    checkSortable('sort', compare, this.toArray());
    return this.sortBy((value) => value, compare);
  }

  /**
   * The elements in the stable order of what `keyOf` gives, once for each. O(n log n).
   * @throws TypeError if there is no `compare`, and what it gives has no default order.
   */
  sortBy<By>(keyOf: (value: T, key: T) => By, compare?: (a: By, b: By) => number): OrderedSet<T> {
    return this._with(this._elements.sortBy(keyOf, compare));
  }

  /** The elements from last to first. O(n log n). */
  reverse(): OrderedSet<T> {
    return this._with(this._elements.reverse());
  }

  /**
   * A set of what `mapper` makes of each element, in order. O(n). The results may be of another type, so they get the
   * default comparer unless `options` has one, or every element maps to itself.
   */
  map<U>(mapper: (value: T, key: T) => U, options?: ComparerOptions<U>): OrderedSet<U> {
    return this._map(mapper, OrderedSet._empty<U>('map', options));
  }

  /** A hash that agrees with `equals`. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () =>
      this.reduce((state, value) => mix(state + 1, hashKey(value, this.comparer)), 6),
    );
  }

  /** A builder that starts with these elements. O(1). */
  toBuilder(): OrderedSetBuilder<T> {
    return OrderedSetBuilder._open(this);
  }

  /** Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost. */
  withBuilder(edit: (builder: OrderedSetBuilder<T>) => void): OrderedSet<T> {
    return editAndFreeze(this.toBuilder(), edit);
  }

  /** @internal */
  get _traits(): Traits {
    return ORDERED_SET;
  }

  /** @internal */
  _with(elements: OrderedDictionary<T, T>): this {
    return elements === this._elements ? this : (OrderedSet._of(elements) as this);
  }

  /** @internal */
  _add(value: T, removeIfPresent: boolean): OrderedSet<T> {
    return this._with(addHashed(this._elements, value, removeIfPresent));
  }
}

let empty: object | undefined;

/** Whether `value` is an `OrderedSet`, from any copy of the package. O(1). */
export function isOrderedSet(value: unknown): value is OrderedSet<unknown> {
  return kindOf(value) === 'OrderedSet';
}
