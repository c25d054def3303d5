import { type Comparer, sameKey } from '../../equality/comparer';
import { BITS } from '../nodes/branching';
import { BUCKET_SHIFT, childSlot, ENTRY_SIZE, entriesEnd, FIRST_ENTRY, KEY, type Trie, VALUE } from './node';

type Entry = readonly [hash: unknown, key: unknown, value: unknown];

/** Told of a key whose entries differ. One of the two is `undefined` if that trie lacks the key. */
type Visit = (before: Entry | undefined, after: Entry | undefined) => void;

/** Visits the keys whose entries are not identical in two tries. It hashes nothing and skips shared subtrees. */
export function forEachDifference(
  before: Trie,
  after: Trie,
  comparer: Comparer,
  visit: Visit,
  shift = 0,
): void {
  if (before === after) return;
  if (shift === BUCKET_SHIFT) return pairUp(entriesUnder(before), entriesUnder(after), comparer, visit);
  let left = FIRST_ENTRY;
  let right = FIRST_ENTRY;
  for (let bits = before[0] | before[1] | after[0] | after[1]; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits;
    if (before[1] & after[1] & bit) {
      forEachDifference(childAt(before, bit), childAt(after, bit), comparer, visit, shift + BITS);
    } else if (!(before[0] & after[0] & bit) || !isIdentical(before, left, after, right)) {
      pairUp(entriesAt(before, bit, left), entriesAt(after, bit, right), comparer, visit);
    }
    if (before[0] & bit) left += ENTRY_SIZE;
    if (after[0] & bit) right += ENTRY_SIZE;
  }
}

/** Outside a bucket one side has at most one entry, so the search for partners is linear. */
function pairUp(before: Entry[], after: Entry[], comparer: Comparer, visit: Visit): void {
  for (const entry of before) {
    const index = after.findIndex(([hash, key]) => hash === entry[0] && sameKey(entry[KEY], key, comparer));
    const [partner] = index < 0 ? [] : after.splice(index, 1);
    if (!partner || !isIdentical(entry, 0, partner, 0)) visit(entry, partner);
  }
  for (const entry of after) visit(undefined, entry);
}

function isIdentical(a: readonly unknown[], aSlot: number, b: readonly unknown[], bSlot: number): boolean {
  return Object.is(a[aSlot + KEY], b[bSlot + KEY]) && Object.is(a[aSlot + VALUE], b[bSlot + VALUE]);
}

const childAt = (node: Trie, bit: number): Trie => node[childSlot(node, bit)] as Trie;

const entryIn = (node: Trie, slot: number): Entry => [node[slot], node[slot + KEY], node[slot + VALUE]];

/** All that a node has for one digit. `slot` is where the digit's entry is, if it has one. */
function entriesAt(node: Trie, bit: number, slot: number): Entry[] {
  return node[1] & bit ? entriesUnder(childAt(node, bit)) : node[0] & bit ? [entryIn(node, slot)] : [];
}

function entriesUnder(node: Trie, entries: Entry[] = []): Entry[] {
  const end = entriesEnd(node);
  for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SIZE) entries.push(entryIn(node, slot));
  for (let slot = end; slot < node.length; slot++) entriesUnder(node[slot] as Trie, entries);
  return entries;
}
