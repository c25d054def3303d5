import { type Comparer, sameKey } from '../../equality/comparer';
import { HASH_BITS } from '../../equality/hash';
import { ABSENT } from '../../support/values';
import { BITS, MASK } from '../nodes/branching';
import type { Place } from '../nodes/entry';
import {
  bitAt,
  bitCount,
  childSlot,
  ENTRY_SIZE,
  entrySlot,
  FIRST_ENTRY,
  KEY,
  type Trie,
  VALUE,
} from './node';

/** A map with the bit of every digit. */
const FULL = ~(-2 << MASK);

/** Serves every `locate`, which reads it at once, so that a miss allocates nothing. */
const reused = { slot: 0 };

/** Where a key is, for a write that is to follow. O(log n). */
export function locate(
  root: Trie,
  hash: number,
  key: unknown,
  comparer: Comparer,
): Place<unknown> | undefined {
  const value = lookup(root, hash, key, comparer, ABSENT, reused);
  return value === ABSENT ? undefined : { value, slot: reused.slot, index: -1 };
}

/** The value for a key, or `missing`. `finding` takes the slot of the entry within its node. O(log n). */
export function lookup(
  node: Trie,
  hash: number,
  key: unknown,
  comparer: Comparer,
  missing: unknown,
  finding?: { slot: number },
): unknown {
  // This is the hottest loop there is, so it spells out `bitAt`, `childSlot` and `entrySlot`, and counts
  // no bits in a full node, as the upper nodes of a large trie are. Each `| 0` tells the compiler of an integer.
  for (let shift = 0, route = hash; ; route >>= BITS) {
    const digit = route & MASK;
    const bit = 1 << digit;
    const childMap = node[1] | 0;
    if (childMap & bit) {
      node = node[childMap === FULL ? FIRST_ENTRY + digit : node.length - bitCount(childMap & -bit)] as Trie;
      shift += BITS;
      if (shift === HASH_BITS) return lookupPastHash(node, hash, key, comparer, missing, finding);
    } else {
      const entryMap = node[0] | 0;
      if (!(entryMap & bit)) return missing;
      const slot = FIRST_ENTRY + ENTRY_SIZE * (entryMap === FULL ? digit : bitCount(entryMap & ~-bit));
      if (((node[slot] as number) | 0) !== (hash | 0) || !sameKey(node[slot + KEY], key, comparer))
        return missing;
      if (finding !== undefined) finding.slot = slot;
      return node[slot + VALUE];
    }
  }
}

/** Follows the tie-break to an entry or a bucket. */
function lookupPastHash(
  node: Trie,
  hash: number,
  key: unknown,
  comparer: Comparer,
  missing: unknown,
  finding?: { slot: number },
): unknown {
  for (let shift = HASH_BITS; ; shift += BITS) {
    const bit = bitAt(shift, hash, key, comparer);
    if (node[1] & bit) {
      node = node[childSlot(node, bit)] as Trie;
    } else {
      const slot = slotOf(node, bit, hash, key, comparer);
      if (finding !== undefined) finding.slot = slot;
      return slot === 0 ? missing : node[slot + VALUE];
    }
  }
}

/** The slot of a key among a node's own entries, or 0. */
export function slotOf(node: Trie, bit: number, hash: number, key: unknown, comparer: Comparer): number {
  if (!(node[0] & bit)) return bit === 0 ? slotInBucket(node, key, comparer) : 0;
  const slot = entrySlot(node, bit);
  return holdsKey(node, slot, hash, key, comparer) ? slot : 0;
}

export function holdsKey(node: Trie, slot: number, hash: unknown, key: unknown, comparer: Comparer): boolean {
  return node[slot] === hash && sameKey(node[slot + KEY], key, comparer);
}

/** The slot of a key's entry in a bucket, or 0. */
export function slotInBucket(bucket: Trie, key: unknown, comparer: Comparer): number {
  for (let slot = FIRST_ENTRY; slot < bucket.length; slot += ENTRY_SIZE) {
    if (sameKey(bucket[slot + KEY], key, comparer)) return slot;
  }
  return 0;
}
