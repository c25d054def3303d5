import { checkedOrder, checkOrdered, compare as ascending } from '../../equality/compare';
import { equals } from '../../equality/equals';
import type { Skip } from '../../trees/nodes/entry';
import { elementAt } from '../../trees/rrb/access';
import { slice } from '../../trees/rrb/edit';
import type { Node } from '../../trees/rrb/node';
import { findBackward, findForward, IndexIterator, toArray, TreeIterator } from '../../trees/rrb/traverse';
import { checkFunction } from '../../support/arguments';
import { isObject } from '../../support/values';
import { Container, fold } from '../base/container';
import type { CollectionIterator } from '../../support/iterator';
import { fromEitherEnd, toBound } from '../../support/positions';
import { SEQUENCE, type Traits } from '../base/protocol';

/** The reads that a `List` and a `ListBuilder` share. */
export abstract class ListReader<T> extends Container<number, T> {
  /** The element at `index`, or `undefined` for anything but an integer in range. O(log n). */
  abstract get(index: number): T | undefined;

  /** @internal All the elements as one tree, which will never change. */
  abstract _tree(): Node<T>;

  /** @internal */
  get _traits(): Traits {
    return SEQUENCE;
  }

  /** @internal */
  _walk(visit: (value: T, index: number) => unknown, skip?: Skip): boolean {
    return findForward(this._tree(), 0, visit, skip) >= 0;
  }

  /** The element at `index`, counting back from the end if it is negative, as on `Array`. O(log n). */
  at(index: number): T | undefined {
    return this.get(fromEitherEnd(index, this.size));
  }

  /** The first element, or `undefined`. O(log n). */
  first(): T | undefined {
    return this.get(0);
  }

  /** The last element, or `undefined`. O(log n). */
  last(): T | undefined {
    return this.get(this.size - 1);
  }

  /** The first index from `from` on whose element `equals` the value, or -1. O(n). */
  indexOf(value: T, from?: number): number {
    return this.findIndex((element) => equals(element, value), from);
  }

  /** The last index up to `from` whose element `equals` the value, or -1. O(n). */
  lastIndexOf(value: T, from?: number): number;
  lastIndexOf(value: T, ...from: (number | undefined)[]): number {
    const start = from.length > 0 ? fromEitherEnd(from[0], this.size) : Infinity;
    const searched = slice(this._tree(), 0, Math.min(start + 1, this.size));
    return findBackward(searched, (element) => equals(element, value));
  }

  /** Whether any element from `from` on `equals` the value. O(n). */
  includes(value: T, from?: number): boolean {
    return this.indexOf(value, from) >= 0;
  }

  /** The first index from `from` on whose element passes the test, or -1. O(n). */
  findIndex(predicate: (value: T, index: number) => unknown, from?: number): number {
    checkFunction('findIndex', predicate);
    return findForward(this._tree(), toBound(from, this.size), predicate);
  }

  /** The last element that passes the type guard, or `undefined`. O(n). */
  findLast<S extends T>(predicate: (value: T, index: number) => value is S): S | undefined;
  /** The last element that passes the test, or `undefined`. O(n). */
  findLast(predicate: (value: T, index: number) => unknown): T | undefined;
  findLast(predicate: (value: T, index: number) => unknown): T | undefined {
    checkFunction('findLast', predicate);
    const tree = this._tree();
    const index = findBackward(tree, predicate);
    return index < 0 ? undefined : elementAt(tree, index);
  }

  /** The last index whose element passes the test, or -1. O(n). */
  findLastIndex(predicate: (value: T, index: number) => unknown): number {
    checkFunction('findLastIndex', predicate);
    return findBackward(this._tree(), predicate);
  }

  /**
   * In a sorted list, the first index of `value`, or else `~index` of where it would go. O(log n) calls of
   * `compare(element, value)`, which by default is the order of `sort`.
   * @throws TypeError if there is no `compare`, and `value` has no default order.
   */
  binarySearch(value: T, compare?: (a: T, b: T) => number): number;
  /** `binarySearch` for a target of any type, such as the key by which the list is sorted. O(log n) calls. */
  binarySearch<Target>(target: Target, compare: (element: T, target: Target) => number): number;
  binarySearch(value: T, compare?: (a: T, b: T) => number): number {
    const index = this._bisect(value, checkedOrder('binarySearch', [], compare), false);
    if (isObject(value) && (compare ?? ascending) === ascending && this.get(index) !== value)
      checkOrdered('binarySearch', value);
    return index;
  }

  /** The first index whose element fails the test, or `size`, where all that pass come first. O(log n) calls of it. */
  partitionPoint(predicate: (value: T, index: number) => unknown): number {
    checkFunction('partitionPoint', predicate);
    const tree = this._tree();
    let low = 0;
    // `firstFailing`, spelled out: it meets many callbacks, which makes it half as fast.
    for (let high = tree.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (predicate(elementAt(tree, middle), middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** @internal The first index of `value`, or else `~index` of where it would go, which may be past its equals. */
  _bisect(value: T, compare: (a: T, b: T) => number, passesEquals: boolean): number {
    let isFound = false;
    const index = this.partitionPoint((element) => {
      // As in `sort`, `undefined` comes last and is never shown to `compare`.
      const order = (element === undefined || value === undefined ? ascending : compare)(element, value);
      if (order !== 0) return order < 0;
      isFound = !passesEquals;
      return passesEquals;
    });
    return isFound ? index : ~index;
  }

  /**
   * Folds the elements from last to first, starting from the last. O(n).
   * @throws TypeError if there are none.
   */
  reduceRight(reducer: (result: T, value: T, index: number) => T): T;
  /** Folds the elements from last to first, starting from `initial`. O(n). */
  reduceRight<R>(reducer: (result: R, value: T, index: number) => R, initial: R): R;
  reduceRight<R>(reducer: (result: R, value: T, index: number) => R, ...initial: R[]): R {
    return fold('reduceRight', (visit) => findBackward(this._tree(), visit), reducer, initial);
  }

  /** The elements as text, as `Array` joins them. O(n). */
  join(separator?: string): string {
    return this.toArray().join(separator);
  }

  /** A new array of the elements, which is the caller's to change. O(n). */
  toArray(): T[] {
    return toArray(this._tree());
  }

  /** The elements as an array, for `JSON.stringify`. O(n). */
  toJSON(): T[] {
    return this.toArray();
  }

  /** Iterates over the indices. O(n) in all. */
  keys(): CollectionIterator<number> {
    return new IndexIterator(this._tree(), false) as never;
  }

  /** Iterates over the elements. O(n) in all. */
  values(): CollectionIterator<T> {
    return new TreeIterator(this._tree()) as never;
  }

  /** Iterates over `[index, element]` pairs. O(n) in all. */
  entries(): CollectionIterator<[number, T]> {
    return new IndexIterator(this._tree(), true) as never;
  }

  /** Iterates over the elements. O(n) in all. */
  [Symbol.iterator](): CollectionIterator<T> {
    return new TreeIterator(this._tree()) as never;
  }
}
