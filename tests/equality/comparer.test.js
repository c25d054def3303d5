import { describe, expect, it } from 'vitest';
import { Dictionary, HashSet, ignoreCase } from '../../src/index';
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
