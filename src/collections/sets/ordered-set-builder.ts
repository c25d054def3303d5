import type { OrderedDictionaryBuilder } from '../ordered-dictionary/ordered-dictionary-builder';
import type { IndexedTryAddResult } from '../ordered-dictionary/results';
import type { OrderedSet } from './ordered-set';
import { IndexedSetBuilder } from './indexed-set-builder';

/**
 * An ordered set that is edited in place, and frozen into `OrderedSet` snapshots as often as needed.
 * No write ever reaches a snapshot.
 */
export class OrderedSetBuilder<T> extends IndexedSetBuilder<T, OrderedSet<T>> {
  /** @internal */
  declare readonly _elements: OrderedDictionaryBuilder<T, T>;

  /** `'OrderedSetBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'OrderedSetBuilder' {
    return 'OrderedSetBuilder';
  }

  /** Adds `value` at the end unless an equal element is present, and gives the one now stored and its index. O(log n). */
  override tryAdd(value: T): IndexedTryAddResult<T> {
    return this._elements.tryAdd(value, this._elements._stored(value));
  }

  /**
   * Adds `value` at `index`, which may be `size`. O(log n).
   * @throws Error if it is present, and RangeError if `index` is out of range.
   */
  insert(index: number, value: T): this {
    return this._edit((set) => set.insert(index, value));
  }

  /** Moves the element at `from` so that it ends up at `to`. O(log n). */
  move(from: number, to: number): this {
    return this._edit((set) => set.move(from, to));
  }

  /** Sorts stably. O(n log n). If `compare` throws, nothing moves; it may not write to the builder. */
  sort(compare?: (a: T, b: T) => number): this {
    return this._edit((set) => set.sort(compare));
  }

  /** Sorts as the snapshot's `sortBy` does. O(n log n). If a callback throws, nothing moves; it may not write to the builder. */
  sortBy<By>(keyOf: (value: T, key: T) => By, compare?: (a: By, b: By) => number): this {
    return this._edit((set) => set.sortBy(keyOf, compare));
  }

  /** Reverses the order. O(n log n). */
  reverse(): this {
    return this._edit((set) => set.reverse());
  }
}
