// Follows a trie's iteration order from one version to the next.
import { childSlot, EMPTY_TRIE, ENTRY_SIZE, entriesEnd, FIRST_ENTRY, type Trie } from './node';

/** How many keys lie under a node. A trie does not store that, and its nodes are never written, so it is kept here. */
const counts = /* @__PURE__ */ new WeakMap<Trie, number>();

function countUnder(node: Trie): number {
  const end = entriesEnd(node);
  let count = (end - FIRST_ENTRY) / ENTRY_SIZE;
  if (end === node.length) return count;
  const known = counts.get(node);
  if (known !== undefined) return known;
  for (let slot = end; slot < node.length; slot++) count += countUnder(node[slot] as Trie);
  counts.set(node, count);
  return count;
}

/**
 * Visits, from left to right, the splices that turn the keys or values of one snapshot's trie into those of another.
 * `field` is KEY or VALUE. O(log n) for each edit, plus O(n) the first time that a trie or a relative is counted.
 */
export function forEachSplice(
  before: Trie,
  after: Trie,
  field: number,
  visit: (index: number, removed: number, items: unknown[]) => void,
  index = 0,
): void {
  const [old, items] = [before, after].map((node) => {
    const column: unknown[] = [];
    for (let slot = FIRST_ENTRY, end = entriesEnd(node); slot < end; slot += ENTRY_SIZE)
      column.push(node[slot + field]);
    return column;
  });
  if (old.length !== items.length || old.some((item, i) => !Object.is(item, items[i])))
    visit(index, old.length, items);
  index += items.length;
  for (let bits = before[1] | after[1]; bits !== 0; bits &= bits - 1) {
    const [oldChild, child] = [childOrEmpty(before, bits & -bits), childOrEmpty(after, bits & -bits)];
    if (oldChild !== child) forEachSplice(oldChild, child, field, visit, index);
    index += countUnder(child);
  }
}

const childOrEmpty = (node: Trie, bit: number): Trie =>
  node[1] & bit ? (node[childSlot(node, bit)] as Trie) : EMPTY_TRIE;
