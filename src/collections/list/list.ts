import { checkedOrder } from '../../equality/compare';
import { equals } from '../../equality/equals';
import { cachedHash, hash, mix } from '../../equality/hash';
import { assign, elementAt, leafAt } from '../../trees/rrb/access';
import { fromArray, fromPages, repeat } from '../../trees/rrb/build';
import { type Chain, chainAt, chainToLeaf, leafToChain, link } from '../../trees/rrb/chain';
import { concat, slice, splice } from '../../trees/rrb/edit';
import type { Node } from '../../trees/rrb/node';
import { filter, map } from '../../trees/rrb/transform';
import { sameElements } from '../../trees/rrb/traverse';
import {
  checkCount,
  checkFunction,
  checkIndex,
  checkItems,
  checkIterable,
  checkRange,
  checkSize,
  isIndex,
  refuseNew,
  wrongArgument,
} from '../../support/arguments';
import { isObject, kindOf } from '../../support/values';
import { inserted, NOTHING, single } from '../../trees/nodes/arrays';
import { WIDTH } from '../../trees/nodes/branching';
import { type BuilderOptions, editAndFreeze, reserve } from '../base/builder';
import { sharedEmpty } from '../base/shared-empty';
import { orderBy } from '../base/sort-by';
import { MAX_SIZE } from '../../support/limits';
import { PagedArray } from '../../trees/nodes/paged-array';
import { toBound, toInteger } from '../../support/positions';
import { ListBuilder } from './list-builder';
import { ListReader } from './list-reader';

/**
 * A persistent sequence. A write gives a new list that shares almost all of its storage with the old one,
 * or the same list if nothing changed. A write at an index that is out of range throws a `RangeError`.
 * @example
 * ```ts
 * const primes = List.of(2, 3, 7);
 * primes.insert(2, 5).toArray(); // => [2, 3, 5, 7]
 * primes.size; // => 3
 * ```
 */
export class List<T> extends ListReader<T> {
  // The elements are those of `_front`, `_root` and `_back`, in that order: see Note [End chains].
  // Neither chain is longer than WIDTH. A list of up to WIDTH elements has no chains: it is one leaf.

  /** How many elements there are. O(1). */
  declare readonly size: number;
  /** @internal */
  declare readonly _root: Node<T>;
  /** @internal */
  declare readonly _front: Chain<T>;
  /** @internal */
  declare readonly _frontSize: number;
  /** @internal */
  declare readonly _back: Chain<T>;

  private constructor(size: number, root: Node<T>, front: Chain<T>, frontSize: number, back: Chain<T>) {
    super();
    if (typeof frontSize !== 'number') refuseNew('List.from');
    this.size = size;
    this._root = root;
    this._front = front;
    this._frontSize = frontSize;
    this._back = back;
  }

  /** @internal */
  static _of<T>(root: Node<T>): List<T> {
    return root.length === 0 ? EMPTY : new List(root.length, root, undefined, 0, undefined);
  }

  /** The empty list. O(1). */
  static empty<T = never>(): List<T> {
    return EMPTY;
  }

  /** A list of the arguments. O(n). */
  static of<T>(...items: T[]): List<T> {
    return List._of(fromArray(items));
  }

  /** A list of the items of any iterable. O(n), or O(1) for a `List`, which is returned as it is. */
  static from<T>(items: Iterable<T>): List<T>;
  /** A list of the mapped items of any iterable. O(n). */
  static from<S, T>(items: Iterable<S>, mapper: (item: S, index: number) => T): List<T>;
  static from<T>(items: Iterable<T>, mapper?: (item: T, index: number) => T): List<T> {
    if (mapper !== undefined) checkFunction('List.from', mapper, 'mapper');
    if (items instanceof List) return (mapper ? items.map(mapper) : items) as List<T>;
    return List._of(treeOf('List.from', items, 0, mapper));
  }

