import type { Compare } from '../../equality/key-order';
import type { CollectionIterator } from '../../support/iterator';
import type { SortedDictionaryBuilder } from '../sorted-dictionary/sorted-dictionary-builder';
import type { SortedSet } from './sorted-set';
import { IndexedSetBuilder } from './indexed-set-builder';

/**
 * A sorted set that is edited in place, and frozen into `SortedSet` snapshots as often as needed.
 * No write ever reaches a snapshot.
 */
export class SortedSetBuilder<T> extends IndexedSetBuilder<T, SortedSet<T>> {
  /** @internal */
  declare readonly _elements: SortedDictionaryBuilder<T, T>;

  /** `'SortedSetBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'SortedSetBuilder' {
    return 'SortedSetBuilder';
  }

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

  /** Iterates from the highest element down. O(n) in all. */
  reversed(): CollectionIterator<T> {
    return this.freeze().reversed();
  }
}
