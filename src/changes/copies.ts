// A quick test for what a callback or a server has rebuilt without changing it.

/** No more values than this are read, so the test is O(1) and ends on a cycle. */
const MOST_VALUES = 64;

/**
 * Whether two values are identical, or are small plain objects or arrays with the same contents in the same order.
 * `false` proves nothing: it is also the answer for whatever is too large or too unusual to tell quickly.
 */
export const isCopy = (a: unknown, b: unknown): boolean => compare(a, b, MOST_VALUES) >= 0;

/** What is left of the allowance, or a negative number for `false`. */
function compare(a: unknown, b: unknown, allowance: number): number {
  if (Object.is(a, b)) return allowance;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return -1;
  const prototype: unknown = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b)) return -1;
  if (prototype === Object.prototype) return compareObjects(a as Fields, b as Fields, allowance);
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return -1;
  for (let i = 0; i < a.length && allowance >= 0; i++)
    allowance = allowance === 0 || a[i] === undefined ? -1 : compare(a[i], b[i], allowance - 1);
  return allowance;
}

type Fields = Record<string, unknown>;

function compareObjects(a: Fields, b: Fields, allowance: number): number {
  const keys = Object.keys(a);
  if ((allowance -= keys.length) < 0) return -1;
  // An object made by a spread may have a hidden class of its own, whose keys `Object.keys` would stop to cache.
  const entries = Object.entries(b);
  if (entries.length !== keys.length) return -1;
  for (let i = 0; i < keys.length && allowance >= 0; i++) {
    const key = keys[i];
    // A React element is no plain data, however alike two of them look.
    allowance = key === entries[i][0] && key !== '$$typeof' ? compare(a[key], entries[i][1], allowance) : -1;
  }
  return allowance < 0 || hasSymbols(a) || hasSymbols(b) ? -1 : allowance;
}

const hasSymbols = (object: object): boolean => Object.getOwnPropertySymbols(object).length > 0;
