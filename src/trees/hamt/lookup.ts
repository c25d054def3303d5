import { type Comparer, HASH_BITS, sameKey } from '../../equality/comparer';
import { ABSENT } from '../../support/absent';
import { BITS, MASK } from '../nodes/branching';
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

/**
 * A second result of `lookup`, kept here so that a read allocates nothing: the slot of the entry within
 * its node. It is set after the last call into user code, and must be read before the next.
 */
export const found = { slot: 0 };

/** A map with the bit of every digit. */
const FULL = ~(-2 << MASK);

/** The value for a key, or ABSENT. O(log n). */
export function lookup(node: Trie, hash: number, key: unknown, comparer: Comparer): unknown {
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
      if (shift === HASH_BITS) return lookupPastHash(node, hash, key, comparer);
    } else {
      const entryMap = node[0];
      if (!(entryMap & bit)) return ABSENT;
      const slot = FIRST_ENTRY + ENTRY_SIZE * (entryMap === FULL ? digit : bitCount(entryMap & ~-bit));
      return node[slot] === hash ? valueIfSame(node, slot, key, comparer) : ABSENT;
    }
  }
}

/** Follows the tie-break to an entry or a bucket. */
function lookupPastHash(node: Trie, hash: number, key: unknown, comparer: Comparer): unknown {
  for (let shift = HASH_BITS; shift < BUCKET_SHIFT; shift += BITS) {
    const bit = bitAt(shift, hash, key, comparer);
    if (node[0] & bit) return valueIfSame(node, entrySlot(node, bit), key, comparer);
    if (!(node[1] & bit)) return ABSENT;
    node = node[childSlot(node, bit)] as Trie;
  }
  return lookupInBucket(node, key, comparer);
}

function valueIfSame(node: Trie, slot: number, key: unknown, comparer: Comparer): unknown {
  if (!sameKey(node[slot + KEY], key, comparer)) return ABSENT;
  found.slot = slot;
  return node[slot + VALUE];
}

export function holdsKey(node: Trie, slot: number, hash: unknown, key: unknown, comparer: Comparer): boolean {
  return node[slot] === hash && sameKey(node[slot + KEY], key, comparer);
}

export function lookupInBucket(bucket: Trie, key: unknown, comparer: Comparer): unknown {
  let value: unknown = ABSENT;
  for (let slot = FIRST_ENTRY; slot < bucket.length && value === ABSENT; slot += ENTRY_SIZE) {
    value = valueIfSame(bucket, slot, key, comparer);
  }
  return value;
}
