// Follows a trie's iteration order from one version to the next.
import { childAt, ENTRY_SIZE, entriesEnd, FIRST_ENTRY, type Trie } from './node';
import { countKeys } from './traverse';

/** How many keys lie under a node. A trie does not store that, and its nodes are never written, so it is kept here. */
const counts = /* @__PURE__ */ new WeakMap<Trie, number>();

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
    const [oldChild, child] = [childAt(before, bits & -bits), childAt(after, bits & -bits)];
    if (oldChild !== child) forEachSplice(oldChild, child, field, visit, index);
    index += countKeys(child, counts);
  }
}
