import { expect, it } from 'vitest';
import { clamp } from '../../src/index';

it.each([
  [5, 0, 10, 5],
  [-1, 0, 10, 0],
  [11, 0, 10, 10],
  [0.25, 0, 1, 0.25],
  [3, 7, 7, 7],
  [-0, 0, 1, -0],
  [Infinity, 0, 10, 10],
  [5, -Infinity, Infinity, 5],
  [NaN, 0, 10, NaN],
  [5n, 0n, 10n, 5n],
  [-5n, 0n, 10n, 0n],
  [2n ** 70n + 1n, 0n, 2n ** 70n, 2n ** 70n],
])('clamp(%s, %s, %s) is %s', (value, min, max, expected) => {
  expect(clamp(value, min, max)).toBe(expected);
});

it('refuses bounds that hold no value', () => {
  expect(() => clamp(1, 2, 1)).toThrow(new RangeError('clamp: min 2 must be at most max 1'));
  expect(() => clamp(1n, 2n, 1n)).toThrow(RangeError);
  expect(() => clamp(1, NaN, 1)).toThrow(RangeError);
  expect(() => clamp(1, 0, NaN)).toThrow(RangeError);
});

it('names an argument that is no number', () => {
  expect(() => clamp('1', 0, 2)).toThrow(new TypeError('clamp: value must be a number or a bigint, got "1"'));
  expect(() => clamp(1, null, 2)).toThrow(/min must be .* got null/);
  expect(() => clamp(1, 0)).toThrow(/max must be .* got undefined/);
});
