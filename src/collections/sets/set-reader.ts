import type { KeyComparer } from '../../equality/comparer';
import type { Skip } from '../../trees/nodes/entry';
import type { KeyedReader } from '../keyed/keyed-reader';
import { Container } from '../base/container';
import type { CollectionIterator } from '../../support/iterator';

/** The reads that all sets and their builders share. As on `Set`, callbacks get each element twice. */
export abstract class SetReader<T> extends Container<T, T> {
  /** @internal A dictionary that maps each element to itself. */
  abstract readonly _elements: KeyedReader<T, T>;

  /** The comparer that it was made with. It is `undefined` for the default, and for sorted elements. O(1). */
  get comparer(): KeyComparer<T> | undefined {
    return this._elements.comparer;
  }

  /** Whether `value` is an element. O(log n). */
  has(value: T): boolean {
    return this._elements.has(value);
  }

  /** Iterates over the elements. O(n) in all. */
  keys(): CollectionIterator<T> {
    return this._elements.keys();
  }

  /** Iterates over the elements. O(n) in all. */
  values(): CollectionIterator<T> {
    return this._elements.keys();
  }

  /** Iterates over `[element, element]` pairs, as on `Set`. O(n) in all. */
  entries(): CollectionIterator<[T, T]> {
    return this._elements.entries();
  }

  /** Iterates over the elements. O(n) in all. */
  [Symbol.iterator](): CollectionIterator<T> {
    return this._elements.keys();
  }

  /** A new array of the elements, which is the caller's to change. O(n). */
  toArray(): T[] {
    return this._elements.mapToArray((value) => value);
  }

  /** The elements as an array, for `JSON.stringify`. O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** @internal */
  _walk(visit: (value: T, key: T) => unknown, skip?: Skip): boolean {
    return this._elements._walk(visit, skip);
  }
}
