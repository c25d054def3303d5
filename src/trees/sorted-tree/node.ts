// The entries of a SortedDictionary: a B+ tree that counts. Entries lie in the leaves, in the order of their keys.
// A branch lists the first key under each child, and the position at which each child starts. With a WIDTH of 4:
//
//   keys      b        h           r         To find "k", take the last child whose key is not above it, which is
//   starts    0        3           7         the second. That starts at 3 and has "k" in slot 2, so "k" is entry 5.
//            /         |            \
//         b d e     h j k p          r       To find entry 5, take the last child whose start is not above 5.
//
// Note [Search, then edit]
// A search compares keys, and writes nothing. It gives a position, and every edit takes a position. So a
// `compare` that throws does so before anything has changed. One that is inconsistent gives a wrong position, but still
// one that exists, so the tree stays balanced and correctly counted.
//
// Note [Thin edges]
// A B-tree usually keeps all its nodes half full. Here the first and the last node of each level are exempt, like the
// leaf "r" above. So a slice need not repair the two paths that it cuts. And when keys arrive in order, as in a
// timeline, a full node stays full and a new one starts beside it, where splitting would leave every node half empty.
//
// The invariants:
//
// 1. A node has 1 to WIDTH items: entries in a leaf, and nodes of one height in a branch. Only the root of an empty
//    tree is an empty leaf.
// 2. A node that is neither the first nor the last of its level has at least HALF items.
// 3. The children of the root have more than WIDTH items between them. With 2, that keeps the height at O(log n),
//    and gives up to WIDTH entries one shape.
// 4. A branch's `keys` has the first key of each child, so no removed key is kept alive. `length` counts entries, and
//    `starts` is the size table.
// 5. The keys ascend, if `compare` is consistent.
import { measure, scaleOf } from '../counted/node';
import { allocate, NOTHING } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';

export const HALF = WIDTH / 2;

export class SortedLeaf {
  readonly length: number;

  constructor(
    readonly keys: readonly unknown[],
    readonly values: unknown[],
  ) {
    this.length = keys.length;
  }
}

export class SortedBranch {
  readonly scale: number;

  constructor(
    readonly shift: number,
    readonly length: number,
    readonly keys: readonly unknown[],
    readonly starts: readonly number[],
    readonly children: SortedNode[],
  ) {
    this.scale = scaleOf(starts, length);
  }
}

export type SortedNode = SortedLeaf | SortedBranch;

export function isLeaf(node: SortedNode): node is SortedLeaf {
  return (node as SortedBranch).children === undefined;
}

export function emptyLeaf(): SortedLeaf {
  return new SortedLeaf(NOTHING.slice(), NOTHING.slice());
}

/** The values of a leaf, or the children of a branch. Either lines up with the node's keys. */
export function itemsOf(node: SortedNode): unknown[] {
  return isLeaf(node) ? node.values : node.children;
}

/** A node like this one, with other values or with children of the same sizes. */
export function withItems(node: SortedNode, items: unknown[]): SortedNode {
  return isLeaf(node)
    ? new SortedLeaf(node.keys, items)
    : new SortedBranch(node.shift, node.length, node.keys, node.starts, items as SortedNode[]);
}

/** A node of the same height as `model`. */
export function nodeLike(model: SortedNode, keys: readonly unknown[], items: unknown[]): SortedNode {
  return isLeaf(model) ? new SortedLeaf(keys, items) : branchOf(items as SortedNode[], keys);
}

/** The branch over one or more nodes of one height. */
export function branchOf(children: SortedNode[], keys = firstKeys(children)): SortedBranch {
  const starts = measure(children);
  const last = children[children.length - 1];
  const shift = isLeaf(last) ? BITS : last.shift + BITS;
  return new SortedBranch(shift, starts[starts.length - 1] + last.length, keys, starts, children);
}

function firstKeys(children: readonly SortedNode[]): readonly unknown[] {
  const keys = allocate<unknown>(children.length);
  for (let slot = 0; slot < keys.length; slot++) keys[slot] = children[slot].keys[0];
  return keys;
}
