// Writes to one key. Each follows a `locate`, so none compares keys: no user code runs while a node is half
// written. `shared` is as in Note [Ownership], and `slot` is where it found the entry.
import type { Comparer } from '../../equality/comparer';
import { copyInto } from '../nodes/arrays';
import { BITS } from '../nodes/branching';
import {
  allocateNode,
  bitAt,
  BUCKET_SHIFT,
  childSlot,
  copyEntry,
  EMPTY_TRIE,
  ENTRY_SIZE,
  entrySlot,
  FIRST_ENTRY,
  isLone,
  loneNode,
  type Trie,
  VALUE,
  writeEntry,
} from './node';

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
  if (shift === BUCKET_SHIFT) return withEntry(node, 0, node.length, hash, key, value);
  const bit = bitAt(shift, hash, key, comparer);
  if (node[1] & bit) {
    const at = childSlot(node, bit);
    const child = node[at] as Trie;
    const twin = twinOf(child, node, shared, bit);
    return withSlot(node, shared, at, insert(child, twin, shift + BITS, hash, key, value, comparer));
  }
  const slot = entrySlot(node, bit);
  if (!(node[0] & bit)) return withEntry(node, bit, slot, hash, key, value);
  const resident = loneNode(node, slot, shift + BITS, comparer);
  return entryToChild(node, bit, slot, insert(resident, resident, shift + BITS, hash, key, value, comparer));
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

/** The only write in place. The others change a node's length, and a node has no spare room. */
function withSlot(node: Trie, shared: Trie, slot: number, content: unknown): Trie {
  const target = node === shared ? (node.slice() as Trie) : node;
  target[slot] = content;
  return target;
}

function withEntry(node: Trie, bit: number, slot: number, hash: number, key: unknown, value: unknown): Trie {
  const copy = allocateNode(node[0] | bit, node[1], node.length + ENTRY_SIZE);
  copyInto(copy, FIRST_ENTRY, node, FIRST_ENTRY, slot);
  writeEntry(copy, slot, hash, key, value);
  copyInto(copy, slot + ENTRY_SIZE, node, slot, node.length);
  return copy;
}

function childToEntry(node: Trie, bit: number, at: number, lone: Trie): Trie {
  const copy = allocateNode(node[0] | bit, node[1] ^ bit, node.length + ENTRY_SIZE - 1);
  const slot = entrySlot(copy, bit);
  copyInto(copy, FIRST_ENTRY, node, FIRST_ENTRY, slot);
  copyEntry(copy, slot, lone, FIRST_ENTRY);
  copyInto(copy, slot + ENTRY_SIZE, node, slot, at);
  copyInto(copy, at + ENTRY_SIZE, node, at + 1, node.length);
  return copy;
}

// A shorter copy starts as a `slice` of the node's end, which is far faster than a loop, and puts the start right.

function withoutEntry(node: Trie, bit: number, slot: number): Trie {
  const copy = node.slice(ENTRY_SIZE) as Trie;
  copyInto(copy, 0, node, 0, slot);
  copy[0] &= ~bit;
  return copy;
}

function entryToChild(node: Trie, bit: number, slot: number, child: Trie): Trie {
  const copy = node.slice(ENTRY_SIZE - 1) as Trie;
  copyInto(copy, 0, node, 0, slot);
  copy[0] ^= bit;
  copy[1] |= bit;
  const at = childSlot(copy, bit);
  copyInto(copy, slot, node, slot + ENTRY_SIZE, at + ENTRY_SIZE);
  copy[at] = child;
  return copy;
}
