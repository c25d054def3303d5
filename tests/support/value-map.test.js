import { expect, it } from 'vitest';
import { ValueMap } from '../../src/support/value-map';
import { range } from './sequences';

it('keeps long strings of one length apart, and gives the engine few of them to search', () => {
  const keys = [17_000, 32_000, 50_000].flatMap((length) =>
    range(30).flatMap((i) => [`${i}`.padStart(length, 'x'), `${i}`.padEnd(length, 'x')]),
  );
  const map = new ValueMap();
  for (const round of [0, 1]) keys.forEach((key, i) => map.set(key, i + round));
  expect(keys.map((key) => map.get(key))).toEqual(keys.map((_, i) => i + 1));
  expect([map.get('y'.repeat(17_000)), map.get('x'.repeat(32_000)), map.map.size]).toEqual([
    undefined,
    undefined,
    3 * 8,
  ]);
});