  /** The numbers from `start` up to, but not including, `end`. A negative `step` counts down. O(n). */
  static range(start: number, end: number, step = 1): List<number> {
    for (const [name, value] of Object.entries({ start, end, step })) {
      if (typeof value !== 'number') wrongArgument('List.range', name, 'a number', value);
      if (!isFinite(value) || (name === 'step' && value === 0)) {
        throw new RangeError(`List.range: ${name} cannot be ${value}`);
      }
    }
    let count = Math.ceil((end - start) / step);
    if ((start + (count - 1) * step - end) * Math.sign(step) >= 0) count--; // Rounding must not let `end` in.
    checkSize('List.range', count);
    const buffer = new PagedArray<number>();
    for (let i = 0; i < count; i++) buffer.push(start + i * step);
    return List._of(fromPages(buffer));
  }

  /** A list of one value, `count` times. O(log n). */
  static repeat<T>(value: T, count: number): List<T> {
    checkCount('List.repeat', 'count', count, MAX_SIZE);
    return List._of(repeat(value, count));
  }

  /** An empty builder. O(capacity). */
  static builder<T>(options?: BuilderOptions): ListBuilder<T> {
    return reserve(List.empty<T>().toBuilder(), options);
  }

  /** `'List'`. O(1). */
  declare readonly [Symbol.toStringTag]: 'List';

  /** The element at `index`, or `undefined` for anything but an integer in range. O(log n). */
  get(index: number): T | undefined {
    if (!isIndex(index, this.size)) return undefined;
    if (this.size <= WIDTH) return (this._root as T[])[index];
    const inTree = index - this._frontSize;
    if (inTree < 0) return chainAt(this._front, index);
    return this._back === undefined || inTree < this._root.length
      ? elementAt(this._root, inTree)
      : chainAt(this._back, this.size - 1 - index);
  }

  /** The list with `value` at `index`. O(log n). */
  set(index: number, value: T): List<T> {
    checkIndex('set', index, this.size);
    return this._assign(index, value, this._root);
  }

  /**
   * The list with the element at `index` replaced by what `updater` makes of it. O(log n).
   * @example
   * ```ts
   * List.of(1, 2).update(0, (n) => n + 10).toArray(); // => [11, 2]
   * ```
   */
  update(index: number, updater: (value: T, index: number) => T): List<T> {
    checkIndex('update', index, this.size);
    checkFunction('update', updater);
    return this.set(index, updater(this.get(index) as T, index));
  }

  /** The list with `items` added at the end. Effectively O(1) for each. */
  push(...items: T[]): List<T> {
    const { size, _back: back } = this;
    if (items.length !== 1 || size === MAX_SIZE) return this._splice('push', size, size, fromArray(items));
    if (size < WIDTH)
      return new List(size + 1, inserted(this._root as T[], size, items[0]), undefined, 0, undefined);
    const full = size - this._frontSize - this._root.length === WIDTH;
    const root = full ? concat(this._root, this._backLeaf()) : this._root;
    return new List(size + 1, root, this._front, this._frontSize, link(items[0], full ? undefined : back));
  }

  /** The list with `items` added at the start. Effectively O(1) for each. */
  unshift(...items: T[]): List<T> {
    const { size, _front: front, _frontSize: frontSize } = this;
    if (items.length !== 1 || size === MAX_SIZE) return this._splice('unshift', 0, 0, fromArray(items));
    if (size < WIDTH)
      return new List(size + 1, inserted(this._root as T[], 0, items[0]), undefined, 0, undefined);
    const full = frontSize === WIDTH;
    const root = full ? concat(chainToLeaf(front, WIDTH, true), this._root) : this._root;
    const chain = link(items[0], full ? undefined : front);
    return new List(size + 1, root, chain, full ? 1 : frontSize + 1, this._back);
  }

  /** The list without its last element, if it has one. Effectively O(1). */
  pop(): List<T> {
    let { _root: root, _back: back } = this;
    if (this.size <= WIDTH + 1) return this.slice(0, -1);
    if (back === undefined) {
      const leaf = leafAt(root, root.length - 1);
      back = leafToChain(leaf, false);
      root = slice(root, 0, root.length - leaf.length);
    }
    return new List(this.size - 1, root, this._front, this._frontSize, back!.inner);
  }

