// Writes to one key. Each follows a `locate`, so none compares keys: no user code runs while a node is half
// written. `shared` is as in Note [Ownership], and `slot` is where it found the entry.
import type { Comparer } from '../../equality/comparer';
import { BITS } from '../nodes/branching';
import { childToEntry, entryToChild, pairOf, withEntry, withoutEntry } from './copies';
import { bitAt, childSlot, EMPTY_TRIE, entrySlot, isLone, type Trie, VALUE } from './node';

/** Adds a key that is absent. O(log n). */
export function insert(
  node: Trie,
  shared: Trie,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  comparer: Comparer,
): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (node[0] & bit) {
    const slot = entrySlot(node, bit);
    return entryToChild(node, bit, slot, pairOf(node, slot, shift + BITS, hash, key, value, comparer));
  }
  if (!(node[1] & bit)) return withEntry(node, bit, hash, key, value);
  const at = childSlot(node, bit);
  const child = node[at] as Trie;
  const twin = twinOf(child, node, shared, bit);
  return withSlot(node, shared, at, insert(child, twin, shift + BITS, hash, key, value, comparer));
}

/** Changes the value of a key that is present. O(log n). */
export function replace(
  node: Trie,
  shared: Trie,
  shift: number,
  hash: number,
  key: unknown,
  slot: number,
  value: unknown,
  comparer: Comparer,
): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (!(node[1] & bit)) return withSlot(node, shared, slot + VALUE, value);
  const at = childSlot(node, bit);
  const child = node[at] as Trie;
  const twin = twinOf(child, node, shared, bit);
  return withSlot(node, shared, at, replace(child, twin, shift + BITS, hash, key, slot, value, comparer));
}

/** Removes a key that is present. A key that is left alone in a node moves up. O(log n). */
export function remove(
  node: Trie,
  shared: Trie,
  shift: number,
  hash: number,
  key: unknown,
  slot: number,
  comparer: Comparer,
): Trie {
  const bit = bitAt(shift, hash, key, comparer);
  if (!(node[1] & bit)) return withoutEntry(node, bit, slot);
  const at = childSlot(node, bit);
  const child = node[at] as Trie;
  const twin = twinOf(child, node, shared, bit);
  const rest = remove(child, twin, shift + BITS, hash, key, slot, comparer);
  return isLone(rest) ? childToEntry(node, bit, at, rest) : withSlot(node, shared, at, rest);
}

/** The node of the shared trie that is in the same place as `child`. */
function twinOf(child: Trie, parent: Trie, shared: Trie, bit: number): Trie {
  if (parent === shared) return child;
  return shared[1] & bit ? (shared[childSlot(shared, bit)] as Trie) : EMPTY_TRIE;
}

/** The only write in place. */
function withSlot(node: Trie, shared: Trie, slot: number, content: unknown): Trie {
  const target = node === shared ? (node.slice() as Trie) : node;
  target[slot] = content;
  return target;
}
