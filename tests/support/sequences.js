import { inspect } from 'node:util';

/** The integers from `start` up to, but not including, `end`. With one argument, from 0. */
export function range(start, end) {
  if (end === undefined) return range(0, start);
  const integers = [];
  for (let integer = start; integer < end; integer++) integers.push(integer);
  return integers;
}

/** Entries that map each of `keys` to its position. */
export const numbered = (keys) => keys.map((key, index) => [key, index]);

/** An iterable that is no array and tells no length. */
export function* streamOf(items) {
  yield* items;
}

/** A function that gives the same run of integers below its argument for the same `seed`. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Throws unless `actual` yields `expected`, by `Object.is`. On long runs it is far quicker than `expect`. */
export function assertSequence(actual, expected, what = 'sequence') {
  let index = 0;
  for (const item of actual) {
    if (index >= expected.length) throw new Error(`${what}: more than ${expected.length} elements`);
    if (!Object.is(item, expected[index])) assertSame(item, expected[index], `${what}[${index}]`);
    index++;
  }
  assertSame(index, expected.length, `the length of ${what}`);
}

export function assertSame(actual, expected, what) {
  if (!Object.is(actual, expected)) {
    throw new Error(`${what} is ${inspect(actual)}, expected ${inspect(expected)}`);
  }
}