  /** The list without its first element, if it has one. Effectively O(1). */
  shift(): List<T> {
    let { _root: root, _front: front, _frontSize: frontSize } = this;
    if (this.size <= WIDTH + 1) return this.slice(1);
    if (front === undefined) {
      const leaf = leafAt(root, 0);
      front = leafToChain(leaf, true);
      frontSize = leaf.length;
      root = slice(root, frontSize, root.length);
    }
    return new List(this.size - 1, root, front!.inner, frontSize - 1, this._back);
  }

  /** The list with `value` put in at `index`, which may be `size`. O(log n). */
  insert(index: number, value: T): List<T> {
    checkIndex('insert', index, this.size, this.size + 1);
    return this._splice('insert', index, index, single(value));
  }

  /** The list with `items` put in at `index`, which may be `size`. O(log n), plus the items unless they are a `List`. */
  insertRange(index: number, items: Iterable<T> & object): List<T> {
    checkIndex('insertRange', index, this.size, this.size + 1);
    return this._splice('insertRange', index, index, treeOf('insertRange', items, this.size));
  }

  /** The list without the element at `index`. O(log n). */
  removeAt(index: number): List<T> {
    checkIndex('removeAt', index, this.size);
    return this._splice('removeAt', index, index + 1, NOTHING);
  }

  /** The list without `count` elements from `index` on, all of which must exist. O(log n). */
  removeRange(index: number, count: number): List<T> {
    checkRange('removeRange', index, count, this.size);
    return this._splice('removeRange', index, index + count, NOTHING);
  }

  /** The list without the first element that `equals` the value. O(n). */
  remove(value: T): List<T> {
    const index = this.indexOf(value);
    return index < 0 ? this : this.removeAt(index);
  }

  /** The list without the elements that pass the test. O(n). */
  removeAll(predicate: (value: T, index: number) => unknown): List<T> {
    return this._filter('removeAll', predicate, false);
  }

  /**
   * The list with a range replaced by `items`, as `Array`'s `toSpliced` gives it. O(log n), plus the items.
   * @example
   * ```ts
   * List.of('a', 'b', 'c').splice(1, 1, 'x', 'y').toArray(); // => ['a', 'x', 'y', 'c']
   * ```
   */
  splice(start: number, deleteCount?: number, ...items: T[]): List<T>;
  splice(...args: unknown[]): List<T> {
    return this._spliceAsArray(args);
  }

  /**
   * The list with the element at `from` moved, so that it ends up at `to`. O(log n), plus any run of
   * identical elements that has to be read to learn whether anything changes.
   * @example
   * ```ts
   * List.of('a', 'b', 'c').move(0, 2).toArray(); // => ['b', 'c', 'a']
   * ```
   */
  move(from: number, to: number): List<T> {
    checkIndex('move', from, this.size);
    checkIndex('move', to, this.size);
    const tree = this._tree();
    const low = Math.min(from, to);
    if (sameElements(tree, low, tree, low + 1, Math.abs(from - to))) return this;
    return List._of(splice(splice(tree, from, from + 1, NOTHING), to, to, single(elementAt(tree, from))));
  }

  /** The list followed by the items of each iterable. O(log n) for each `List`, plus the items of any other. */
  concat<U = T>(...iterables: (Iterable<U> & object)[]): List<T | U> {
    let tree: Node<T | U> = this._tree();
    for (let i = 0; i < iterables.length; i++)
      tree = concat(tree, treeOf<T | U>('concat', iterables[i], tree.length));
    return tree.length === this.size ? this : List._of(tree);
  }

  /** The elements from `start` up to `end`, which are read as `Array` reads them. O(log n). */
  slice(start?: number, end?: number): List<T> {
    const from = toBound(start, this.size);
    const to = end === undefined ? this.size : toBound(end, this.size);
    return to - from === this.size ? this : List._of(slice(this._tree(), from, to));
  }

  /** A list of what `mapper` makes of each element. O(n). */
  map<U>(mapper: (value: T, index: number) => U): List<U> {
    checkFunction('map', mapper);
    const tree = this._tree();
    const mapped = map(tree, mapper, 0) as Node<U>;
    return mapped === (tree as unknown) ? (this as unknown as List<U>) : List._of(mapped);
  }

