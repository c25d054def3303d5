// Programs replay and display patches, so which changes `diff` gives, and in what order, stays as it was released.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { Dictionary, diff, ignoreCase, OrderedDictionary, SortedDictionary } from '../../../src/index';
import { KINDS } from '../../support/kinds';
import { range } from '../../support/sequences';
import { seeded } from '../serialize/helpers';

const show = (before, after) => diff(before, after).map(({ op, key }) => `${op} ${key}`);

it('lists replacements, removals and then additions for a Dictionary', () => {
  const before = Dictionary.fromObject({ a: 1, b: 2, c: 3 });
  expect(show(before, before.set('d', 4).remove('a').set('c', 0))).toEqual([
    'replace c',
    'remove a',
    'add d',
  ]);
});

it('goes by key for a SortedDictionary', () => {
  const before = SortedDictionary.fromObject({ b: 1, c: 2, d: 3 });
  expect(show(before, before.set('d', 4).remove('c').set('a', 0))).toEqual([
    'add a',
    'remove c',
    'replace d',
  ]);
});

it('lists what arrives in an OrderedDictionary last', () => {
  const before = OrderedDictionary.fromObject({ a: 1, b: 2, c: 3, d: 4 });
  const after = before.move(3, 0).set('d', 0).remove('b').insert(0, 'e', 5);
  expect(show(before, after)).toEqual(['remove b', 'replace d', 'add e', 'move d']);
});

const byLowerCase = (a, b) => (a.toLowerCase() > b.toLowerCase()) - (a.toLowerCase() < b.toLowerCase());

/** One random edit. A key may come back in another spelling, which only a custom comparer calls equal. */
function edit(collection, { name, put }, below) {
  const item = `${below(3) ? 'k' : 'K'}${below(2 * collection.size + 2)}`;
  const [from, to] = [below(collection.size), below(collection.size)];
  const action = collection.size === 0 ? 0 : below(5);
  if (action === 1) return name === 'List' ? collection.removeAt(from) : collection.remove(item);
  if (action === 2 && collection.move) return collection.move(from, to);
  if (action === 3 && collection.set) return collection.set(name === 'List' ? from : item, below(3));
  return put(action === 4 ? collection.remove(item) : collection, item);
}

it('gives the released patches for random edits', () => {
  const digests = KINDS.map((kind) => {
    const below = seeded(22);
    const digest = createHash('sha256');
    for (let round = 0; round < 240; round++) {
      const keying = kind.name.startsWith('Sorted') ? { compare: byLowerCase } : { comparer: ignoreCase };
      const items = range([5, 70, 1500][round % 3]).map((i) => `k${i}`);
      const before = kind.of(items, round % 2 ? keying : undefined);
      const after = range([1, 4, 30, 200][below(4)]).reduce((each) => edit(each, kind, below), before);
      digest.update(JSON.stringify([diff(before, after), diff(after, before)]));
    }
    return `${kind.name} ${digest.digest('hex').slice(0, 12)}`;
  });
  expect(digests).toMatchInlineSnapshot(`
    [
      "List 0971a48141bf",
      "Dictionary 5f4840d6ff43",
      "OrderedDictionary be68b8f91f00",
      "SortedDictionary c4a69d174b05",
      "HashSet 7b8546df17b4",
      "OrderedSet abd3deb0dd99",
      "SortedSet 61338cf46b13",
    ]
  `);
});
