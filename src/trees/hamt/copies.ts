// Copies of a node with an entry more or fewer. A node has no spare room, so none of these can be done in place.
import { copyInto } from '../nodes/arrays';
import {
  allocateNode,
  childSlot,
  copyEntry,
  ENTRY_SIZE,
  entrySlot,
  FIRST_ENTRY,
  type Trie,
  writeEntry,
} from './node';

export function withEntry(
  node: Trie,
  bit: number,
  slot: number,
  hash: number,
  key: unknown,
  value: unknown,
): Trie {
  const copy = allocateNode(node[0] | bit, node[1], node.length + ENTRY_SIZE);
  copyInto(copy, FIRST_ENTRY, node, FIRST_ENTRY, slot);
  writeEntry(copy, slot, hash, key, value);
  copyInto(copy, slot + ENTRY_SIZE, node, slot, node.length);
  return copy;
}

export function childToEntry(node: Trie, bit: number, at: number, lone: Trie): Trie {
  const copy = allocateNode(node[0] | bit, node[1] ^ bit, node.length + ENTRY_SIZE - 1);
  const slot = entrySlot(copy, bit);
  copyInto(copy, FIRST_ENTRY, node, FIRST_ENTRY, slot);
  copyEntry(copy, slot, lone, FIRST_ENTRY);
  copyInto(copy, slot + ENTRY_SIZE, node, slot, at);
  copyInto(copy, at + ENTRY_SIZE, node, at + 1, node.length);
  return copy;
}

// A shorter copy starts as a `slice` of the node's end, which is far faster than a loop, and puts the start right.

export function withoutEntry(node: Trie, bit: number, slot: number): Trie {
  const copy = node.slice(ENTRY_SIZE) as Trie;
  copyInto(copy, 0, node, 0, slot);
  copy[0] &= ~bit;
  return copy;
}

export function entryToChild(node: Trie, bit: number, slot: number, child: Trie): Trie {
  const copy = node.slice(ENTRY_SIZE - 1) as Trie;
  copyInto(copy, 0, node, 0, slot);
  copy[0] ^= bit;
  copy[1] |= bit;
  const at = childSlot(copy, bit);
  copyInto(copy, slot, node, slot + ENTRY_SIZE, at + ENTRY_SIZE);
  copy[at] = child;
  return copy;
}
