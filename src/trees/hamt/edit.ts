// A snapshot's writes to one key, which find it and copy its path in one descent. Nothing is written in place, so unlike in
// write.ts, it does no harm that a user's `equals` runs along the way. Each gives `node` back if nothing changes.
import { type Comparer, storedKey } from '../../equality/comparer';
import { BITS } from '../nodes/branching';
import { childToEntry, withEntry, withoutEntry } from './copies';
import { slotOf } from './lookup';
import { bitAt, childSlot, isLone, type Trie, VALUE } from './node';
import { insert } from './write';

/** Sets a key, and adds 1 to `count.size` if it is new. O(log n). */
export function put(
  node: Trie,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  comparer: Comparer,
  count: { size: number },
): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  let slot: number;
  if (node[1] & bit) {
    slot = childSlot(node, bit);
    value = put(node[slot] as Trie, shift + BITS, hash, key, value, comparer, count);
    if (value === node[slot]) return node;
  } else {
    slot = slotOf(node, bit, hash, key, comparer);
    if (slot === 0) {
      count.size++;
      key = storedKey(key, comparer);
      return node[0] & bit
        ? insert(node, node, shift, hash, key, value, comparer)
        : withEntry(node, bit, hash, key, value);
    }
    if (Object.is(node[(slot += VALUE)], value)) return node;
  }
  const copy = node.slice() as Trie;
  copy[slot] = value;
  return copy;
}

/** Removes a key. A key that is left alone in a node moves up. O(log n). */
export function drop(node: Trie, shift: number, hash: number, key: unknown, comparer: Comparer): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (!(node[1] & bit)) {
    const slot = slotOf(node, bit, hash, key, comparer);
    return slot === 0 ? node : withoutEntry(node, bit, slot);
  }
  const at = childSlot(node, bit);
  const rest = drop(node[at] as Trie, shift + BITS, hash, key, comparer);
  if (rest === node[at]) return node;
  if (isLone(rest)) return childToEntry(node, bit, at, rest);
  const copy = node.slice() as Trie;
  copy[at] = rest;
  return copy;
}
