import { type Comparer, HASH_BITS } from '../../equality/comparer';
import { BITS, MASK, WIDTH } from '../nodes/branching';
import {
  EMPTY_TRIE,
  ENTRY_SIZE,
  entriesEnd,
  FIRST_ENTRY,
  KEY,
  nodeFor,
  type Trie,
  VALUE,
  writeEntry,
} from './node';
import type { Pending } from './pending';
import { insert } from './write';

/** The head of each digit's list, for every level. A build calls no user code, so one array serves all builds. */
const heads = /* @__PURE__ */ new Int32Array(HASH_BITS * WIDTH);

/**
 * A new trie of the pending entries and those of `old`, a smaller trie with none of their keys. O(n).
 * It overwrites the pending links.
 */
export function buildTrie(pending: Pending<unknown, unknown>, old: Trie, comparer: Comparer): Trie {
  const { count, records } = pending;
  for (let index = 0; index < count; index++) records[2 * index + 1] = index - 1;
  return insertEach(build(pending, count - 1, 0, comparer), old, comparer);
}

/**
 * The node for a linked list of entries. One pass deals them out into a list for each digit, which tells
 * the node's exact size; so no node is ever copied, and no key moves until it is in its place.
 */
function build(pending: Pending<unknown, unknown>, first: number, shift: number, comparer: Comparer): Trie {
  const { records } = pending;
  let node = EMPTY_TRIE;
  if (shift === HASH_BITS) {
    for (let index = first; index >= 0; index = records[2 * index + 1]) {
      node = insert(
        node,
        EMPTY_TRIE,
        shift,
        records[2 * index],
        pending.keyAt(index),
        pending.valueAt(index),
        comparer,
      );
    }
    return node;
  }

  const level = shift * WIDTH;
  let seen = 0;
  let repeated = 0;
  for (let index = first, next; index >= 0; index = next) {
    const digit = (records[2 * index] >> shift) & MASK;
    const before = seen & (1 << digit);
    next = records[2 * index + 1];
    // Ends the list with -1 if the digit is new. A branch here would be unpredictable.
    records[2 * index + 1] = heads[level + digit] | ((before >>> digit) - 1);
    heads[level + digit] = index;
    repeated |= before;
    seen |= 1 << digit;
  }

  node = nodeFor(seen ^ repeated, repeated);
  let slot = FIRST_ENTRY;
  for (let bits = seen ^ repeated; bits !== 0; bits &= bits - 1, slot += ENTRY_SIZE) {
    const index = heads[level + lowestDigit(bits)];
    writeEntry(node, slot, records[2 * index], pending.keyAt(index), pending.valueAt(index));
  }
  for (let bits = repeated; bits !== 0; bits &= bits - 1) {
    node[slot++] = build(pending, heads[level + lowestDigit(bits)], shift + BITS, comparer);
  }
  return node;
}

function lowestDigit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Adds the entries of `source` to `target`, in place. */
function insertEach(target: Trie, source: Trie, comparer: Comparer): Trie {
  const end = entriesEnd(source);
  let slot = FIRST_ENTRY;
  for (; slot < end; slot += ENTRY_SIZE) {
    target = insert(
      target,
      EMPTY_TRIE,
      0,
      source[slot] as number,
      source[slot + KEY],
      source[slot + VALUE],
      comparer,
    );
  }
  for (; slot < source.length; slot++) target = insertEach(target, source[slot] as Trie, comparer);
  return target;
}
