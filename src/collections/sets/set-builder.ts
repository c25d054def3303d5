import { transact } from '../base/builder';
import type { Traits } from '../base/protocol';
import type { KeyedBuilder, TryAddResult } from '../keyed/keyed-builder';
import type { KeyedSnapshot } from '../keyed/keyed-snapshot';
import { SetReader } from './set-reader';
import type { SetKind, SetSnapshot } from './set-snapshot';

/** What the builders of all sets share. `S` is the type of their snapshots. */
export abstract class SetBuilder<T, S extends SetReader<T>> extends SetReader<T> {
  /** @internal */
  declare readonly _elements: KeyedBuilder<T, T, KeyedSnapshot<T, T>>;
  /** @internal The last snapshot, which `freeze` gives again if nothing has changed. */
  declare _frozen: S & SetSnapshot<T, SetKind>;

  /** @internal */
  constructor(snapshot: S & SetSnapshot<T, SetKind>) {
    super();
    this._elements = snapshot._elements.toBuilder();
    this._frozen = snapshot;
  }

  /** How many elements there are. O(1). */
  get size(): number {
    return this._elements.size;
  }

  /** The size that the builder can reach without allocating. O(1). */
  get capacity(): number {
    return this._elements.capacity;
  }

  /** Reserves room for `capacity` elements in all, up to 2^26, and gives the capacity. O(room). */
  ensureCapacity(capacity: number): number {
    return this._elements.ensureCapacity(capacity);
  }

  /** Gives up the reserved room, so that `capacity` is `size`. Costs a `freeze`. */
  trimExcess(): this {
    this._elements.trimExcess();
    return this;
  }

  /** A snapshot of the elements. Costs no more than the edits since the last one. The builder stays usable. */
  freeze(): S {
    return (this._frozen = this._frozen._with(this._elements.freeze()));
  }

  /** An independent builder with the same elements and no reserved room. Costs a `freeze`. */
  clone(): this {
    this.freeze();
    return this._frozen.toBuilder() as this;
  }

  /** Adds `value` unless an equal element is present. O(log n). */
  add(value: T): this {
    this.tryAdd(value);
    return this;
  }

  /** Adds `value` unless an equal element is present, and gives the one now stored, in one lookup. O(log n). */
  tryAdd(value: T): TryAddResult<T> {
    return this._elements.tryAdd(value, this._elements._stored(value));
  }

  /** Adds the items of an iterable: all of them, or none if it throws. O(log n) for each. */
  addRange(items: Iterable<T> & object): this {
    return this._edit((set) => (set as this['_frozen'])._combine('addRange', items, true, true, true) as S);
  }

  /** Removes `value`, and tells whether it was present. O(log n), plus moving any new elements into the tree. */
  remove(value: T): boolean {
    return this._elements.remove(value);
  }

  /** Removes `value` if it is present, and adds it if not. Costs an `add` and a `remove`. */
  toggle(value: T): this {
    return this.remove(value) ? this : this.add(value);
  }

  /**
   * Removes the elements that pass the test, and tells how many. O(n), in one pass that hashes nothing.
   * If `predicate` throws, nothing is removed; it may read the builder but not write to it.
   */
  removeAll(predicate: (value: T, key: T) => unknown): number {
    return this._elements.removeAll(predicate);
  }

  /** Removes every element. Costs a `freeze`. */
  clear(): this {
    this._elements.clear();
    return this;
  }

  /** @internal */
  _edit(change: (set: S) => S): this {
    transact(this._elements, () => change(this.freeze())._elements as KeyedSnapshot<T, T>);
    return this;
  }

  /** @internal */
  get _traits(): Traits {
    return this._frozen._traits;
  }
}
