// The entries of a SortedDictionary, in the order of their keys: the tree of btree/node.ts, with keys as its labels.
// So a branch lists the first key under each child, and the position at which each child starts. With a WIDTH of 4:
//
//   labels    b        h           r         To find "k", take the last child whose key is not above it, which is
//   starts    0        3           7         the second. That starts at 3 and has "k" in slot 2, so "k" is entry 5.
//            /         |            \
//         b d e     h j k p          r       To find entry 5, take the last child whose start is not above 5.
//
// Note [Search, then edit]
// A search compares keys, and writes nothing. It gives a position, and every edit takes a position. So a
// `compare` that throws does so before anything has changed. One that is inconsistent gives a wrong position, but still
// one that exists, so the tree stays balanced and correctly counted.
//
// The invariants, beside those of btree/node.ts:
//
// 1. A leaf's `labels` are its `keys`, and a node's label is that of its first item. So no removed key is kept alive.
// 2. The children of the root have more than WIDTH items between them, which gives up to WIDTH entries one shape.
// 3. The keys ascend, if `compare` is consistent.
import { EntryLeaf, type EntryNode, isLeaf, widthOf } from '../btree/node';
import { AT_END, AT_START, Rebalancer, WITHIN } from '../btree/rebalancer';
import { slotAt, startOf } from '../counted/node';
import { chunk, inserted, removed } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';

export const sortedLeaf = (keys: unknown[], values: unknown[]): EntryLeaf =>
  new EntryLeaf(keys[0], keys, keys, values);

class SortedRebalancer extends Rebalancer<unknown> {
  /** `editLeaf`, spelled out for the commonest edit, which a callback makes a tenth slower. */
  insert(node: EntryNode, index: number, key: unknown, value: unknown): EntryNode {
    if (isLeaf(node)) return sortedLeaf(inserted(node.keys, index, key), inserted(node.values, index, value));
    // Between two children it goes to the end of the first, so that no label changes.
    const slot = index === 0 ? 0 : slotAt(node, index - 1);
    const child = this.insert(node.children[slot], index - startOf(node, slot), key, value);
    return this.replaceChild(node, slot, child);
  }

  /** The entries under a node from `start` up to `end`, in a node of the same height. */
  slice(node: EntryNode, start: number, end: number): EntryNode {
    if (start <= 0 && end >= node.length) return node;
    start = Math.max(start, 0);
    end = Math.min(end, node.length);
    if (isLeaf(node)) return this.part(node, start, end);
    const first = slotAt(node, start);
    const last = slotAt(node, end - 1);
    const cut = (slot: number): EntryNode =>
      this.slice(node.children[slot], start - startOf(node, slot), end - startOf(node, slot));
    const children = node.children.slice(first, last + 1);
    children[0] = cut(first);
    if (last > first) children[last - first] = cut(last);
    return this.branchOf(node.shift, this.mend(this.mend(children, last - first), 1));
  }

  /** Children of the root that fit into one node become the root. Four never do, as each two fill more than half. */
  lower(root: EntryNode): EntryNode {
    while (!isLeaf(root) && widthOf(root) < 4) {
      if (root.children.reduce((count, child) => count + widthOf(child), 0) > WIDTH) break;
      root = root.children.reduce((left, right) => this.merge(left, right));
    }
    return root;
  }

  protected labelFor(_: number, labels: readonly unknown[]): unknown {
    return labels[0];
  }
}

const atStart = /* @__PURE__ */ new SortedRebalancer(AT_START);
const within = /* @__PURE__ */ new SortedRebalancer(WITHIN);
const atEnd = /* @__PURE__ */ new SortedRebalancer(AT_END);

/** Puts an entry in at `index`, which may be the length. O(log n). */
export function insertEntry(root: EntryNode, index: number, key: unknown, value: unknown): EntryNode {
  const rebalancer = index === root.length ? atEnd : index === 0 ? atStart : within;
  // Both halves of a split may merge with their neighbours, which leaves their parent narrower than it was.
  return rebalancer.lower(rebalancer.raise(rebalancer.insert(root, index, key, value)));
}

/** Adds the entries of a leaf at the end of a tree. O(log n). */
export function appendLeaf(root: EntryNode, leaf: EntryLeaf): EntryNode {
  return atEnd.raise(atEnd.editLeaf(root, root.length, (last) => atEnd.merge(last, leaf)));
}

/** The tree over leaves that are all full but for the last. */
export function treeOver(level: EntryNode[]): EntryNode {
  for (let shift = BITS; level.length > 1; shift += BITS)
    level = chunk(level).map((children) => atEnd.branchOf(shift, children));
  return level[0];
}

/** Removes the entry at a position that is in range. O(log n). */
export function removeEntry(root: EntryNode, index: number): EntryNode {
  return within.lower(within.editLeaf(root, index, without));
}

const without = ({ keys, values }: EntryLeaf, slot: number): EntryLeaf =>
  sortedLeaf(removed(keys, slot), removed(values, slot));

/** The entries from `start` up to `end`, which is greater. It shares all but the two paths that it cuts. O(log n). */
export function sliceTree(root: EntryNode, start: number, end: number): EntryNode {
  return within.lower(within.slice(root, start, end));
}
