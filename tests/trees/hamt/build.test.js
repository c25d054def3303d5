// A build from an array looks for repeated keys only among those whose hashes are equal.
import { expect, it } from 'vitest';
import { Dictionary, ignoreCase } from '../../../src/index';
import { collidingStrings } from '../../support/colliding-strings';
import { checkInvariants } from '../../support/invariants';
import { countingComparer, ODD_KEYS } from '../../support/keys';
import { numbered, range, seeded } from '../../support/sequences';

const setOneByOne = (entries, options) =>
  entries.reduce((dictionary, [key, value]) => dictionary.set(key, value), Dictionary.empty(options));

const hashedBy = (hash) => ({ comparer: { hash, equals: Object.is } });

it.each([
  ['integers', range(200), undefined],
  ['keys of every type', [...ODD_KEYS], undefined],
  ['colliding strings', collidingStrings(40), undefined],
  ['spellings of a few words', ['a', 'A', 'b', 'B', 'ab', 'Ab', 'aB'], { comparer: ignoreCase }],
  ['zeros that the comparer tells apart', [0, -0], hashedBy(() => 0)],
  ['keys with one hash', range(20), hashedBy(() => 7)],
  ['keys that differ in the last digit of their hash', range(60), hashedBy((key) => (key % 8) << 27)],
])('a build from repeated %s gives what setting them one by one gives', (_, keys, options) => {
  const random = seeded(17);
  for (const count of [1, 2, 3, 5, 10, 30, 100, 600]) {
    const entries = numbered(range(count).map(() => keys[random(keys.length)]));
    const built = Dictionary.from(entries, options);
    checkInvariants(built);
    expect([...built]).toEqual([...setOneByOne(entries, options)]);
  }
});

it('hashes each key once, and compares none that is the very same as another', () => {
  const { comparer, count } = countingComparer((key) => key);
  let built;
  const calls = count(() => (built = Dictionary.from(numbered([...range(1000), 5, 6, 5]), { comparer })));
  expect(calls).toEqual({ hashes: 1003, comparisons: 0 });
  expect([built.size, built.get(5), built.get(6)]).toEqual([1000, 1002, 1001]);
});

it('is not disturbed by a comparer that builds dictionaries and changes the input', () => {
  const entries = numbered([...range(100), ...range(100)]);
  const expected = [...Dictionary.from(entries)];
  function meddle() {
    Dictionary.from(numbered(range(500, 700)));
    for (const entry of entries) entry.fill(-1);
  }
  const comparer = { hash: (key) => (meddle(), key), equals: (a, b) => (meddle(), a === b) };
  const built = Dictionary.from(entries, { comparer });
  checkInvariants(built);
  expect([...built]).toEqual(expected);
});
