import { type Comparer, hashKey } from '../../equality/comparer';
import { HASH_BITS } from '../../equality/hash';
import { scratch } from '../../support/pool/scratch';
import { BITS, MASK, WIDTH } from '../nodes/branching';
import { compact } from './compact';
import { put } from './edit';
import {
  EMPTY_TRIE,
  ENTRY_SIZE,
  entriesEnd,
  FIRST_ENTRY,
  isLone,
  KEY,
  nodeFor,
  type Trie,
  VALUE,
  writeEntry,
} from './node';
import type { Pending } from './pending';
import { insert } from './write';

/** Entries that are numbered in the order of their arrival. */
interface Batch {
  /** Each entry's hash and then its link: the number of the next entry in its list, or -1. */
  readonly records: Int32Array;
  /** Each entry's key and then its value. */
  readonly entries: { at(slot: number): unknown };
}

/** The link of an entry that `build` has left out, because an earlier one has the same hash. */
const LEFT_OUT = -2;

/** The head of each digit's list, for every level. A build calls no user code, so one array serves all builds. */
const heads = /* @__PURE__ */ new Int32Array(HASH_BITS * WIDTH);

/**
 * A new trie of the pending entries and those of `old`, a smaller trie with none of their keys. O(n).
 * It overwrites the pending links.
 */
export function buildTrie(pending: Pending<unknown, unknown>, old: Trie, comparer: Comparer): Trie {
  const { count, records } = pending;
  for (let index = 0; index < count; index++) records[2 * index + 1] = index - 1;
  let root = build(pending, count - 1, 0);
  for (let index = 0; index < count; index++) {
    if (records[2 * index + 1] === LEFT_OUT)
      root = insert(
        root,
        EMPTY_TRIE,
        0,
        records[2 * index],
        pending.keyAt(index),
        pending.valueAt(index),
        comparer,
      );
  }
  return insertEach(root, old, comparer);
}

/**
 * A trie of keys and values that alternate in a non-empty array, in which a key may be repeated. `count.size` takes the
 * number of keys. O(n). Equal keys have equal hashes, so only the entries that `build` leaves out need to be compared.
 */
export function trieOf(entries: unknown[], comparer: Comparer, count: { size: number }): Trie {
  const records = scratch.take(entries.length);
  for (let slot = 0; slot < entries.length; slot += 2) {
    records[slot] = hashKey(entries[slot], comparer);
    records[slot + 1] = (slot >> 1) - 1;
  }
  let root = build({ records, entries }, (entries.length >> 1) - 1, 0);
  for (let slot = 0; slot < entries.length; slot += 2) {
    if (records[slot + 1] !== LEFT_OUT) count.size++;
    else root = put(root, 0, records[slot], entries[slot], entries[slot + 1], comparer, count);
  }
  scratch.give(records);
  return root;
}

/**
 * The node for a linked list of entries. One pass deals them out into a list for each digit, which tells
 * the node's exact size; so no node is ever copied, and no key moves until it is in its place.
 */
function build(batch: Batch, first: number, shift: number): Trie {
  const { records } = batch;
  if (shift === HASH_BITS) return earliestOf(batch, first);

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

  const node = nodeFor(seen ^ repeated, repeated);
  let slot = FIRST_ENTRY;
  for (let bits = seen ^ repeated; bits !== 0; bits &= bits - 1, slot += ENTRY_SIZE) {
    place(node, slot, batch, heads[level + lowestDigit(bits)]);
  }
  let loose = false;
  for (let bits = repeated; bits !== 0; bits &= bits - 1) {
    const child = (node[slot++] = build(batch, heads[level + lowestDigit(bits)], shift + BITS));
    loose ||= isLone(child);
  }
  return loose ? compact(node, 0) : node;
}

/** A lone node, for its parent to take in, with the earliest of a list of entries that share a hash. */
function earliestOf(batch: Batch, first: number): Trie {
  const { records } = batch;
  let earliest = first;
  for (let index = first, next; index >= 0; index = next) {
    next = records[2 * index + 1];
    records[2 * index + 1] = LEFT_OUT;
    if (index < earliest) earliest = index;
  }
  records[2 * earliest + 1] = -1;
  const node = nodeFor(1, 0);
  place(node, FIRST_ENTRY, batch, earliest);
  return node;
}

function place(node: Trie, slot: number, { records, entries }: Batch, index: number): void {
  writeEntry(node, slot, records[2 * index], entries.at(2 * index), entries.at(2 * index + 1));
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
