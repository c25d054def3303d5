import { type ComparerOptions, readComparer } from '../../equality/comparer';
import { ABSENT, kindOf } from '../../support/values';
import { refuseNew } from '../../support/arguments';
import { type BuilderOptions, reserve } from '../base/builder';
import { SET, type Traits } from '../base/protocol';
import { Dictionary } from '../dictionary/dictionary';
import { HashSetBuilder } from './hash-set-builder';
import { type SetKind, setOf, SetSnapshot } from './set-snapshot';

interface HashSetKind extends SetKind {
  readonly set: HashSet<this['element']>;
}

/**
 * A persistent set, on the same trie as `Dictionary` and with the same iteration order. A write gives a new
 * set that shares almost all of its storage with the old one, or the same set if nothing changed.
 *
 * Set algebra takes any iterable, and compares with this set's comparer. A `HashSet` with that comparer is
 * combined node by node, without hashing, and whatever the two share is skipped.
 * @example
 * ```ts
 * HashSet.of('a', 'b').toggle('b').intersection(['a', 'z']).toArray(); // => ['a']
 * ```
 */
export class HashSet<T> extends SetSnapshot<T, HashSetKind> {
  /** @internal */
  declare readonly _elements: Dictionary<T, T>;

  private constructor(elements: Dictionary<T, T>) {
    if (!(elements instanceof Dictionary)) refuseNew('HashSet.from');
    super(elements);
  }

  /** @internal */
  static _empty<T>(method: string, options: ComparerOptions<T> | undefined): HashSet<T> {
    return setOf<HashSet<T>>(HashSet, Dictionary._empty<T, T>(readComparer(method, options)));
  }

  /** The empty set. O(1). */
  static empty<T = never>(options?: ComparerOptions<T>): HashSet<T> {
    return HashSet._empty('HashSet.empty', options);
  }

  /** A set of the arguments. O(n). */
  static of<T>(...items: T[]): HashSet<T> {
    return HashSet.from(items);
  }

  /** A set of the items of any iterable. O(n), or O(1) for a `HashSet` that has the comparer asked for. */
  static from<T>(items: Iterable<T>, options?: ComparerOptions<T>): HashSet<T> {
    return HashSet._empty('HashSet.from', options)._alike('HashSet.from', items);
  }

  /** An empty builder. O(capacity). */
  static builder<T>(options?: ComparerOptions<T> & BuilderOptions): HashSetBuilder<T> {
    return reserve(HashSet._empty('HashSet.builder', options).toBuilder(), options);
  }

  /** `'HashSet'`. O(1). */
  declare readonly [Symbol.toStringTag]: 'HashSet';

  /**
   * A set of what `mapper` makes of each element. O(n). The results may be of another type, so they get the
   * default comparer unless `options` has one, or every element maps to itself.
   */
  map<U>(mapper: (value: T, key: T) => U, options?: ComparerOptions<U>): HashSet<U> {
    return this._map(mapper, HashSet._empty<U>('map', options));
  }

  /** A builder that starts with these elements. O(1). */
  toBuilder(): HashSetBuilder<T> {
    return new HashSetBuilder(this);
  }

  /** @internal */
  get _traits(): Traits {
    return SET;
  }

  /** @internal */
  _combine(method: string, other: Iterable<T>, left: boolean, shared: boolean, right: boolean): HashSet<T> {
    const rule = { left, shared, right, both: (mine: unknown): unknown => (shared ? mine : ABSENT) };
    return this._with(this._elements._combine(method, this._alike(method, other)._elements, rule));
  }

  /** @internal */
  _isIn(other: this): boolean {
    return this.size <= other.size && this._elements._matches(other._elements, () => true);
  }
}

/** Whether `value` is a `HashSet`, from any copy of the package. O(1). */
export function isHashSet(value: unknown): value is HashSet<unknown> {
  return kindOf(value) === 'HashSet';
}
