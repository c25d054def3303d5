import { expect, it } from 'vitest';
import { checkCount, checkOptions, checkSize, describe, isIndex } from '../../src/support/arguments';

it('describes any value without calling into it', () => {
  const refuse = () => expect.unreachable();
  expect(describe({ toString: refuse, valueOf: refuse })).toBe('[object Object]');
  expect(describe(Object.create(null))).toBe('[object Object]');
  expect(describe(refuse)).toBe('[object Function]');
  expect(describe(Symbol('s'))).toBe('Symbol(s)');
  expect([1, '1', null, undefined].map(describe)).toEqual(['1', '"1"', 'null', 'undefined']);
});

it('cuts a long string short in a message', () => {
  expect(describe('x'.repeat(60))).toBe(`"${'x'.repeat(60)}"`);
  expect(describe('x'.repeat(61))).toBe(`"${'x'.repeat(60)}…"`);
});

it('takes only whole numbers in range for an index', () => {
  const candidates = [-1, 0, 0.5, 2, 3, NaN, Infinity, 2 ** 32, '1', 1n, null, Symbol()];
  expect(candidates.filter((index) => isIndex(index, 3))).toEqual([0, 2]);
});

it('accepts a count up to its limit and no further', () => {
  expect(() => checkCount('f', 'n', 5, 5)).not.toThrow();
  expect(() => checkCount('f', 'n', 6, 5)).toThrow(
    new RangeError('f: n must be an integer from 0 to 5, got 6'),
  );
  expect(() => checkCount('f', 'n', '1', 5)).toThrow(new TypeError('f: n must be a number, got "1"'));
  expect(() => checkSize('f', 2 ** 31 - 1)).not.toThrow();
  expect(() => checkSize('f', 2 ** 31)).toThrow(RangeError);
});

it.each([null, 1, 'a', () => {}])('refuses %s for options', (options) => {
  expect(() => checkOptions('f', options)).toThrow(/^f: options must be an object/);
});
