// A quick test for what a callback or a server has rebuilt without changing it. It spares most rows a general walk.

/** No more values than this are read, so the test is O(1) and ends on a cycle. */
const MOST_VALUES = 128;

/**
 * Whether two values are identical, or are small plain objects, arrays or Dates with the same contents in the same order.
 * `false` proves nothing: it is also the answer for whatever is too large or too unusual to tell quickly.
 */
export const isCopy = (a: unknown, b: unknown): boolean => compare(a, b, MOST_VALUES) >= 0;

/**
 * `items`, with the copies that are quick to find replaced by their originals. It reads the two in step, and finds its place
 * again after a run of elements that were put in, replaced or taken out. O(n).
 */
export function withOriginals(originals: readonly unknown[], items: readonly unknown[]): readonly unknown[] {
  let result: unknown[] | undefined;
  // `next` follows the last original that was found, and `missed` items have had none since.
  for (let i = 0, next = 0, missed = 0; i < items.length; i++) {
    if (items[i] === originals[next + missed]) {
      next += missed + 1;
      missed = 0;
      continue;
    }
    let at = next + missed;
    let isFound = isCopy(originals[at], items[i]);
    if (missed > 0)
      isFound ||= isCopy(originals[(at = next)], items[i]) || isCopy(originals[(at += 2 * missed)], items[i]);
    missed = isFound ? 0 : missed + 1;
    if (!isFound) continue;
    if (originals[at] !== items[i]) (result ??= items.slice())[i] = originals[at];
    next = at + 1;
  }
  return result ?? items;
}

/** What is left of the allowance, or a negative number for `false`. */
function compare(a: unknown, b: unknown, allowance: number): number {
  if (Object.is(a, b)) return allowance;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return -1;
  if (Array.isArray(a)) return Array.isArray(b) ? compareArrays(a, b, allowance) : -1;
  const prototype: unknown = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b)) return -1;
  if (prototype === Object.prototype) return compareObjects(a as Fields, b as Fields, allowance);
  return prototype === Date.prototype && +a === +b ? allowance : -1;
}

function compareArrays(a: unknown[], b: unknown[], allowance: number): number {
  allowance = a.length === b.length ? allowance - a.length : -1;
  // An `undefined` may be a hole.
  for (let i = 0; i < a.length && allowance >= 0; i++)
    allowance = a[i] === undefined ? -1 : compare(a[i], b[i], allowance);
  return allowance;
}

type Fields = Record<string, unknown>;

function compareObjects(a: Fields, b: Fields, allowance: number): number {
  const keys = Object.keys(b);
  if ((allowance -= keys.length) < 0) return -1;
  let count = 0;
  // An engine reads the fields of `a` by position in this loop, where `Object.keys` would have it look each one up.
  for (const key in a) {
    // A React element is no plain data, however alike two of them look.
    if (key !== keys[count++] || key === '$$typeof' || (allowance = compare(a[key], b[key], allowance)) < 0)
      return -1;
  }
  return count < keys.length || hasSymbols(a) || hasSymbols(b) ? -1 : allowance;
}

const hasSymbols = (object: object): boolean => Object.getOwnPropertySymbols(object).length > 0;
