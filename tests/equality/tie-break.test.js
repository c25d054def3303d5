import { describe, expect, it } from 'vitest';
import { tieBreak } from '../../src/equality/tie-break';
import { Dictionary, hash, HashSet, ignoreCase, List, OrderedDictionary } from '../../src/index';
import { collidingStrings } from '../support/colliding-strings';
import { range } from '../support/sequences';

const countDistinct = (keys, hashOf) => new Set(keys.map((key) => hashOf(key))).size;

describe.each([
  ['a List', (text) => List.of(1, text)],
  ['nested Lists', (text) => range(80).reduce((inner) => List.of(inner), text)],
  ['a HashSet', (text) => HashSet.of(text)],
  ['the key of a Dictionary', (text) => Dictionary.from([[text, 0]])],
  ['the value of an OrderedDictionary', (text) => OrderedDictionary.from([[0, text]])],
])('colliding strings in %s', (_, wrap) => {
  it('are told apart by the second hash, and found', () => {
    const texts = collidingStrings(200);
    const keys = texts.map(wrap);
    expect([countDistinct(keys, hash), countDistinct(keys, tieBreak)]).toEqual([1, 200]);
    const set = HashSet.from(keys);
    expect([set.size, texts.every((text) => set.has(wrap(text)))]).toEqual([200, true]);
  });
});

it('is the same for equal collections, and differs with the order where that counts', () => {
  const spelled = (...keys) =>
    Dictionary.from(
      keys.map((key) => [key, -0]),
      { comparer: ignoreCase },
    );
  expect(tieBreak(spelled('a', 'B'))).toBe(tieBreak(spelled('b', 'A').map(() => 0)));
  expect(tieBreak(OrderedDictionary.fromObject({ a: 1, b: 1 }))).not.toBe(
    tieBreak(OrderedDictionary.fromObject({ b: 1, a: 1 })),
  );
});

it('tells symbols with one description apart, and takes registered ones too', () => {
  const symbols = [...range(500).map(() => Symbol('id')), Symbol.for('id')];
  expect([countDistinct(symbols, hash), countDistinct(symbols, tieBreak)]).toEqual([1, 501]);
  const set = HashSet.from(symbols);
  expect(symbols.every((symbol) => set.has(symbol))).toBe(true);
});
