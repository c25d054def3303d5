import type { Comparer } from '../../equality/comparer';
import { equals } from '../../equality/equals';
import { BITS } from '../nodes/branching';
import type { Entry, EntryVisitor, Sameness } from '../nodes/entry';
import { BUCKET_SHIFT, childSlot, ENTRY_SIZE, entriesEnd, FIRST_ENTRY, KEY, type Trie, VALUE } from './node';

type Hashed = Entry & { readonly hash: unknown };

/**
 * Visits the keys whose entries are not identical in two tries, and tells whether `visit` ended that early. It hashes
 * nothing and skips shared subtrees.
 * @param same Lets it skip an entry that has kept its key and its slot.
 */
export function someDifference(
  before: Trie,
  after: Trie,
  comparer: Comparer,
  visit: EntryVisitor,
  same: Sameness,
  shift = 0,
): boolean {
  if (before === after) return false;
  if (shift === BUCKET_SHIFT) return pairUp(entriesUnder(before), entriesUnder(after), comparer, visit);
  let left = FIRST_ENTRY;
  let right = FIRST_ENTRY;
  for (let bits = before[0] | before[1] | after[0] | after[1]; bits !== 0; bits &= bits - 1) {
    const bit = bits & -bits;
    if (before[1] & after[1] & bit) {
      if (someDifference(childAt(before, bit), childAt(after, bit), comparer, visit, same, shift + BITS))
        return true;
    } else if (
      !(before[0] & after[0] & bit) ||
      !Object.is(before[left + KEY], after[right + KEY]) ||
      !same(before[left + VALUE], after[right + VALUE])
    ) {
      if (pairUp(entriesAt(before, bit, left), entriesAt(after, bit, right), comparer, visit)) return true;
    }
    if (before[0] & bit) left += ENTRY_SIZE;
    if (after[0] & bit) right += ENTRY_SIZE;
  }
  return false;
}

/** Outside a bucket one side has at most one entry, so the search for partners is linear. */
function pairUp(before: Hashed[], after: Hashed[], comparer: Comparer, visit: EntryVisitor): boolean {
  const keys = comparer ?? { equals };
  for (const old of before) {
    const index = after.findIndex(({ hash, key }) => hash === old.hash && keys.equals(old.key, key));
    const [entry] = index < 0 ? [] : after.splice(index, 1);
    if (!(entry && Object.is(old.key, entry.key) && Object.is(old.value, entry.value)) && visit(old, entry))
      return true;
  }
  return after.some((entry) => visit(undefined, entry));
}

const childAt = (node: Trie, bit: number): Trie => node[childSlot(node, bit)] as Trie;

const entryIn = (node: Trie, slot: number): Hashed => ({
  key: node[slot + KEY],
  value: node[slot + VALUE],
  index: -1,
  hash: node[slot],
});

/** All that a node has for one digit. `slot` is where the digit's entry is, if it has one. */
function entriesAt(node: Trie, bit: number, slot: number): Hashed[] {
  return node[1] & bit ? entriesUnder(childAt(node, bit)) : node[0] & bit ? [entryIn(node, slot)] : [];
}

function entriesUnder(node: Trie, entries: Hashed[] = []): Hashed[] {
  const end = entriesEnd(node);
  for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SIZE) entries.push(entryIn(node, slot));
  for (let slot = end; slot < node.length; slot++) entriesUnder(node[slot] as Trie, entries);
  return entries;
}
