import { describe, expect, it } from 'vitest';
import { Dictionary, equals, hash, HashSet, ignoreCase, List } from '../../src/index';
import { Key, ODD_KEYS } from '../support/keys';
import { range } from '../support/sequences';

describe('equals', () => {
  it('is SameValueZero for all but value objects', () => {
    for (const a of ODD_KEYS) expect(ODD_KEYS.filter((b) => equals(a, b))).toEqual([a]);
    expect(equals(0, -0)).toBe(true);
    expect(equals(2n ** 80n, 2n ** 80n)).toBe(true);
  });

  it('asks a value object', () => {
    expect(equals(new Key(1), new Key(1))).toBe(true);
    expect(equals(new Key(1), new Key(2))).toBe(false);
    for (const other of ODD_KEYS) {
      expect([equals(new Key(1), other), equals(other, new Key(1))]).toEqual([false, false]);
    }
  });

  it('looks into nested collections, and not into plain objects or arrays', () => {
    const nested = () => List.of(Dictionary.from([[HashSet.of(1), List.of(NaN)]]));
    expect(equals(nested(), nested())).toBe(true);
    expect(hash(nested())).toBe(hash(nested()));
    expect(equals(List.of({}), List.of({}))).toBe(false);
    expect(equals(List.of([]), List.of([]))).toBe(false);
  });
});

describe('hash', () => {
  it('gives a steady 32-bit integer for every value', () => {
    for (const key of ODD_KEYS) expect(hash(key) | 0).toBe(hash(key));
  });

  it('agrees with equals', () => {
    const otherNaN = new Float64Array(new BigUint64Array([0xfff8000000000123n]).buffer)[0];
    expect(hash(-0)).toBe(hash(0));
    expect(hash(otherNaN)).toBe(hash(NaN));
    expect(hash(2n ** 80n)).toBe(hash(2n ** 80n));
    expect(hash(new Key(1, 0.5))).toBe(hash(new Key(1, 0.5)));
  });

  it('refuses a hash that is no number', () => {
    expect(() => hash(new Key(1, '1'))).toThrow(
      new TypeError('hashCode: the result must be a number, got "1"'),
    );
    const comparer = { hash: String, equals: Object.is };
    expect(() => HashSet.from([1], { comparer })).toThrow(/comparer.hash: the result must be a number/);
  });

  it('refuses a comparer whose equals is a compare', () => {
    const comparer = { hash: (n) => n, equals: (a, b) => a - b };
    const error = new TypeError('comparer.equals: the result must be a boolean, got 0');
    expect(() => HashSet.from([1], { comparer }).has(1)).toThrow(error);
    expect(() => HashSet.builder({ comparer }).add(1).add(1)).toThrow(error);
  });

  it('does not follow the contents of a plain object, nor write to it', () => {
    const object = { a: 1 };
    const before = hash(object);
    object.a = 2;
    expect(hash(object)).toBe(before);
    expect(Reflect.ownKeys(object)).toEqual(['a']);
  });

  it.each([
    ['integers', (n) => n],
    ['fractions', (n) => n / 1024],
    ['multiples of 2^32', (n) => n * 2 ** 32],
    ['bigints', (n) => BigInt(n) << 64n],
    ['short strings', (n) => `k${n}`],
    ['long strings that differ in the middle', (n) => `${'x'.repeat(200)}${n}${'x'.repeat(200)}`],
    ['objects', () => ({})],
    ['pairs as Lists', (n) => List.of(n % 32, n >> 5)],
    ['pairs as HashSets', (n) => HashSet.of(n % 32, 32 + (n >> 5))],
    ['Dictionaries of one entry', (n) => Dictionary.from([[n % 32, n >> 5]])],
  ])('spreads %s', (_, keyFor) => {
    expect(new Set(range(1000).map((n) => hash(keyFor(n)))).size).toBeGreaterThan(990);
  });
});

describe('the hash of a short string', () => {
  const word = (n, length, letters = 'abcdefghijklmnopqrstuvwxyz') =>
    range(length)
      .map((place) => letters[Math.floor(n / letters.length ** place) % letters.length])
      .join('');

  it('counts up with the digits at its end', () => {
    for (const name of ['', 'todo-', 'a9/'])
      expect(range(100, 1000).map((n) => hash(name + n) - hash(`${name}100`))).toEqual(range(900));
  });

  it.each([
    ['words', (n) => word(n, 4)],
    ['spellings of one word', (n) => word(n, 16, 'aA')],
    ['numerals with and without leading zeros', (n) => '0'.repeat(n % 8) + (n >> 3)],
    ['binary numerals', (n) => n.toString(2)],
    ['names before one long number', (n) => `${word(n, 4)}170000000000`],
    ['numbers with many zeros', (n) => `${n}00000000000`],
    ['points', (n) => `${n % 150},${Math.floor(n / 150)}`],
    ['dates', (n) => new Date(n * 864e5).toISOString().slice(0, 10)],
    ['the neighbours of the digits', (n) => word(n, 8, '/09:')],
    ['pairs of ideographs', (n) => String.fromCharCode(0x4e00 + (n % 150), 0x4e00 + n / 150)],
  ])('spreads %s, in its low bits too', (_, keyFor) => {
    const hashes = range(20_000).map((n) => hash(keyFor(n)));
    expect(new Set(hashes).size).toBeGreaterThan(19_990);
    expect(new Set(hashes.map((each) => each % 1024)).size).toBeGreaterThan(1000);
  });
});

describe('ignoreCase', () => {
  it.each([
    ['Content-Type', 'content-type'],
    ['ÉCOLE', 'école'],
    ['ΟΔΟΣ', 'οδοσ'],
  ])('takes %s for %s', (a, b) => {
    expect(ignoreCase.equals(a, b)).toBe(true);
    expect(ignoreCase.hash(a)).toBe(ignoreCase.hash(b));
  });

  it('tells different letters apart', () => {
    expect(ignoreCase.equals('a', 'á')).toBe(false);
    expect(ignoreCase.hash('a')).not.toBe(ignoreCase.hash('b'));
  });

  it('refuses a key that is no string', () => {
    expect(() => ignoreCase.hash(1)).toThrow(new TypeError('ignoreCase: a key must be a string, got 1'));
  });

  it('keeps the spelling first stored', () => {
    const headers = Dictionary.empty({ comparer: ignoreCase }).set('Accept', 1).set('ACCEPT', 2);
    expect([...headers]).toEqual([['Accept', 2]]);
  });
});
