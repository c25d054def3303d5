import { checkFunction } from '../../support/arguments';
import type { Skip } from '../../trees/nodes/entry';
import { ContainerHooks } from './container-hooks';
import { toText } from './print';
import type { Traits } from './protocol';

/**
 * What every collection and builder can do. `K` is an index in a list and a key elsewhere.
 * A builder's callbacks and iterators see its contents as they were at the start.
 */
export abstract class Container<K, V> extends ContainerHooks {
  /** How many elements there are. O(1). */
  abstract readonly size: number;

  /** The name of the type. O(1). */
  abstract readonly [Symbol.toStringTag]: string;

  /** @internal See Note [Protocol]. */
  abstract readonly _traits: Traits;

  /** @internal Visits in iteration order until `visit` returns something truthy, and tells whether it did. */
  abstract _walk(visit: (value: V, key: K) => unknown, skip?: Skip): boolean;

  /** Whether `size` is 0. O(1). */
  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** The first value that passes the type guard, or `undefined`. O(n). */
  find<S extends V>(predicate: (value: V, key: K) => value is S): S | undefined;
  /** The first value that passes the test, or `undefined`. O(n). */
  find(predicate: (value: V, key: K) => unknown): V | undefined;
  find(predicate: (value: V, key: K) => unknown): V | undefined {
    checkFunction('find', predicate);
    let last: V | undefined;
    return this._walk((value, key) => predicate((last = value), key)) ? last : undefined;
  }

  /** Whether any value passes the test. O(n). */
  some(predicate: (value: V, key: K) => unknown): boolean {
    checkFunction('some', predicate);
    return this._walk(predicate);
  }

  /** Whether all values pass the test. O(n). */
  every(predicate: (value: V, key: K) => unknown): boolean {
    checkFunction('every', predicate);
    return !this._walk((value, key) => !predicate(value, key));
  }

  /** Calls `callback` for each value, in iteration order. O(n). */
  forEach(callback: (value: V, key: K) => void): void {
    checkFunction('forEach', callback);
    this._walk((value, key) => void callback(value, key));
  }

  /**
   * Folds the values in iteration order, starting from the first. O(n).
   * @throws TypeError if there are none.
   */
  reduce(reducer: (result: V, value: V, key: K) => V): V;
  /** Folds the values in iteration order, starting from `initial`. O(n). */
  reduce<R>(reducer: (result: R, value: V, key: K) => R, initial: R): R;
  reduce<R>(reducer: (result: R, value: V, key: K) => R, ...initial: R[]): R {
    return fold('reduce', (visit) => this._walk(visit), reducer, initial);
  }

  /** The type, the size and the first 100 elements, for people to read. The rest are not visited. */
  override toString(): string {
    return toText(this);
  }
}

/** @internal `reduce` over any walk. As on `Array`, an omitted `initial` differs from an `undefined` one. */
export function fold<K, V, R>(
  method: string,
  walk: (visit: (value: V, key: K) => void) => unknown,
  reducer: (result: R, value: V, key: K) => R,
  initial: R[],
): R {
  checkFunction(method, reducer);
  let started = initial.length > 0;
  let result = initial[0];
  walk((value, key) => {
    result = started ? reducer(result, value, key) : (value as unknown as R);
    started = true;
  });
  if (!started) throw new TypeError(`${method}: an empty collection needs an initial value`);
  return result;
}
