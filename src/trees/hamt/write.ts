// Writes to one key. `shared` is as in Note [Ownership], where a node's twin is the one in the same place of the shared trie.
// A builder says where `locate` has found the key, so no user code runs while it writes in place. A snapshot need not, as it writes
// nothing in place: its key is sought in the same descent. Each gives `node` back if nothing changed, or if it was written in place.
import { type Comparer, storedKey } from '../../equality/comparer';
import { BITS } from '../nodes/branching';
import type { Place } from '../nodes/entry';
import { childToEntry, entryToChild, pairOf, withEntry, withoutEntry } from './copies';
import { slotOf } from './lookup';
import { bitAt, childAt, childSlot, entrySlot, isLone, type Trie, VALUE } from './node';

/** Sets a key, which is absent if it has no `place`. O(log n). */
export function store(
  node: Trie,
  shared: Trie,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  comparer: Comparer,
  place?: Place<unknown>,
): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (node[1] & bit) {
    const at = childSlot(node, bit);
    const child = node[at] as Trie;
    const twin = node === shared ? child : childAt(shared, bit);
    return withSlot(node, shared, at, store(child, twin, shift + BITS, hash, key, value, comparer, place));
  }
  if (place) return withSlot(node, shared, place.slot + VALUE, value);
  if (!(node[0] & bit)) return withEntry(node, bit, hash, key, value);
  const taken = entrySlot(node, bit);
  return entryToChild(node, bit, taken, pairOf(node, taken, shift + BITS, hash, key, value, comparer));
}

/** A snapshot's `store`, spelled out to seek the key as it goes. It adds 1 to `count.size` if that is new. O(log n). */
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
        ? store(node, node, shift, hash, key, value, comparer)
        : withEntry(node, bit, hash, key, value);
    }
    if (Object.is(node[(slot += VALUE)], value)) return node;
  }
  const copy = node.slice() as Trie;
  copy[slot] = value;
  return copy;
}

/** A snapshot's `remove`, spelled out to seek the key as it goes. O(log n). */
export function drop(node: Trie, shift: number, hash: number, key: unknown, comparer: Comparer): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (!(node[1] & bit)) {
    const slot = slotOf(node, bit, hash, key, comparer);
    return slot === 0 ? node : withoutEntry(node, bit, slot);
  }
  const at = childSlot(node, bit);
  const rest = drop(node[at] as Trie, shift + BITS, hash, key, comparer);
  if (rest === node[at]) return node;
  return isLone(rest) ? childToEntry(node, bit, at, rest) : withSlot(node, node, at, rest);
}

/** Removes a key that is present. A key that is left alone in a node moves up. O(log n). */
export function remove(
  node: Trie,
  shared: Trie,
  shift: number,
  hash: number,
  key: unknown,
  comparer: Comparer,
  place: Place<unknown>,
): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (!(node[1] & bit)) return withoutEntry(node, bit, place.slot);
  const at = childSlot(node, bit);
  const child = node[at] as Trie;
  const twin = node === shared ? child : childAt(shared, bit);
  const rest = remove(child, twin, shift + BITS, hash, key, comparer, place);
  return isLone(rest) ? childToEntry(node, bit, at, rest) : withSlot(node, shared, at, rest);
}

/** The only write in place. */
function withSlot(node: Trie, shared: Trie, slot: number, content: unknown): Trie {
  const target = node === shared ? (node.slice() as Trie) : node;
  target[slot] = content;
  return target;
}
