import { fromPages } from '../../trees/rrb/build';
import type { Node } from '../../trees/rrb/node';
import {
  checkCount,
  checkFunction,
  checkIndex,
  checkItems,
  checkSize,
  isIndex,
} from '../../support/arguments';
import { MAX_CAPACITY } from '../../support/limits';
import { checkUnlocked, type Ref, transact } from '../base/builder';
import { PagedArray } from '../../trees/nodes/paged-array';
import type { List } from './list';
import { ListReader } from './list-reader';

/**
 * A list that is edited in place, and frozen into `List` snapshots as often as needed. No write ever
 * reaches a snapshot. A write at an index that is out of range throws a `RangeError`.
 */
export class ListBuilder<T> extends ListReader<T> {
  // The elements are those of `_list` and then those of `_appended`.

  /** @internal Private to the builder until it is frozen, as `set` writes into its tree. */
  declare _list: List<T>;
  /** @internal The tree of `_list` before any such write: see Note [Ownership]. */
  declare _shared: Node<T>;
  /** @internal */
  declare _appended: PagedArray<T>;
  /** @internal The capacity that the user asked for, which removals must not eat into. */
  declare _reserved: number;
  /** @internal */
  declare _locked: boolean;

  /** @internal */
  constructor(list: List<T>) {
    super();
    this._list = list;
    this._shared = list._root;
    this._appended = new PagedArray();
    this._reserved = 0;
    this._locked = false;
  }

  /** `'ListBuilder'`. O(1). */
  get [Symbol.toStringTag](): 'ListBuilder' {
    return 'ListBuilder';
  }

  /** How many elements there are. O(1). */
  get size(): number {
    return this._list.size + this._appended.length;
  }

  /** The size that `push` can reach without allocating. O(1). */
  get capacity(): number {
    return this._list.size + this._appended.capacity;
  }

  /** Reserves room for `capacity` elements in all, up to 2^26, and gives the capacity. O(room added). */
  ensureCapacity(capacity: number): number {
    checkUnlocked(this);
    checkCount('ensureCapacity', 'capacity', capacity, MAX_CAPACITY);
    this._reserved = Math.max(this._reserved, capacity);
    this._appended.reserve(capacity - this._list.size);
    return this.capacity;
  }

  /** Gives up the reserved room, so that `capacity` is `size`. Costs a `freeze`. */
  trimExcess(): this {
    checkUnlocked(this);
    this._reserved = 0;
    this.freeze();
    this._appended = new PagedArray();
    return this;
  }

  /** A snapshot of the elements. Costs no more than the edits since the last one. The builder stays usable. */
  freeze(): List<T> {
    const { _list: list, _appended: appended } = this;
    this._adopt(appended.length > 0 ? list._splice('push', list.size, list.size, fromPages(appended)) : list);
    return this._list;
  }

  /** An independent builder with the same elements and no reserved room. Costs a `freeze`. */
  clone(): ListBuilder<T> {
    return new ListBuilder(this.freeze());
  }

  /** The element at `index`, or `undefined` for anything but an integer in range. O(log n). */
  get(index: number): T | undefined {
    if (!isIndex(index, this.size)) return undefined;
    return index < this._list.size ? this._list.get(index) : this._appended.at(index - this._list.size);
  }

  /** A reference to whichever element is at `index`, now and later. O(1). */
  itemRef(index: number): Ref<T> {
    checkIndex('itemRef', index, this.size);
    return new ItemRef(this, index);
  }

  /** Puts `value` at `index`. O(log n). */
  set(index: number, value: T): this {
    checkUnlocked(this);
    checkIndex('set', index, this.size);
    const list = this._list;
    if (index >= list.size) this._appended.set(index - list.size, value);
    else if (isIndex(index - list._frontSize, list._root.length))
      this._list = list._assign(index, value, this._shared);
    else this._adopt(list.set(index, value));
    return this;
  }

  /** Replaces the element at `index` with what `updater` makes of it. O(log n). */
  update(index: number, updater: (value: T, index: number) => T): this {
    checkIndex('update', index, this.size);
    checkFunction('update', updater);
    return this.set(index, updater(this.get(index) as T, index));
  }

  /** Adds `items` at the end. O(1) for each. */
  push(...items: T[]): this {
    checkUnlocked(this);
    checkSize('push', this.size + items.length);
    // An array that is only ever indexed need not be made at all.
    if (items.length === 1) this._appended.push(items[0]);
    else for (let i = 0; i < items.length; i++) this._appended.push(items[i]);
    return this;
  }

