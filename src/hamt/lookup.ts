import { type Comparer, sameKey } from '../equality/comparer';
import { BITS } from '../support/branching';
import {
  ABSENT,
  bitAt,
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

/** The value for a key, or ABSENT. O(log n). */
export function lookup(node: Trie, hash: number, key: unknown, comparer: Comparer): unknown {
  for (let shift = 0; ; shift += BITS) {
    const bit = bitAt(shift, hash, key, comparer);
    if (node[1] & bit) {
      node = node[childSlot(node, bit)] as Trie;
    } else if (node[0] & bit) {
      const slot = entrySlot(node, bit);
      if (!holdsKey(node, slot, hash, key, comparer)) return ABSENT;
      found.slot = slot;
      return node[slot + VALUE];
    } else {
      return shift === BUCKET_SHIFT ? lookupInBucket(node, key, comparer) : ABSENT;
    }
  }
}

export function holdsKey(node: Trie, slot: number, hash: unknown, key: unknown, comparer: Comparer): boolean {
  return node[slot] === hash && sameKey(node[slot + KEY], key, comparer);
}

export function lookupInBucket(bucket: Trie, key: unknown, comparer: Comparer): unknown {
  for (let slot = FIRST_ENTRY; slot < bucket.length; slot += ENTRY_SIZE) {
    if (sameKey(bucket[slot + KEY], key, comparer)) {
      found.slot = slot;
      return bucket[slot + VALUE];
    }
  }
  return ABSENT;
}
