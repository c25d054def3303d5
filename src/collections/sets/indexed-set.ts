import type { IndexedDictionary } from '../keyed/indexed-dictionary';
import { type SetIn, type SetKind, SetSnapshot } from './set-snapshot';

/** What the two sets whose elements have positions share. */
export abstract class IndexedSet<T, Kind extends SetKind> extends SetSnapshot<T, Kind> {
  /** @internal */
  declare readonly _elements: IndexedDictionary<T, T>;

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
   * The set without the element at `index`. O(log n).
   * @throws RangeError if there is none.
   */
  removeAt(index: number): SetIn<Kind, T> {
    return this._with(this._elements.removeAt(index));
  }

  /** @internal It looks up each of `other`, so the cost does not grow with the elements that are only here. */
  _combine(
    method: string,
    other: Iterable<T>,
    left: boolean,
    shared: boolean,
    right: boolean,
  ): SetIn<Kind, T> {
    const theirs = this._alike(method, other);
    if (!left) return this._keep(theirs);
    if (this.size === 0 && right && theirs.size > 0) return theirs;
    const elements = this._elements;
    if (shared) return this._with(elements._merge(method, theirs._elements, (mine) => mine));
    if (!right) return this._with(elements.removeKeys(theirs));
    const builder = elements.toBuilder();
    for (const element of theirs) if (!builder.remove(element)) builder.set(element, element);
    return this._with(builder.freeze());
  }

  /** @internal The elements that `theirs` has too, in this set's order. */
  _keep(theirs: this): this {
    if (this.size <= theirs.size)
      return this._with(this._elements._filter((element) => theirs.has(element), true));
    const positions = Int32Array.from(theirs, (element) => this.indexOf(element)).sort();
    const found = positions.filter((index) => index >= 0);
    const elements = Array.from(found, (index) => this.getAt(index) as T);
    return this._alike('intersection', elements);
  }

  /** @internal */
  _isIn(other: this): boolean {
    return this.size <= other.size && this.every((element) => other.has(element));
  }
}