  /** The elements that pass the type guard. O(n). */
  filter<S extends T>(predicate: (value: T, index: number) => value is S): List<S>;
  /** The elements that pass the test. O(n). */
  filter(predicate: (value: T, index: number) => unknown): List<T>;
  filter(predicate: (value: T, index: number) => unknown): List<T> {
    return this._filter('filter', predicate, true);
  }

  /** Maps each element, and spreads each result that is an iterable object. A string stays whole. O(n + results). */
  flatMap<U>(mapper: (value: T, index: number) => U | (Iterable<U> & object)): List<U> {
    checkFunction('flatMap', mapper);
    const buffer = new PagedArray<unknown>();
    let tree: Node<unknown> = NOTHING;
    this.forEach((value, index) => {
      const result = mapper(value, index);
      const held = tree.length + buffer.length;
      if (result instanceof List && result.size > WIDTH) {
        tree = concat(concat(tree, fromPages(buffer)), treeOf('flatMap', result, held));
      } else if (isObject(result) && Symbol.iterator in result) {
        checkRoom('flatMap', held, result);
        for (const item of result as Iterable<unknown>) buffer.push(item);
      } else {
        buffer.push(result);
      }
    });
    checkSize('flatMap', tree.length + buffer.length);
    return this._splice('flatMap', 0, this.size, concat(tree, fromPages(buffer)) as Node<T>) as never;
  }

  /** The elements from last to first. O(n). */
  reverse(): List<T> {
    return this._become(this.toArray().reverse());
  }

  /**
   * The elements in a stable order: by default ascending, with numbers as numbers. `undefined` is last. O(n log n).
   * @throws TypeError if there is no `compare`, and an element has no default order.
   */
  sort(compare?: (a: T, b: T) => number): List<T> {
    const items = this.toArray();
    return this._become(items.sort(checkedOrder('sort', items, compare)));
  }

  /**
   * The elements in the stable order of the keys that `keyOf` gives, once for each. O(n log n).
   * @throws TypeError if there is no `compare`, and a key has no default order.
   * @example
   * ```ts
   * List.of('pear', 'fig').sortBy((word) => word.length).first(); // => 'fig'
   * ```
   */
  sortBy<By>(keyOf: (value: T, index: number) => By, compare?: (a: By, b: By) => number): List<T> {
    const items = this.toArray();
    return this._become(orderBy(this, keyOf, compare).map((index) => items[index]));
  }

  /**
   * A sorted list with `value` put in, after any elements that compare equal to it. O(log n) calls of `compare`.
   * @throws TypeError if there is no `compare`, and `value` has no default order.
   * @example
   * ```ts
   * List.of(1, 5).insertSorted(3).toArray(); // => [1, 3, 5]
   * ```
   */
  insertSorted(value: T, compare?: (a: T, b: T) => number): List<T> {
    const index = ~this._bisect(value, checkedOrder('insertSorted', [value], compare), true);
    return this._splice('insertSorted', index, index, single(value));
  }

  /** The empty list. O(1). */
  clear(): List<T> {
    return EMPTY;
  }

  /** A builder that starts with these elements. O(1). */
  toBuilder(): ListBuilder<T> {
    return new ListBuilder(this);
  }

  /**
   * Opens a builder, lets `edit` write to it, and freezes it. Costs what the edits cost.
   * @example
   * ```ts
   * List.of(1).withBuilder((builder) => builder.push(2).reverse()).toArray(); // => [2, 1]
   * ```
   */
  withBuilder(edit: (builder: ListBuilder<T>) => void): List<T> {
    return editAndFreeze(this.toBuilder(), edit);
  }

  /** Whether `other` is a `List` of equal elements in the same order. O(n), less the storage that they share. */
  equals(other: unknown): boolean {
    return this._equals(other, equals);
  }

  /** A hash that agrees with `equals`. O(n) the first time, then O(1). */
  hashCode(): number {
    return cachedHash(this, () => this.reduce((state, value) => mix(state + 1, hash(value)), 1));
  }

