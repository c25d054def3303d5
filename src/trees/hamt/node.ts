// A compressed hash-array-mapped prefix trie (CHAMP). A node is one array:
//
//   [entryMap, childMap, hash, key, value, hash, key, value, …, child, child, …]
//
// Each level takes one digit of a key's route: its 30-bit hash, lowest bits first, and after that its
// 30-bit tie-break (see Note [Flooding]). The invariants:
//
// 1. Bit d of `entryMap` is set if exactly one key under the node has digit d, and bit d of `childMap`
//    if several have. So a node other than the root has at least two keys under it.
// 2. Entries, and then children, are stored in digit order, with no gaps.
// 3. Keys whose whole routes agree end in a bucket: a node at BUCKET_SHIFT with both maps 0 and any
//    number of entries, in the order of their arrival.
//
// Outside buckets, the shape thus depends on the keys alone and not on the edits that led to it. Hashes
// are stored so that no key is hashed twice, and `equals` is asked only when they match.
import type { Comparer } from '../../equality/comparer';
import { HASH_BITS } from '../../equality/hash';
import { tieBreak } from '../../equality/tie-break';
import { allocate } from '../nodes/arrays';
import { BITS, MASK } from '../nodes/branching';

export type Trie = [entryMap: number, childMap: number, ...slots: unknown[]];

export const FIRST_ENTRY = 2;
export const ENTRY_SIZE = 3;
/** Offsets from an entry's slot, which holds its hash. */
export const KEY = 1;
export const VALUE = 2;

export const BUCKET_SHIFT = 2 * HASH_BITS;

export function allocateNode(entryMap: number, childMap: number, length: number): Trie {
  const node = allocate<unknown>(length) as Trie;
  node[0] = entryMap;
  node[1] = childMap;
  return node;
}

/** A node to be filled, with exactly the room that its maps call for. */
export function nodeFor(entryMap: number, childMap: number): Trie {
  return allocateNode(entryMap, childMap, FIRST_ENTRY + ENTRY_SIZE * bitCount(entryMap) + bitCount(childMap));
}

export const EMPTY_TRIE = /* @__PURE__ */ allocateNode(0, 0, FIRST_ENTRY);

export function bitCount(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The bit for a key's digit in a node at `shift`, or 0 in a bucket. */
export function bitAt(shift: number, hash: number, key: unknown, comparer: Comparer): number {
  return shift < HASH_BITS ? 1 << ((hash >> shift) & MASK) : bitPastHash(shift, key, comparer);
}

function bitPastHash(shift: number, key: unknown, comparer: Comparer): number {
  return shift < BUCKET_SHIFT ? 1 << ((tieBreak(key, comparer) >> (shift - HASH_BITS)) & MASK) : 0;
}

export function entrySlot(node: Trie, bit: number): number {
  return FIRST_ENTRY + ENTRY_SIZE * bitCount(node[0] & ~-bit);
}

export function childSlot(node: Trie, bit: number): number {
  return node.length - bitCount(node[1] & -bit);
}

/** The child for a digit, or an empty node if it has none. */
export function childAt(node: Trie, bit: number): Trie {
  return node[1] & bit ? (node[childSlot(node, bit)] as Trie) : EMPTY_TRIE;
}

/** The slot at which the entries end and the children start. */
export function entriesEnd(node: Trie): number {
  return node.length - bitCount(node[1]);
}

/** Whether a node holds a single key, which then belongs in its parent. */
export function isLone(node: Trie): boolean {
  return node.length === FIRST_ENTRY + ENTRY_SIZE && node[1] === 0;
}

export function writeEntry(node: Trie, slot: number, hash: unknown, key: unknown, value: unknown): void {
  node[slot] = hash;
  node[slot + KEY] = key;
  node[slot + VALUE] = value;
}

export function copyEntry(target: Trie, at: number, source: Trie, slot: number): void {
  writeEntry(target, at, source[slot], source[slot + KEY], source[slot + VALUE]);
}

/** What a node has for one digit, as a node of the next level: its child, its entry alone, or nothing. */
export function below(node: Trie, bit: number, shift: number, comparer: Comparer): Trie {
  if (!(node[0] & bit)) return childAt(node, bit);
  const slot = entrySlot(node, bit);
  const next = bitAt(shift + BITS, node[slot] as number, node[slot + KEY], comparer);
  const lone = allocateNode(next, 0, FIRST_ENTRY + ENTRY_SIZE);
  copyEntry(lone, FIRST_ENTRY, node, slot);
  return lone;
}
