import { type Comparer, hashKey, storedKey } from '../../equality/comparer';
import { HASH_BITS } from '../../equality/hash';
import { scratch } from '../../support/pool/scratch';
import { BITS, MASK, WIDTH } from '../nodes/branching';
import { locate } from './lookup';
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
import { store } from './write';

/** Entries that are numbered in the order of their arrival. */
interface Batch {
  readonly count: number;
  /** Each entry's hash and then its link: the number of the next entry in its list, or -1. */
  readonly records: Int32Array;
  /** Each entry's key and then its value. */
  readonly entries: { at(slot: number): unknown };
  /** Present if keys may be repeated, and `entries` is an array of our own. Each repeat takes 1 from its size. */
  readonly keys?: { size: number };
}

/** The link of an entry that `build` has left out, because an earlier one has the same hash. */
const LEFT_OUT = -2;

/** The head of each digit's list, for every level. A build calls no user code, so one array serves all builds. */
const heads = /* @__PURE__ */ new Int32Array((HASH_BITS + 1) * WIDTH);

/**
 * A new trie of the pending entries and those of `old`, a smaller trie with none of their keys. O(n).
 * It overwrites the pending links.
 */
export function buildTrie(pending: Pending<unknown, unknown>, old: Trie, comparer: Comparer): Trie {
  return insertEach(buildAll(pending, comparer), old, comparer);
}

/** A trie of keys and values that alternate in a non-empty array. Each repeated key takes 1 from `keys.size`. O(n). */
export function trieOf(entries: unknown[], comparer: Comparer, keys: { size: number }): Trie {
  const records = scratch.take(entries.length);
  for (let slot = 0; slot < entries.length; slot += 2)
    records[slot] = hashKey((entries[slot] = storedKey(entries[slot], comparer)), comparer);
  const root = buildAll({ count: entries.length >> 1, records, entries, keys }, comparer);
  scratch.give(records);
  return root;
}

/**
 * Equal keys have equal hashes, so only the entries that `build` leaves out can be repeats. Without `keys` there are
 * known to be none, and no user code runs.
 */
function buildAll(batch: Batch, comparer: Comparer): Trie {
  const { count, records, entries, keys } = batch;
  for (let index = 0; index < count; index++) records[2 * index + 1] = index - 1;
  let root = build(batch, count - 1, 0);
  for (let at = 0; at < 2 * count; at += 2) {
    if (records[at + 1] !== LEFT_OUT) continue;
    const hash = records[at];
    const key = entries.at(at);
    const value = entries.at(at + 1);
    const found = keys && locate(root, hash, key, comparer);
    if (found) keys.size--;
    root = store(root, EMPTY_TRIE, 0, hash, key, value, comparer, found);
  }
  return root;
}

/**
 * The node for a linked list of entries. One pass deals them out into a list for each digit, which tells
 * the node's exact size; so no key moves until it is in its place. Of entries that share their whole hash only one
 * goes in.
 */
function build(batch: Batch, first: number, shift: number): Trie {
  const { records, entries } = batch;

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

  for (let bits = repeated; bits !== 0; bits &= bits - 1) {
    const at = level + lowestDigit(bits);
    if (!shareHash(records, heads[at])) continue;
    heads[at] = keepEarliest(batch, heads[at]);
    repeated ^= bits & -bits;
  }

  const node = nodeFor(seen ^ repeated, repeated);
  let slot = FIRST_ENTRY;
  for (let bits = seen ^ repeated; bits !== 0; bits &= bits - 1, slot += ENTRY_SIZE) {
    const at = 2 * heads[level + lowestDigit(bits)];
    writeEntry(node, slot, records[at], entries.at(at), entries.at(at + 1));
  }
  for (let bits = repeated; bits !== 0; bits &= bits - 1)
    node[slot++] = build(batch, heads[level + lowestDigit(bits)], shift + BITS);
  return node;
}

/** Whether a list's entries all have one hash. Those of different keys most often differ at the second. */
function shareHash(records: Int32Array, first: number): boolean {
  let index = records[2 * first + 1];
  while (index >= 0 && records[2 * index] === records[2 * first]) index = records[2 * index + 1];
  return index < 0;
}

/**
 * Cuts a list down to its earliest entry, whose number it gives. If the others have the very same key, it takes the last
 * of their values, which spares a lookup for each. Otherwise they are marked as left out.
 */
function keepEarliest({ records, entries, keys }: Batch, first: number): number {
  let earliest = first;
  let latest = first;
  let count = 0;
  let isOneKey = !!keys;
  for (let index = first; index >= 0; index = records[2 * index + 1], count++) {
    earliest = Math.min(earliest, index);
    latest = Math.max(latest, index);
    isOneKey &&= Object.is(entries.at(2 * index), entries.at(2 * first));
  }
  if (isOneKey) {
    (entries as unknown[])[2 * earliest + 1] = entries.at(2 * latest + 1);
    keys!.size -= count - 1;
  }
  for (let index = first, next; !isOneKey && index >= 0; index = next) {
    next = records[2 * index + 1];
    records[2 * index + 1] = LEFT_OUT;
  }
  records[2 * earliest + 1] = -1;
  return earliest;
}

function lowestDigit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Adds the entries of `source` to `target`, in place. */
function insertEach(target: Trie, source: Trie, comparer: Comparer): Trie {
  const end = entriesEnd(source);
  let slot = FIRST_ENTRY;
  for (; slot < end; slot += ENTRY_SIZE) {
    const hash = source[slot] as number;
    target = store(target, EMPTY_TRIE, 0, hash, source[slot + KEY], source[slot + VALUE], comparer);
  }
  for (; slot < source.length; slot++) target = insertEach(target, source[slot] as Trie, comparer);
  return target;
}
