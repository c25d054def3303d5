// Writes of many keys, which the dictionaries that have positions make a leaf at a time or in one pass.
import { describe, expect, it } from 'vitest';
import { Dictionary, ignoreCase, OrderedDictionary, SortedDictionary } from '../../../src/index';
import { deepFreeze } from '../../support/deep-freeze';
import { checkInvariants } from '../../support/invariants';
import { countNewNodes } from '../../support/nodes';
import { numbered, range, seeded } from '../../support/sequences';

describe.each([OrderedDictionary, SortedDictionary])('%o', (Type) => {
  const inOrder = (map) => (Type === SortedDictionary ? [...map].sort(([a], [b]) => a - b) : [...map]);

  it('merges and removes scattered keys and runs of them as a Map does', () => {
    const random = seeded(5);
    const model = new Map();
    let dictionary = Type.empty();
    for (let round = 0; round < 80; round++) {
      const [start, span] = [random(1500), 1 + random(1500)];
      const keys = range(random(2) ? random(20) : random(1200)).map(() => start + random(span));
      const before = deepFreeze(dictionary);
      if (round % 3 === 2) {
        dictionary = before.removeKeys(keys);
        for (const key of keys) model.delete(key);
      } else {
        const theirs = Type.from(numbered(keys));
        dictionary = before.merge(theirs, (mine, other) => mine + other);
        for (const [key, value] of theirs) model.set(key, (model.get(key) ?? 0) + value);
      }
      checkInvariants(dictionary);
      expect(dictionary.toArray().join()).toBe(inOrder(model).join());
    }
    expect(dictionary.removeKeys(model.keys())).toBe(Type.empty());
  });

  it('shares its tree after a large merge that changes little', () => {
    const dictionary = Type.from(numbered(range(4000)));
    const refetched = Type.from(numbered(range(4000)));
    expect(dictionary.merge(refetched)).toBe(dictionary);
    expect(countNewNodes(dictionary.merge(refetched.set(7, 'x')), dictionary)).toBeLessThan(30);
  });
});

it('long keys are found by their hashes, whether those are recent or not', () => {
  const keys = range(1500).map((n) => `packages/web/${n}/index.tsx`);
  const [plain, spelled] = [undefined, ignoreCase].map((comparer) =>
    Dictionary.from(numbered(keys), { comparer }),
  );
  for (let round = 0; round < 40; round++) {
    const isFound = (key, n) => plain.get(key) === n && spelled.get(key) === n && !plain.has(key + round);
    expect(keys.every(isFound)).toBe(true);
  }
});
