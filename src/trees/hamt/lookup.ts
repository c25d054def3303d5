import { type Comparer, HASH_BITS, sameKey } from '../../equality/comparer';
import { ABSENT } from '../../support/absent';
import { BITS, MASK } from '../nodes/branching';
import type { Place } from '../nodes/place';
import {
  bitAt,
  bitCount,
  BUCKET_SHIFT,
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

/** Takes the slot of the entry within its node, for a caller that wants it. */
type Finding = { slot: number } | undefined;

/** Serves every `locate`, which reads it at once, so that a miss allocates nothing. */
const reused = { slot: 0 };

/** Where a key is, for a write that is to follow. O(log n). */
export function locate(
  root: Trie,
  hash: number,
  key: unknown,
  comparer: Comparer,
): Place<unknown> | undefined {
  const value = lookup(root, hash, key, comparer, reused);
  return value === ABSENT ? undefined : { value, slot: reused.slot, index: -1 };
}

/** The value for a key, or ABSENT. O(log n). */
export function lookup(
  node: Trie,
  hash: number,
  key: unknown,
  comparer: Comparer,
  finding?: Finding,
): unknown {
  // This is the hottest loop there is, so it spells out `bitAt`, `childSlot` and `entrySlot`, and counts
  // no bits in a full node, as the upper nodes of a large trie are.
  for (let shift = 0, route = hash; ; route >>= BITS) {
    const digit = route & MASK;
    const bit = 1 << digit;
    const childMap = node[1];
    if (childMap & bit) {
      node = node[
        childMap === FULL ? FIRST_ENTRY + digit : node.length - bitCount(childMap >>> digit)
      ] as Trie;
      shift += BITS;
      if (shift === HASH_BITS) return lookupPastHash(node, hash, key, comparer, finding);
    } else {
      const entryMap = node[0];
      if (!(entryMap & bit)) return ABSENT;
      const slot = FIRST_ENTRY + ENTRY_SIZE * (entryMap === FULL ? digit : bitCount(entryMap & ~-bit));
      return node[slot] === hash ? valueIfSame(node, slot, key, comparer, finding) : ABSENT;
    }
  }
}

/** Follows the tie-break to an entry or a bucket. */
function lookupPastHash(
  node: Trie,
  hash: number,
  key: unknown,
  comparer: Comparer,
  finding: Finding,
): unknown {
  for (let shift = HASH_BITS; shift < BUCKET_SHIFT; shift += BITS) {
    const bit = bitAt(shift, hash, key, comparer);
    if (node[0] & bit) return valueIfSame(node, entrySlot(node, bit), key, comparer, finding);
    if (!(node[1] & bit)) return ABSENT;
    node = node[childSlot(node, bit)] as Trie;
  }
  const slot = slotInBucket(node, key, comparer);
  if (finding) finding.slot = slot;
  return slot > 0 ? node[slot + VALUE] : ABSENT;
}

function valueIfSame(node: Trie, slot: number, key: unknown, comparer: Comparer, finding: Finding): unknown {
  if (!sameKey(node[slot + KEY], key, comparer)) return ABSENT;
  if (finding) finding.slot = slot;
  return node[slot + VALUE];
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
