// Follows the invariants listed in src/trees/hamt/node.ts.
import { ok } from 'node:assert/strict';
import { hashKey, sameKey } from '../../../src/equality/comparer';
import { HASH_BITS } from '../../../src/equality/hash';
import { tieBreak } from '../../../src/equality/tie-break';
import { ABSENT } from '../../../src/support/values';
import { BITS, WIDTH } from '../../../src/trees/nodes/branching';
import { checkOnce } from '../../support/check-once';

function digitsOf(map) {
  const digits = [];
  for (let digit = 0; digit < 32; digit++) if (map & (1 << digit)) digits.push(digit);
  return digits;
}

function digitOf({ hash, key }, shift, comparer) {
  const word = shift < HASH_BITS ? hash : tieBreak(key, comparer);
  return (word >> (shift % HASH_BITS)) % WIDTH;
}

/** Whether the routes of two entries agree above a node at `shift`. */
function meetAt(a, b, shift, comparer) {
  if (shift <= HASH_BITS) return (a.hash ^ b.hash) % (1 << shift) === 0;
  const difference = tieBreak(a.key, comparer) ^ tieBreak(b.key, comparer);
  return a.hash === b.hash && difference % (1 << (shift - HASH_BITS)) === 0;
}

/** Gives the count of keys under the node and one of its entries, which stands for the route of all. */
const checkNode = checkOnce((node, shift, comparer, hashOf) => {
  const isBucket = shift === 2 * HASH_BITS;
  const [entryDigits, childDigits] = [digitsOf(node[0]), digitsOf(node[1])];
  const firstChild = node.length - childDigits.length;
  ok((node[0] & node[1]) === 0, 'a digit must not be both an entry and a child');
  if (isBucket) ok(node[0] === 0 && node[1] === 0 && node.length % 3 === 2, 'a bucket must be bare entries');
  else
    ok(firstChild === 2 + 3 * entryDigits.length, 'a node must have just the slots that its maps call for');

  const samples = [];
  for (let slot = 2; slot < firstChild; slot += 3) {
    const entry = { hash: node[slot], key: node[slot + 1] };
    ok(entry.hash === hashOf(entry.key, comparer), 'an entry must store the hash of its key');
    ok(node[slot + 2] !== ABSENT, 'a dropped entry must be gone');
    ok(!isBucket || !samples.some(({ key }) => sameKey(key, entry.key, comparer)), 'keys must differ');
    samples.push(entry);
  }
  let count = samples.length;
  for (let slot = firstChild; slot < node.length; slot++) {
    const child = checkNode(node[slot], shift + BITS, comparer, hashOf);
    ok(child.shift === shift + BITS, 'a shared node must keep its depth');
    ok(child.count >= 2, 'a key that is alone must move up');
    count += child.count;
    samples.push(child.sample);
  }
  const digits = [...entryDigits, ...childDigits];
  samples.forEach((sample, index) => {
    ok(isBucket || digitOf(sample, shift, comparer) === digits[index], 'a key must lie under its digit');
    ok(meetAt(sample, samples[0], shift, comparer), 'the keys of a node must share the route to it');
  });
  return { count, sample: samples[0], shift };
});

/** Checks a trie, and gives the count of its keys. */
export function checkTrie(root, comparer, hashOf = hashKey) {
  return checkNode(root, 0, comparer, hashOf).count;
}

export function checkDictionary({ size, _root: root, comparer }) {
  ok(size === checkTrie(root, comparer), 'a Dictionary must count its keys');
}

export function checkHashSet({ size, _elements: elements }) {
  checkDictionary(elements);
  ok(size === elements.size, 'a HashSet must count its elements');
  ok(elements.every(Object.is), 'a HashSet must map each element to itself');
}
