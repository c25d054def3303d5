import { type Compare, compareKeys, type CompareOptions, readOrder } from '../../equality/key-order';
import { checkSize, refuseNew } from '../../support/arguments';
import { type CollectionIterator, KEYS } from '../../support/iterator';
import { kindOf } from '../../support/values';
import { type BuilderOptions, reserve } from '../base/builder';
import { SORTED_SET, type Traits } from '../base/protocol';
import type { KeyRange } from '../sorted-dictionary/key-range';
import { SortedDictionary } from '../sorted-dictionary/sorted-dictionary';
import { IndexedSet } from './indexed-set';
import { type SetKind, setOf } from './set-snapshot';
import { SortedSetBuilder } from './sorted-set-builder';

interface SortedSetKind extends SetKind {
  readonly set: SortedSet<this['element']>;
}

/**
 * A persistent set that keeps its elements in order, and finds them by value, by position and by range. Two elements
 * that compare as equal are the same element. Without a `compare`, one that has no default order, such as a plain
 * object, is a `TypeError`.
 * @example
 * ```ts
 * SortedSet.of(1024, 360, 768).floor(800); // => 768
 * ```
 */
export class SortedSet<T> extends IndexedSet<T, SortedSetKind> {
  /** @internal */
  declare readonly _elements: SortedDictionary<T, T>;

  private constructor(elements: SortedDictionary<T, T>) {
    if (!(elements instanceof SortedDictionary)) refuseNew('SortedSet.from');
    super(elements);
  }

  /** @internal */
  static _empty<T>(method: string, options: CompareOptions<T> | undefined): SortedSet<T> {
    return setOf<SortedSet<T>>(SortedSet, SortedDictionary._empty<T, T>(readOrder(method, options)));
  }

  /** The empty set. O(1). */
  static empty<T = never>(options?: CompareOptions<T>): SortedSet<T> {
    return SortedSet._empty('SortedSet.empty', options);
  }

  /** A set of the arguments. O(n log n). */
  static of<T>(...items: T[]): SortedSet<T> {
    return SortedSet.from(items);
  }

  /**
   * A set of the items of any iterable. Of equal items the first stays. O(n) if they ascend, and otherwise
   * O(n log n). A `SortedSet` that has the `compare` asked for is returned as it is.
   */
  static from<T>(items: Iterable<T>, options?: CompareOptions<T>): SortedSet<T> {
    return SortedSet._empty('SortedSet.from', options)._alike('SortedSet.from', items);
  }

  /** An empty builder. O(capacity). */
  static builder<T>(options?: CompareOptions<T> & BuilderOptions): SortedSetBuilder<T> {
    return reserve(SortedSet._empty('SortedSet.builder', options).toBuilder(), options);
  }

  /** `'SortedSet'`. O(1). */
  declare readonly [Symbol.toStringTag]: 'SortedSet';

  /** The `compare` that it was made with, or `undefined` for the default. O(1). */
  get compare(): Compare<T> | undefined {
    return this._elements.compare;
  }

  /** How many elements are smaller than `value`, which need not be present. O(log n). */
  rank(value: T): number {
    return this._elements.rank(value);
  }

  /** The nearest element at or below `value`, or `undefined`. O(log n). */
  floor(value: T): T | undefined {
    return this._elements.floor(value)?.[0];
  }

  /** The nearest element at or above `value`, or `undefined`. O(log n). */
  ceiling(value: T): T | undefined {
    return this._elements.ceiling(value)?.[0];
  }

  /** The nearest element below `value`, or `undefined`. O(log n). */
  lower(value: T): T | undefined {
    return this._elements.lower(value)?.[0];
  }

  /** The nearest element above `value`, or `undefined`. O(log n). */
  higher(value: T): T | undefined {
    return this._elements.higher(value)?.[0];
  }

  /** Iterates from the highest element down. O(log n) to start, and O(n) in all. */
  reversed(): CollectionIterator<T> {
    return this._elements._iterate(KEYS, -1);
  }

  /** The elements from position `start` up to `end`, which are read as `Array` reads them. O(log n). */
  slice(start?: number, end?: number): SortedSet<T> {
    return this._with(this._elements.slice(start, end));
  }

  /** The elements that are at or above `from`, and below `to`. O(log n). */
  range(bounds: KeyRange<T>): SortedSet<T> {
    return this._with(this._elements.range(bounds));
  }

  /**
   * A set of what `mapper` makes of each element. O(n log n). The results may be of another type, so they get the
   * default order unless `options` has one, or every element maps to itself.
   */
  map<U>(mapper: (value: T, key: T) => U, options?: CompareOptions<U>): SortedSet<U> {
    return this._map(mapper, SortedSet._empty<U>('map', options));
  }

  /** A builder that starts with these elements. O(1). */
  toBuilder(): SortedSetBuilder<T> {
    return new SortedSetBuilder(this);
  }

  /** @internal */
  get _traits(): Traits {
    return SORTED_SET;
  }

  /** @internal Unless one set is far larger, reading the two side by side is quicker than a search for each element. */
  override _keep(theirs: this): this {
    if (theirs.size > 8 * this.size || this.size > 8 * theirs.size) return super._keep(theirs);
    const others = theirs.toArray();
    let next = 0;
    const isInTheirs = (element: T): boolean => {
      let order = -1;
      while (next < others.length && (order = compareKeys(others[next], element, this._elements._order)) < 0)
        next++;
      if (order === 0) next++;
      return order === 0;
    };
    return this._with(this._elements._filter(isInTheirs, true));
  }

  /** @internal Of equal items, a dictionary keeps the first key and the last value, so the keys are mapped over them. */
  override _collect(method: string, items: Iterable<T>): SortedDictionary<T, T> {
    if (Array.isArray(items)) checkSize(method, items.length);
    const entries = Array.from(items, (item) => [item, item] as const);
    return this._elements._alike(method, entries).map((_, key) => key);
  }
}

/** Whether `value` is a `SortedSet`, from any copy of the package. O(1). */
export function isSortedSet(value: unknown): value is SortedSet<unknown> {
  return kindOf(value) === 'SortedSet';
}
