import { describe, expect, it } from 'vitest';
import { hashKey } from '../../src/equality/comparer';
import { Dictionary, hash, HashSet, ignoreCase } from '../../src/index';
import { ODD_KEYS } from '../support/keys';
import { HASHED_KINDS } from '../support/kinds';

const trimming = {
  hash: { value: (key) => key.trim().length },
  equals: { value: (a, b) => ignoreCase.equals(a.trim(), b.trim()) },
};

describe.each([
  ['copied from', Object.defineProperties({ ...ignoreCase }, trimming)],
  ['inheriting from', Object.create(ignoreCase, trimming)],
])('a comparer %s ignoreCase', (_, comparer) => {
  it('is another comparer', () => {
    const source = Dictionary.from([[' a', 1]], { comparer: ignoreCase });
    expect(Dictionary.from(source, { comparer }).get('a')).toBe(1);
  });

  it('alone decides which colliding keys are equal', () => {
    expect(HashSet.from(['a', 'b', ' a'], { comparer }).size).toBe(2);
  });
});

it.each(HASHED_KINDS)('$name refuses a comparer in place of the options', ({ Type }) => {
  expect(() => Type.from([], ignoreCase)).toThrow(/options must be \{ comparer \}/);
});

it('merge and equals ask the comparer only about keys with the same hash', () => {
  const asked = [];
  const comparer = { hash: (key) => key, equals: (a, b) => (asked.push([a, b]), a === b) };
  const [low, high] = [1, 1 + 2 ** 20].map((key) => Dictionary.from([[key, 0]], { comparer }));
  expect([low.merge(high).size, low.equals(high), asked]).toEqual([2, false, []]);
});

it('the short cut for small integers gives the hash that the general way gives', () => {
  const general = { hash, equals: Object.is };
  for (const key of [...ODD_KEYS, -0, 2 ** 30 - 1, 2 ** 30, 'apples', 'pears']) {
    expect(hashKey(key, undefined)).toBe(hashKey(key, general));
  }
});
