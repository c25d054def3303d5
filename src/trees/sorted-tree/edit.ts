// Edits at a position. Each copies one path. On the way back up, a parent mends a child that is too wide or too thin.
import { pivotAt, slotAt, startOf } from '../counted/node';
import { allocate, inserted, joined, NOTHING, removed, single, spliced } from '../nodes/arrays';
import { WIDTH } from '../nodes/branching';
import {
  branchOf,
  HALF,
  isLeaf,
  itemsOf,
  nodeLike,
  SortedBranch,
  SortedLeaf,
  type SortedNode,
  withItems,
} from './node';

/**
 * Sets the value at a position that is in range. O(log n). A builder passes the nodes that it has made since its
 * last freeze, which are written in place. Note [Ownership] does not serve here, as an insertion moves nodes away from
 * their twins, and only comparing keys could pair them up again.
 */
export function assignValue(
  node: SortedNode,
  index: number,
  value: unknown,
  owned?: Set<SortedNode>,
): SortedNode {
  if (!owned?.has(node)) {
    node = withItems(node, itemsOf(node).slice());
    owned?.add(node);
  }
  if (isLeaf(node)) {
    node.values[index] = value;
  } else {
    const slot = slotAt(node, index);
    node.children[slot] = assignValue(node.children[slot], index - startOf(node, slot), value, owned);
  }
  return node;
}

/** Puts an entry in at `index`, which may be the length. O(log n). */
export function insertEntry(root: SortedNode, index: number, key: unknown, value: unknown): SortedNode {
  const growth = index === root.length ? AT_END : index === 0 ? AT_START : WITHIN;
  return raise(insertUnder(root, index, key, value, growth), growth);
}

/** Adds the entries of a leaf at the end of a tree. O(log n). */
export function appendLeaf(root: SortedNode, leaf: SortedLeaf): SortedNode {
  return raise(appendUnder(root, leaf), AT_END);
}

/** Removes the entry at a position that is in range. O(log n). */
export function removeEntry(root: SortedNode, index: number): SortedNode {
  return lower(removeUnder(root, index));
}

/** The entries from `start` up to `end`, which is greater. It shares all but the two paths that it cuts. O(log n). */
export function sliceTree(root: SortedNode, start: number, end: number): SortedNode {
  return lower(sliceUnder(root, start, end));
}

/** Where the tree is growing, which decides where a node is split: see Note [Thin edges]. */
type Growth = typeof AT_START | typeof WITHIN | typeof AT_END;
const AT_START = 0;
const WITHIN = 1;
const AT_END = 2;

function insertUnder(
  node: SortedNode,
  index: number,
  key: unknown,
  value: unknown,
  growth: Growth,
): SortedNode {
  if (isLeaf(node))
    return new SortedLeaf(inserted(node.keys, index, key), inserted(node.values, index, value));
  // Between two children it goes to the end of the first, so that no branch's keys change.
  const slot = index === 0 ? 0 : slotAt(node, index - 1);
  const child = insertUnder(node.children[slot], index - startOf(node, slot), key, value, growth);
  return withGrownChild(node, slot, child, growth);
}

function appendUnder(node: SortedNode, leaf: SortedLeaf): SortedNode {
  if (isLeaf(node)) return concatenated(node, leaf);
  const slot = node.children.length - 1;
  return withGrownChild(node, slot, appendUnder(node.children[slot], leaf), AT_END);
}

function removeUnder(node: SortedNode, index: number): SortedNode {
  if (isLeaf(node)) return new SortedLeaf(removed(node.keys, index), removed(node.values, index));
  // A thin edge can be a chain of branches over one entry. The parent drops whatever comes back empty.
  if (node.length === 1) return new SortedLeaf(NOTHING, NOTHING);
  const { children } = node;
  const slot = slotAt(node, index);
  const child = removeUnder(children[slot], index - startOf(node, slot));
  if (child.length === 0) return branchOf(removed(children, slot));
  if (child.keys.length >= HALF || children.length === 1) return withChild(node, slot, child);
  // It joins a neighbour. If the two are too many for one node, they share their items evenly.
  const both = slot > 0 ? concatenated(children[slot - 1], child) : concatenated(child, children[1]);
  const first = Math.max(slot - 1, 0);
  return branchOf(
    spliced(children, first, first + 2, both.keys.length > WIDTH ? split(both, WITHIN) : single(both)),
  );
}

function sliceUnder(node: SortedNode, start: number, end: number): SortedNode {
  if (start <= 0 && end >= node.length) return node;
  start = Math.max(start, 0);
  end = Math.min(end, node.length);
  if (isLeaf(node)) return part(node, start, end);
  const first = slotAt(node, start);
  const last = slotAt(node, end - 1);
  const cut = (slot: number): SortedNode =>
    sliceUnder(node.children[slot], start - startOf(node, slot), end - startOf(node, slot));
  const children = node.children.slice(first, last + 1);
  children[0] = cut(first);
  if (last > first) children[last - first] = cut(last);
  return branchOf(children);
}

function withGrownChild(branch: SortedBranch, slot: number, child: SortedNode, growth: Growth): SortedBranch {
  return child.keys.length > WIDTH
    ? branchOf(spliced(branch.children, slot, slot + 1, split(child, growth)))
    : withChild(branch, slot, child);
}

/** `branch` with one child swapped. It shares its keys and its size table with the old one where it can. */
function withChild(branch: SortedBranch, slot: number, child: SortedNode): SortedBranch {
  const children = branch.children.slice();
  const length = branch.length + child.length - children[slot].length;
  children[slot] = child;
  const first = child.keys[0];
  const keys = Object.is(branch.keys[slot], first)
    ? branch.keys
    : spliced(branch.keys, slot, slot + 1, single(first));
  return new SortedBranch(branch.shift, length, keys, pivotAt(branch, slot), children);
}

/** A root that is too wide becomes the two children of a new one. */
function raise(root: SortedNode, growth: Growth): SortedNode {
  return root.keys.length > WIDTH ? branchOf(split(root, growth)) : root;
}

/** Children of the root that fit into one node become the root. Four never do, as two of them are half full. */
function lower(root: SortedNode): SortedNode {
  while (!isLeaf(root) && root.children.length < 4) {
    if (root.children.reduce((count, child) => count + child.keys.length, 0) > WIDTH) break;
    root = root.children.reduce(concatenated);
  }
  return root;
}

/** Two nodes that hold the items of one that is too wide. */
function split(node: SortedNode, growth: Growth): SortedNode[] {
  const count = node.keys.length;
  const at = growth === AT_END ? WIDTH : growth === AT_START ? count - WIDTH : count >> 1;
  const parts = allocate<SortedNode>(2);
  parts[0] = part(node, 0, at);
  parts[1] = part(node, at, count);
  return parts;
}

function part(node: SortedNode, start: number, end: number): SortedNode {
  return nodeLike(node, node.keys.slice(start, end), itemsOf(node).slice(start, end));
}

function concatenated(left: SortedNode, right: SortedNode): SortedNode {
  return nodeLike(left, joined(left.keys, right.keys), joined(itemsOf(left), itemsOf(right)));
}
