// The order of a sorted collection's keys, which also decides which of them are the same.
import { checkFunction, checkOptions, describe, wrongArgument } from '../support/arguments';
import { isObject, kindOf } from '../support/values';
import { checkOrdered, comparable, compare } from './compare';
import { hash } from './hash';

/** Options for a new sorted dictionary or set. */
export interface CompareOptions<K> {
  /**
   * Gives a negative number if `a` comes first, a positive one if `b` does, and zero if they are the same key.
   * By default it is `compare`.
   */
  readonly compare?: ((a: K, b: K) => number) | undefined;
}

/** The `compare` of a collection. It is typed as a method, so that a collection of numbers is one of `unknown` too. */
export type Compare<K> = { compare(a: K, b: K): number }['compare'];

/** @internal A collection's order. The default is `undefined`, which is the same in every copy of the package. */
export type KeyOrder = ((a: unknown, b: unknown) => number) | undefined;

/** @internal The checked order from an options object. */
export function readOrder<K>(method: string, options: CompareOptions<K> | undefined): KeyOrder {
  if (typeof options === 'function')
    wrongArgument(method, 'options', '{ compare }, not the function itself', options);
  checkOptions(method, options);
  if ((options as { comparer?: unknown } | undefined)?.comparer !== undefined) {
    throw new TypeError(`${method}: sorted keys are not hashed, so pass compare instead of comparer`);
  }
  const order = options?.compare as KeyOrder;
  if (order !== undefined) checkFunction(method, order, 'compare');
  if (order?.length === 1) wrongArgument(method, 'compare', 'a function of two', order);
  return order === compare ? undefined : order;
}

const isSimple = (key: unknown): boolean => typeof key === 'number' || typeof key === 'string';

/** @internal Refuses a key that has no place in the order. */
export function checkKey(key: unknown, order: KeyOrder, subject = 'A sorted key'): void {
  if (order || isSimple(key) || key instanceof Date || (Array.isArray(key) && key.every(isSimple))) return;
  checkOrdered(subject, key);
}

/** @internal Compares two keys. A key is always the same as itself. */
export function compareKeys(a: unknown, b: unknown, order: KeyOrder): number {
  if (a === b) return 0;
  if (!order) return typeof a === 'object' ? compareObjects(a, b) : compare(a, b);
  const result = order(a, b);
  return typeof result === 'number' && result === result ? result : oddResult(result, a, b);
}

/** The default order, by a shorter way for the two commonest keys that are objects: tuples and Dates. */
function compareObjects(a: unknown, b: unknown): number {
  if (a instanceof Date && b instanceof Date) return compare(+a, +b);
  if (!Array.isArray(a) || !Array.isArray(b)) return compare(a, b);
  for (let i = 0; i < a.length && i < b.length; i++) {
    const result = compare(a[i], b[i]);
    if (result !== 0) return result;
  }
  return a.length - b.length;
}

/** Read as zero, the `false` of `a > b` or the NaN of subtracting strings would make one key overwrite another. */
function oddResult(result: unknown, a: unknown, b: unknown): number {
  if (typeof result === 'bigint') return Number(result);
  if (Object.is(a, b)) return 0;
  const advice = Number.isNaN(result)
    ? 'Subtracting gives NaN for Infinity from Infinity, a missing field or text, so use compare(a.field, b.field)'
    : 'Give a negative number, zero or a positive one, as compare(a.field, b.field) does';
  throw new TypeError(
    `compare must give a number, but gave ${describe(result)} for ${shown(a)} and ${shown(b)}. ${advice}`,
  );
}

/** An object by its first fields, so that the user can tell which it is. */
const shown = (key: unknown): string =>
  isObject(key) && !kindOf(key) && Object.keys(key).length > 0
    ? `{ ${Object.entries(key)
        .slice(0, 6)
        .map(([name, field]) => `${name}: ${describe(field)}`)
        .join(', ')} }`
    : describe(key);

/** @internal A hash that is the same for keys that compare as equal. Nothing is known of those of a user's order. */
export function hashSortedKey(key: unknown, order: KeyOrder): number {
  const value = order ? undefined : comparable(key);
  return typeof value === 'object' ? 0 : hash(typeof value === 'string' ? value : Number(value));
}
