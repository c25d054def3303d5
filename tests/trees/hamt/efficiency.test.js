// What a model cannot see: a trie that is right but copied, compared or read further than it need be.
import { describe, expect, it } from 'vitest';
import { Dictionary, hash, HashSet, ignoreCase } from '../../../src/index';
import { collidingStrings } from '../../support/colliding-strings';
import { checkInvariants } from '../../support/invariants';
import { countingComparer } from '../../support/keys';
import { countNewNodes, countNodesMade, countNodesRead, nodesOf } from '../../support/nodes';
import { numbered, range } from '../../support/sequences';

const base = Dictionary.from(numbered(range(3000)));
const set = HashSet.from(range(3000));
const FEW = nodesOf(base).size / 8;

it.each([
  ['set', () => base.set(5, 'x')],
  ['remove', () => base.remove(5)],
  ['map', () => base.map((value) => (value === 5 ? 'x' : value))],
  ['filter', () => base.filter((value) => value !== 5)],
  ['merge of a stranger', () => base.merge(Dictionary.from([[5, 'x']]))],
  ['merge into a stranger', () => Dictionary.from([[-5, 'x']]).merge(base)],
  ['merge of an equal copy with one more key', () => base.merge(Dictionary.from([...base, [-5, 'x']]))],
  ['merge of pairs', () => base.merge(numbered(range(-20, 0)))],
])('%s shares all but the paths that it changes', (_, write) => {
  expect(countNewNodes(write(), base)).toBeLessThan(FEW);
});

describe('what is shared, or has no counterpart, is not looked into by', () => {
  it.each(['union', 'intersection', 'difference', 'symmetricDifference', 'isSubsetOf', 'isSupersetOf'])(
    '%s',
    (method) => {
      for (const pair of [
        [set, set.add(-1)],
        [set, HashSet.of(5, -1)],
        [HashSet.of(5, -1), set],
      ]) {
        expect(countNodesRead(pair, (a, b) => a[method](b))).toBeLessThan(2 * FEW);
      }
    },
  );

  it.each(['merge', 'equals'])('%s', (method) => {
    expect(countNodesRead([base, base.set(5, 'x').set(5, 5)], (a, b) => a[method](b))).toBeLessThan(2 * FEW);
  });
});

it('isSubsetOf looks at no node when the sizes rule it out', () => {
  const { comparer, count } = countingComparer();
  const [larger, smaller] = [range(100), range(99)].map((members) => HashSet.from(members, { comparer }));
  expect(count(() => larger.isSubsetOf(smaller)).comparisons).toBe(0);
});

it('a lookup compares only with a key that has the same hash', () => {
  const { comparer, count } = countingComparer();
  const dictionary = Dictionary.from(numbered(range(100)), { comparer });
  expect(count(() => range(1000).forEach((key) => dictionary.has(key))).comparisons).toBe(100);
});

describe('a builder writes in place', () => {
  it('along a path that it has copied', () => {
    const builder = base.toBuilder().set(5, 'x');
    expect(countNodesMade(builder, () => builder.set(5, 'y'))).toBe(0);
  });

  it('above the one node that gains or loses a key', () => {
    const builder = base.toBuilder().set(5, 'x');
    // The node, and the builder's record of its size.
    expect(countNodesMade(builder, () => builder.remove(5))).toBe(2);
    expect(countNodesMade(builder, () => builder.set(5, 'y'))).toBe(2);
  });
});

describe('keys that collide under the default hash', () => {
  const flood = collidingStrings(500);
  const longestNode = (collection) => Math.max(...[...nodesOf(collection)].map((node) => node.length ?? 0));

  it('are kept apart, with no long bucket', () => {
    expect(new Set(flood.map(hash)).size).toBe(1);
    const oneByOne = flood.reduce((dictionary, key) => dictionary.set(key, 0), Dictionary.empty());
    for (const dictionary of [oneByOne, Dictionary.from(numbered(flood))]) {
      checkInvariants(dictionary);
      expect(longestNode(dictionary)).toBeLessThan(100);
    }
  });

  it('are found under ignoreCase in any spelling', () => {
    const dictionary = Dictionary.from(numbered(['ab', 'cd']), {
      comparer: { ...ignoreCase, hash: () => 0 },
    });
    checkInvariants(dictionary);
    expect([dictionary.get('AB'), dictionary.get('Cd'), dictionary.get('ef')]).toEqual([0, 1, undefined]);
  });
});
