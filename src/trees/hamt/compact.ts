import { ABSENT } from '../../support/absent';
import {
  copyEntry,
  EMPTY_TRIE,
  ENTRY_SIZE,
  entriesEnd,
  FIRST_ENTRY,
  isLone,
  nodeFor,
  type Trie,
  VALUE,
} from './node';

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
