import { describe, expect, it } from 'vitest';
import { ArrayPool } from '../../../src/index';

describe('rent', () => {
  it('rounds a length up to a power of two', () => {
    const pool = ArrayPool.create({ minArrayLength: 1 });
    const lengths = [1, 2, 3, 16, 17, 1000, 1024, 1025].map((length) => pool.rent(length).length);
    expect(lengths).toEqual([1, 2, 4, 16, 32, 1024, 1024, 2048]);
  });

  it('rounds the minimum length up too', () => {
    expect(ArrayPool.create({ minArrayLength: 20 }).rent(1)).toHaveLength(32);
  });

  it('never lends one array twice at once', () => {
    const pool = ArrayPool.create();
    const array = pool.rent(100);
    pool.return(array);
    expect(pool.rent(65)).toBe(array);
    expect(pool.rent(65)).not.toBe(array);
  });

  it('keeps each length in a bucket of its own', () => {
    const pool = ArrayPool.create();
    const array = pool.rent(128);
    pool.return(array);
    expect(pool.rent(129)).not.toBe(array);
    expect(pool.rent(64)).not.toBe(array);
    expect(pool.rent(128)).toBe(array);
  });

  it('makes typed arrays with allocate', () => {
    const pool = ArrayPool.create({ allocate: (length) => new Int32Array(length) });
    expect(pool.rent(100)).toEqual(new Int32Array(128));
  });

  it('refuses an array of the wrong length from allocate', () => {
    expect(() => ArrayPool.create({ allocate: () => [] }).rent(32)).toThrow(/an array of length 32/);
  });

  it('allocates a rental above the maximum, and does not keep it', () => {
    const pool = ArrayPool.create({ maxArrayLength: 64 });
    const [largest, oversized] = [pool.rent(64), pool.rent(65)];
    expect(oversized.length).toBeGreaterThanOrEqual(65);
    pool.return(largest);
    pool.return(oversized);
    expect(pool.rent(65)).not.toBe(oversized);
    expect(pool.rent(64)).toBe(largest);
  });

  it.each([-1, 0.5, NaN, Infinity])('refuses the length %s', (length) => {
    expect(() => ArrayPool.create().rent(length)).toThrow(RangeError);
  });
});

describe('return', () => {
  it('keeps no more than maxArraysPerBucket', () => {
    const pool = ArrayPool.create({ maxArraysPerBucket: 2 });
    const rentThree = () => [pool.rent(50), pool.rent(50), pool.rent(50)];
    const first = rentThree();
    for (const array of first) pool.return(array);
    expect(rentThree().filter((array) => first.includes(array))).toHaveLength(2);
  });

  it.each([
    ['plain', undefined, 7, undefined],
    ['Float64', (length) => new Float64Array(length), 7, 0],
    ['BigInt64', (length) => new BigInt64Array(length), 7n, 0n],
  ])('clears a %s array only on request', (_, allocate, value, blank) => {
    const pool = ArrayPool.create({ allocate });
    const array = pool.rent(32).fill(value);
    pool.return(array);
    expect([...pool.rent(32)]).toEqual(Array(32).fill(value));
    pool.return(array, { clear: true });
    expect([...pool.rent(32)]).toEqual(Array(32).fill(blank));
  });

  it('does not keep an array whose length has changed', () => {
    const pool = ArrayPool.create();
    const array = pool.rent(32);
    array.pop();
    pool.return(array);
    expect(pool.rent(32)).toHaveLength(32);
  });

  it('refuses a foreign array, and one that is already back', () => {
    const pool = ArrayPool.create();
    const array = pool.rent(32);
    pool.return(array);
    for (const stranger of [array, Array(32), ArrayPool.create().rent(32), null]) {
      expect(() => pool.return(stranger)).toThrow(/return: /);
    }
    expect(pool.rent(32)).toBe(array);
    expect(pool.rent(32)).not.toBe(array);
  });
});

it.each([
  [{ allocate: 1 }, TypeError, /allocate/],
  [{ minArrayLength: -1 }, RangeError, /minArrayLength/],
  [{ maxArrayLength: 0.5 }, RangeError, /maxArrayLength/],
  [{ maxArraysPerBucket: '2' }, TypeError, /maxArraysPerBucket/],
  [{ minArrayLength: 64, maxArrayLength: 32 }, RangeError, /ArrayLength/],
  [5, TypeError, /options/],
])('create refuses %j', (options, type, message) => {
  expect(() => ArrayPool.create(options)).toThrow(type);
  expect(() => ArrayPool.create(options)).toThrow(message);
});