  /** Adds the items of an iterable at the end: all of them, or none if it throws. O(items), or O(log n) for a `List`. */
  addRange(items: Iterable<T> & object): this {
    checkUnlocked(this);
    checkItems('addRange', items);
    if (!Array.isArray(items)) return this.insertRange(this.size, items);
    checkSize('addRange', this.size + items.length);
    const { size } = this;
    try {
      for (let i = 0; i < items.length; i++) this._appended.push(items[i] as T);
    } catch (error) {
      // A getter that has read the builder has also frozen it, so the items may be in either part.
      this._adopt(this.freeze().slice(0, size));
      throw error;
    }
    return this;
  }

  /** Removes the last element and gives it, or `undefined` if there is none. Effectively O(1). */
  pop(): T | undefined {
    checkUnlocked(this);
    const last = this.last();
    if (this._appended.length > 0) this._appended.truncate(this._appended.length - 1);
    else this._adopt(this._list.pop());
    return last;
  }

  /** Adds `items` at the start. Effectively O(1) for each. */
  unshift(...items: T[]): this {
    checkUnlocked(this);
    checkSize('unshift', this.size + items.length);
    this._adopt(items.length === 1 ? this._list.unshift(items[0]) : this._list.insertRange(0, items));
    return this;
  }

  /** Removes the first element and gives it, or `undefined` if there is none. Effectively O(1). */
  shift(): T | undefined {
    checkUnlocked(this);
    const first = this.first();
    this._adopt((this._list.size > 0 ? this._list : this.freeze()).shift());
    return first;
  }

  /** Puts `value` in at `index`, which may be `size`. O(log n). */
  insert(index: number, value: T): this {
    return index === this.size ? this.push(value) : transact(this, (list) => list.insert(index, value));
  }

  /** Puts `items` in at `index`, which may be `size`. O(log n), plus the items unless they are a `List`. */
  insertRange(index: number, items: Iterable<T> & object): this {
    return transact(this, (list) => list.insertRange(index, items));
  }

  /** Removes the element at `index` and gives it. O(log n). */
  removeAt(index: number): T {
    const value = this.get(index);
    transact(this, (list) => list.removeAt(index));
    return value as T;
  }

  /** Removes `count` elements from `index` on, all of which must exist. O(log n). */
  removeRange(index: number, count: number): this {
    return transact(this, (list) => list.removeRange(index, count));
  }

  /** Removes the first element that `equals` the value, and tells whether there was one. O(n). */
  remove(value: T): boolean {
    return this.size > transact(this, (list) => list.remove(value)).size;
  }

  /**
   * Removes the elements that pass the test, and tells how many. O(n), in one pass. If `predicate` throws,
   * nothing is removed; it may read the builder but not write to it.
   */
  removeAll(predicate: (value: T, index: number) => unknown): number {
    return this.size - transact(this, (list) => list.removeAll(predicate)).size;
  }

  /** Replaces a range with `items`, reading its arguments as `Array` does. O(log n), plus the items. */
  splice(start: number, deleteCount?: number, ...items: T[]): this;
  splice(...args: unknown[]): this {
    return transact(this, (list) => list._spliceAsArray(args));
  }

  /** Moves the element at `from` so that it ends up at `to`. Costs what `List.move` costs. */
  move(from: number, to: number): this {
    return transact(this, (list) => list.move(from, to));
  }

  /** Sorts as `List.sort` does. O(n log n). If `compare` throws, nothing moves; it may not write to the builder. */
  sort(compare?: (a: T, b: T) => number): this {
    return transact(this, (list) => list.sort(compare));
  }

  /** Sorts as the snapshot's `sortBy` does. O(n log n). If a callback throws, nothing moves; it may not write to the builder. */
  sortBy<By>(keyOf: (value: T, index: number) => By, compare?: (a: By, b: By) => number): this {
    return transact(this, (snapshot) => snapshot.sortBy(keyOf, compare));
  }

  /** Puts `value` into a sorted list, after any elements that compare equal to it. O(log n) calls of `compare`. */
  insertSorted(value: T, compare?: (a: T, b: T) => number): this {
    return transact(this, (list) => list.insertSorted(value, compare));
  }

  /** Reverses the order. O(n). */
  reverse(): this {
    return transact(this, (list) => list.reverse());
  }

  /** Removes every element. Costs a `freeze`. */
  clear(): this {
    return transact(this, (list) => list.clear());
  }

  /** @internal */
  _tree(): Node<T> {
    return this.freeze()._tree();
  }

  /** @internal Also follows each change of shape, after which the two trees could not be walked in step. */
  _adopt(list: List<T>): void {
    this._list = list;
    this._shared = list._root;
    if (this._reserved > 0) this._appended.reserve(this._reserved - list.size);
  }
}

class ItemRef<T> implements Ref<T> {
  constructor(
    private readonly builder: ListBuilder<T>,
    private readonly index: number,
  ) {}

  get value(): T {
    checkIndex('itemRef', this.index, this.builder.size);
    return this.builder.get(this.index) as T;
  }

  set value(value: T) {
    checkIndex('itemRef', this.index, this.builder.size);
    this.builder.set(this.index, value);
  }
}
