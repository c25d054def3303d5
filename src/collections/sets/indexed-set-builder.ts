import type { KeyedBuilder } from '../keyed/keyed-builder';
import type { KeyedSnapshot } from '../keyed/keyed-snapshot';
import { SetBuilder } from './set-builder';
import type { SetReader } from './set-reader';

/** What the builders of the two sets whose elements have positions share. */
export abstract class IndexedSetBuilder<T, S extends SetReader<T>> extends SetBuilder<T, S> {
  /** @internal */
  declare readonly _elements: KeyedBuilder<T, T, KeyedSnapshot<T, T>> & {
    indexOf(key: T): number;
    getAt(index: number): T | undefined;
    removeAt(index: number): unknown;
  };

  /** The position of `value`, or -1. O(log n). */
  indexOf(value: T): number {
    return this._elements.indexOf(value);
  }

  /** The element at `index`, or `undefined` for anything but an integer in range. O(log n). */
  getAt(index: number): T | undefined {
    return this._elements.getAt(index);
  }

  /** The first element, or `undefined`. O(log n). */
  first(): T | undefined {
    return this.getAt(0);
  }

  /** The last element, or `undefined`. O(log n). */
  last(): T | undefined {
    return this.getAt(this.size - 1);
  }

  /**
   * Removes the element at `index`. O(log n).
   * @throws RangeError if there is none.
   */
  removeAt(index: number): this {
    this._elements.removeAt(index);
    return this;
  }
}
