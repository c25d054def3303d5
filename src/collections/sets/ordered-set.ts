import { type ComparerOptions, readComparer } from '../../equality/comparer';
import { refuseNew } from '../../support/arguments';
import { kindOf } from '../../support/values';
import { type BuilderOptions, reserve } from '../base/builder';
import { ORDERED_SET, type Traits } from '../base/protocol';
import { orderOf } from '../base/sort-by';
import { OrderedDictionary } from '../ordered-dictionary/ordered-dictionary';
import { IndexedSet } from './indexed-set';
import { OrderedSetBuilder } from './ordered-set-builder';
import { type SetKind, setOf } from './set-snapshot';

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
  static _empty<T>(method: string, options: ComparerOptions<T> | undefined): OrderedSet<T> {
    return setOf<OrderedSet<T>>(OrderedSet, OrderedDictionary._empty<T, T>(readComparer(method, options)));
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
  declare readonly [Symbol.toStringTag]: 'OrderedSet';

  /**
   * The set with `value` at `index`, which may be `size`. O(log n).
   * @throws Error if it is present, and RangeError if `index` is out of range.
   */
  insert(index: number, value: T): OrderedSet<T> {
    return this._with(this._elements.insert(index, value, this._elements._stored(value)));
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
  sort(compare?: (a: T, b: T) => number): OrderedSet<T> {
    return this._with(this._elements._reorder(orderOf('sort', this.toArray(), compare)));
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

  /** A builder that starts with these elements. O(1). */
  toBuilder(): OrderedSetBuilder<T> {
    return new OrderedSetBuilder(this);
  }

  /** @internal */
  get _traits(): Traits {
    return ORDERED_SET;
  }
}

/** Whether `value` is an `OrderedSet`, from any copy of the package. O(1). */
export function isOrderedSet(value: unknown): value is OrderedSet<unknown> {
  return kindOf(value) === 'OrderedSet';
}
