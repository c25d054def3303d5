import { expect, it } from 'vitest';
import { Dictionary } from '../../../src/index';
import { countingComparer, Key } from '../../support/keys';
import { countNewNodes } from '../../support/nodes';
import { numbered, range } from '../../support/sequences';

it('tryGet and tryAdd give no index', () => {
  const builder = Dictionary.builder();
  expect(builder.tryAdd('a', 1)).toStrictEqual({ added: true, value: 1 });
  expect(builder.tryAdd('a', 2)).toStrictEqual({ added: false, value: 1 });
  for (const target of [builder, builder.freeze()]) {
    expect(target.tryGet('a')).toStrictEqual({ found: true, value: 1 });
    expect(target.tryGet('b')).toStrictEqual({ found: false });
  }
});

it('equality and hashes ignore the order of insertion, among colliding keys too', () => {
  const entries = numbered(range(60).map((id) => new Key(id, id % 20)));
  const [forwards, backwards] = [Dictionary.from(entries), Dictionary.from(entries.toReversed())];
  expect(forwards.equals(backwards)).toBe(true);
  expect(forwards.hashCode()).toBe(backwards.hashCode());
  for (const [key] of entries) {
    expect(forwards.equals(backwards.set(key, 'x'))).toBe(false);
    expect(forwards.equals(backwards.remove(key).set(new Key('x', key.hash), key.id))).toBe(false);
  }
});

it('toJSON is an object only when every key is a string', () => {
  expect(Dictionary.fromObject({ a: 1 }).toJSON()).toStrictEqual({ a: 1 });
  expect(Dictionary.empty().toJSON()).toStrictEqual({});
  const mixed = Dictionary.from(numbered(['1', 1]));
  expect(mixed.toJSON()).toStrictEqual([...mixed]);
});

it('merges keys that collide', () => {
  const [a, otherA, b, c] = [new Key('a', 1), new Key('a', 1), new Key('b', 1), new Key('c', 2)];
  const merged = Dictionary.from(numbered([a, b])).merge(Dictionary.from(numbered([c, otherA])));
  expect([merged.size, merged.get(a), merged.get(b), merged.get(c)]).toEqual([3, 1, 1, 0]);
});

it('merge and equals skip the subtrees that two versions share', () => {
  const { comparer, count } = countingComparer();
  const base = Dictionary.from(numbered(range(3000)), { comparer });
  const [mine, theirs, restored] = [base.set(-1, 0), base.set(-2, 0), base.set(5, 'x').set(5, 5)];
  for (const action of [() => mine.merge(theirs), () => base.equals(restored)]) {
    const { hashes, comparisons } = count(action);
    expect(hashes + comparisons).toBeLessThan(100);
  }
  expect(countNewNodes(mine.merge(theirs), mine, theirs)).toBeLessThan(12);
});
