// The entries of an OrderedDictionary in order: a B-tree that counts, so that it is searched by position.
//
// Note [Labels]
// A key must lead to its position. A mutable tree would climb there by parent pointers, but a node that
// many versions share has many parents. So each entry and each node has a label instead: a number that it
// keeps wherever it moves. The dictionary's trie maps a key to the label of its entry.
//
// A label leads to the label of the node that holds it. Normally that is the label divided by WIDTH, which
// is how appending deals labels out, and so nothing needs to be stored. With a WIDTH of 4:
//
//              leaf 0       leaf 1          indexOf("v"): the trie gives label 5, and 5 / 4 is leaf 1.
//   labels     0  1  2      4  5            That leaf starts at position 3, and 5 is in its slot 1,
//   keys       w  x  y      u  v            so the answer is 4.
//
// Now insert "z" at position 1. It takes the next label, 6, and no other label changes:
//
//   labels     0  6  1  2   4  5            6 / 4 would be leaf 1, but the entry is in leaf 0. Such an
//   keys       w  z  x  y   u  v            item is a stray, and the `strays` trie lists it: 6 → leaf 0.
//
// Branches hold leaves by the same rule, so a search follows labels up to the root, and then walks back
// down, adding up what lies to the left.
//
// Labels say nothing about order, so there are no gaps between them to run out. A split or a merge makes at
// most WIDTH strays a level, and every edit is O(log n) in the worst case, not just on average.
//
// The invariants:
//
// 1. A node has 1 to WIDTH items: entries in a leaf, and nodes of one height in a branch. A root branch has
//    at least 2. Only the root of an empty tree is an empty leaf.
// 2. `labels` has the label of each item; `length` counts entries, and `starts` is the size table.
// 3. Two neighbouring siblings have more than MERGE_WIDTH items between them.
// 4. Labels are unique within a level. Those of entries are below `nextLabel`, and those of nodes n levels
//    up are below nextLabel / WIDTH^n (unless the tree is empty).
// 5. `strays` lists exactly the items whose holder is not the normal one.
import { pivotAt, scaleOf } from '../counted/node';
import { nodeFor, type Trie } from '../hamt/node';
import { NOTHING } from '../nodes/arrays';
import { WIDTH } from '../nodes/branching';

/** Half a node, so that the halves of a split are far from merging again. Below 4 it would not bound the height. */
export const MERGE_WIDTH = WIDTH > 8 ? WIDTH / 2 : 4;

export class OrderLeaf {
  readonly shift = 0;
  readonly length: number;

  constructor(
    readonly label: number,
    readonly labels: readonly number[],
    readonly keys: readonly unknown[],
    /** Never shared with another leaf, as a builder may write into it. */
    readonly values: unknown[],
  ) {
    this.length = labels.length;
  }
}

export class OrderBranch {
  readonly scale: number;

  constructor(
    readonly shift: number,
    readonly label: number,
    readonly length: number,
    readonly labels: readonly number[],
    readonly starts: readonly number[],
    /** Never shared with another branch, as a builder may write into it. */
    readonly children: OrderNode[],
  ) {
    this.scale = scaleOf(starts, length);
  }
}

export type OrderNode = OrderLeaf | OrderBranch;

export interface OrderTree {
  readonly root: OrderNode;
  readonly strays: Trie;
  readonly nextLabel: number;
}

export function isLeaf(node: OrderNode): node is OrderLeaf {
  return node.shift === 0;
}

export function treeOf(root: OrderNode, strays: Trie, nextLabel: number): OrderTree {
  return { root, strays, nextLabel };
}

export function emptyOrder(): OrderTree {
  return treeOf(new OrderLeaf(0, NOTHING.slice(), NOTHING.slice(), NOTHING.slice()), nodeFor(0, 0), 0);
}

export const EMPTY_ORDER = /* @__PURE__ */ emptyOrder();

/** A node like this one, with other values or with children of the same sizes. */
export function withItems(node: OrderNode, items: unknown[]): OrderNode {
  return isLeaf(node)
    ? new OrderLeaf(node.label, node.labels, node.keys, items)
    : new OrderBranch(node.shift, node.label, node.length, node.labels, node.starts, items as OrderNode[]);
}

/** `branch` with a child swapped for one that has the same label. */
export function withChild(branch: OrderBranch, slot: number, child: OrderNode): OrderBranch {
  const growth = child.length - branch.children[slot].length;
  const children = branch.children.slice();
  children[slot] = child;
  const starts = growth === 0 ? branch.starts : pivotAt(branch, slot);
  return new OrderBranch(branch.shift, branch.label, branch.length + growth, branch.labels, starts, children);
}
