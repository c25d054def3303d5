import type { Comparer } from '../../equality/comparer';
import { BITS } from '../nodes/branching';
import type { Sameness } from '../nodes/entry';
import { holdsKey, slotInBucket } from './lookup';
import { below, BUCKET_SHIFT, entrySlot, KEY, type Trie, VALUE } from './node';
import { someEntry } from './traverse';

/**
 * Whether `whole` has every key of `part`, with a value that passes `same`. It hashes nothing, skips shared
 * subtrees and stops at the first key that fails.
 */
export function contains(
  whole: Trie,
  part: Trie,
  shift: number,
  comparer: Comparer,
  same: Sameness,
): boolean {
  if (whole === part) return true;
  if (shift === BUCKET_SHIFT) {
    return !someEntry(part, (value, key) => {
      const slot = slotInBucket(whole, key, comparer);
      return slot === 0 || !same(value, whole[slot + VALUE]);
    });
  }
  const digits = part[0] | part[1];
  if (digits & ~(whole[0] | whole[1])) return false;
  for (let bits = digits; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits;
    if (whole[0] & part[0] & bit) {
      const inWhole = entrySlot(whole, bit);
      const inPart = entrySlot(part, bit);
      if (!holdsKey(whole, inWhole, part[inPart], part[inPart + KEY], comparer)) return false;
      if (!same(part[inPart + VALUE], whole[inWhole + VALUE])) return false;
    } else {
      const child = below(whole, bit, shift, comparer);
      if (!contains(child, below(part, bit, shift, comparer), shift + BITS, comparer, same)) return false;
    }
  }
  return true;
}
