// New nodes with entries more or fewer. A node has no spare room, so none of these can be made in place.
import type { Comparer } from '../../equality/comparer';
import { ABSENT } from '../../support/values';
import { copyInto } from '../nodes/arrays';
import { BITS } from '../nodes/branching';
import {
  allocateNode,
  bitAt,
  childSlot,
  copyEntry,
  EMPTY_TRIE,
  entriesEnd,
  ENTRY_SIZE,
  entrySlot,
  FIRST_ENTRY,
  isLone,
  KEY,
  nodeFor,
  type Trie,
  VALUE,
  writeEntry,
} from './node';

/** A copy with an entry for a digit that has none, or at the end of a bucket. */
export function withEntry(node: Trie, bit: number, hash: number, key: unknown, value: unknown): Trie {
  const slot = bit === 0 ? node.length : entrySlot(node, bit);
  const copy = allocateNode(node[0] | bit, node[1], node.length + ENTRY_SIZE);
  copyInto(copy, FIRST_ENTRY, node, FIRST_ENTRY, slot);
  writeEntry(copy, slot, hash, key, value);
  copyInto(copy, slot + ENTRY_SIZE, node, slot, node.length);
  return copy;
}

/** A new node at `shift`, for the entry in `slot` of `node` and another. In a bucket the other comes second. */
export function pairOf(
  node: Trie,
  slot: number,
  shift: number,
  hash: number,
  key: unknown,
  value: unknown,
  comparer: Comparer,
): Trie {
  const bit = bitAt(shift, node[slot] as number, node[slot + KEY], comparer);
  const otherBit = bitAt(shift, hash, key, comparer);
  if (bit === otherBit && bit !== 0) {
    const parent = allocateNode(0, bit, FIRST_ENTRY + 1);
    parent[FIRST_ENTRY] = pairOf(node, slot, shift + BITS, hash, key, value, comparer);
    return parent;
  }
  const pair = allocateNode(bit | otherBit, 0, FIRST_ENTRY + 2 * ENTRY_SIZE);
  // Which comes first is a coin toss, so it is worked out with no branch.
  const offset = ENTRY_SIZE * +(bit >>> 0 > otherBit >>> 0);
  copyEntry(pair, FIRST_ENTRY + offset, node, slot);
  writeEntry(pair, FIRST_ENTRY + ENTRY_SIZE - offset, hash, key, value);
  return pair;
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

// A shorter copy starts as a `slice`, which is far faster than a loop, and then puts the rest right.

/** It slices off the nearer end, as a node of consecutive keys is wide. */
export function withoutEntry(node: Trie, bit: number, slot: number): Trie {
  const isEarly = 2 * slot < node.length;
  const copy = (isEarly ? node.slice(ENTRY_SIZE) : node.slice(0, -ENTRY_SIZE)) as Trie;
  if (isEarly) copyInto(copy, 0, node, 0, slot);
  else copyInto(copy, slot, node, slot + ENTRY_SIZE, node.length);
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

/** Whether a child has too few keys to stay one. */
export function isUnderfull(child: Trie): boolean {
  return child.length === FIRST_ENTRY || isLone(child);
}

/**
 * The canonical form of a node that a bulk operation has left loose. Entries with a bit in `dropped` and
 * empty children go, and a child with a single key becomes an entry. A bucket has no bits, so there the
 * entries to drop have ABSENT as their value.
 */
export function compact(loose: Trie, dropped: number): Trie {
  if ((loose[0] | loose[1]) === 0) return compactBucket(loose);
  const firstChild = entriesEnd(loose);
  let entryMap = loose[0] & ~dropped;
  let childMap = 0;
  for (let bits = loose[1], slot = firstChild; bits !== 0; bits &= bits - 1, slot++) {
    const child = loose[slot] as Trie;
    if (isLone(child)) entryMap |= bits & -bits;
    else if (child.length > FIRST_ENTRY) childMap |= bits & -bits;
  }
  if ((entryMap | childMap) === 0) return EMPTY_TRIE;

  const node = nodeFor(entryMap, childMap);
  let toEntry = FIRST_ENTRY;
  let toChild = entriesEnd(node);
  let fromEntry = FIRST_ENTRY;
  let fromChild = firstChild;
  for (let bits = loose[0] | loose[1]; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits;
    if (loose[0] & bit) {
      if (entryMap & bit) copyEntry(node, toEntry, loose, fromEntry);
      fromEntry += ENTRY_SIZE;
    } else {
      const child = loose[fromChild++] as Trie;
      if (entryMap & bit) copyEntry(node, toEntry, child, FIRST_ENTRY);
      else if (childMap & bit) node[toChild++] = child;
    }
    if (entryMap & bit) toEntry += ENTRY_SIZE;
  }
  return node;
}

function compactBucket(loose: Trie): Trie {
  const isKept = (slot: number): boolean =>
    slot < FIRST_ENTRY || loose[slot - ((slot - FIRST_ENTRY) % ENTRY_SIZE) + VALUE] !== ABSENT;
  return loose.filter((_, slot) => isKept(slot)).slice() as Trie;
}