  /** @internal */
  _tree(): Node<T> {
    const tree = this._back ? concat(this._root, this._backLeaf()) : this._root;
    return this._front ? concat(chainToLeaf(this._front, this._frontSize, true), tree) : tree;
  }

  /** @internal */
  _equals(other: unknown, same: (a: unknown, b: unknown) => boolean): boolean {
    return isList(other) && other.size === this.size && this._matches(other, same);
  }

  /** @internal */
  _matches(other: List<unknown>, same: (a: unknown, b: unknown) => boolean): boolean {
    return sameElements(this._tree(), 0, treeOf('equals', other, 0), 0, this.size, same);
  }

  /** @internal */
  _backLeaf(): T[] {
    return chainToLeaf(this._back, this.size - this._frontSize - this._root.length, false);
  }

  /** @internal Sets an element, in place where the root is not `shared`: see Note [Ownership]. */
  _assign(index: number, value: T, shared: Node<T>): List<T> {
    const inTree = index - this._frontSize;
    if (!isIndex(inTree, this._root.length)) return this._splice('set', index, index + 1, single(value));
    const root = assign(this._root, shared, inTree, value);
    return root === this._root ? this : new List(this.size, root, this._front, this._frontSize, this._back);
  }

  /** @internal Replaces a range that is known to exist. */
  _splice(method: string, start: number, end: number, items: Node<T>): List<T> {
    const growth = items.length - (end - start);
    checkSize(method, this.size + growth);
    if (this.size === 0) return List._of(items);
    const tree = this._tree();
    if (growth === 0 && sameElements(tree, start, items, 0, items.length)) return this;
    return List._of(splice(tree, start, end, items));
  }

  /** @internal A list of `items`, which is this one if it has the same. */
  _become(items: readonly T[]): List<T> {
    return this._splice('splice', 0, this.size, fromArray(items));
  }

  /** @internal Takes the arguments of `splice` unspread: their count matters, and there may be very many. */
  _spliceAsArray(args: unknown[]): List<T> {
    const start = toBound(args[0] as number, this.size);
    const count = args.length === 1 ? Infinity : toInteger(args[1] as number);
    const end = Math.min(start + Math.max(count, 0), this.size);
    return this._splice('splice', start, end, fromArray(args.slice(2) as T[]));
  }

  /** @internal */
  _filter(method: string, predicate: (value: T, index: number) => unknown, wanted: boolean): List<T> {
    checkFunction(method, predicate);
    const kept = filter(this._tree(), predicate, wanted);
    return kept.length === this.size ? this : List._of(kept);
  }
}

/** Whether `value` is a `List`, from any copy of the package. O(1). */
export function isList(value: unknown): value is List<unknown> {
  return kindOf(value) === 'List';
}

const EMPTY = /* @__PURE__ */ emptyList(/* @__PURE__ */ NOTHING.slice());

function emptyList(root: never[]): List<never> {
  return sharedEmpty(List, {
    size: 0,
    get _root() {
      return root.length > 0 ? (root = NOTHING.slice()) : root;
    },
    _front: undefined,
    _frontSize: 0,
    _back: undefined,
  }) as List<never>;
}

/** The items as a tree, for a list that will also have `held` other elements. */
function treeOf<T>(
  method: string,
  items: Iterable<T>,
  held: number,
  mapper?: (item: T, index: number) => T,
): Node<T> {
  if (!mapper && items instanceof ListReader) {
    checkSize(method, held + items.size);
    return (items as ListReader<T>)._tree();
  }
  (method === 'List.from' ? checkIterable : checkItems)(method, items);
  checkRoom(method, held, items);
  if (!mapper && Array.isArray(items)) return fromArray(items as T[]);
  const buffer = new PagedArray<T>();
  for (const item of items) {
    checkSize(method, held + buffer.length + 1);
    buffer.push(mapper ? mapper(item, buffer.length) : item);
  }
  return fromPages(buffer);
}

/** Refuses too many items before any is read, if they tell their count. */
function checkRoom(method: string, held: number, items: object): void {
  checkSize(method, held + ((items as Set<unknown>).size ?? (items as unknown[]).length));
}
