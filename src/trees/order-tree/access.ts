import { slotAt, startOf } from '../counted/node';
import { BITS, MASK } from '../nodes/branching';
import { isLeaf, type OrderBranch, OrderLeaf, type OrderNode, type OrderTree, withChild } from './node';
import { holderOf } from './strays';

/**
 * Further results of the searches below, kept here so that a read allocates nothing: the entry's slot in
 * its leaf, and its position in the tree. They must be read before any other code runs.
 */
export const cursor = { slot: 0, index: 0 };

/** The leaf that holds the entry at a position that is in range. Sets `cursor.slot`. O(log n). */
export function seekIndex(node: OrderNode, index: number): OrderLeaf {
  while (!isLeaf(node)) {
    const slot = slotAt(node, index);
    index -= startOf(node, slot);
    node = node.children[slot];
  }
  cursor.slot = index;
  return node;
}

/** The leaf that holds the entry with a label that is in use. Sets both parts of `cursor`. O(log n). */
export function seekLabel(tree: OrderTree, label: number): OrderLeaf {
  cursor.index = 0;
  const leaf = seekHolder(tree, label, 0) as OrderLeaf;
  cursor.index += cursor.slot = slotOf(leaf.labels, label);
  return leaf;
}

/** Climbs by labels and comes back down by pointers: see Note [Labels]. */
function seekHolder(tree: OrderTree, label: number, shift: number): OrderNode {
  if (shift === tree.root.shift) return tree.root;
  const holder = holderOf(tree.strays, label, shift);
  const parent = seekHolder(tree, holder, shift + BITS) as OrderBranch;
  const slot = slotOf(parent.labels, holder);
  cursor.index += startOf(parent, slot);
  return parent.children[slot];
}

/** Appending puts a label in the slot of its last digit, and removals move it down, so the search starts there. */
function slotOf(labels: readonly number[], label: number): number {
  let slot = Math.min(label & MASK, labels.length - 1);
  while (labels[slot] !== label) slot = (slot || labels.length) - 1;
  return slot;
}

/**
 * Sets the value at a position that is in range. O(log n). See Note [Ownership]; here a node's place is
 * given by its label, so where the labels of the two trees differ, the rest of the path is copied.
 */
export function assignValue(node: OrderNode, shared: OrderNode, index: number, value: unknown): OrderNode {
  const owned = node !== shared && node.label === shared.label && node.shift === shared.shift;
  if (isLeaf(node)) {
    const leaf = owned
      ? node
      : new OrderLeaf(node.label, node.length, node.labels, node.keys, node.values.slice());
    leaf.values[index] = value;
    return leaf;
  }
  const slot = slotAt(node, index);
  const child = node.children[slot];
  const twin = owned ? ((shared as OrderBranch).children[slot] ?? child) : child;
  const changed = assignValue(child, twin, index - startOf(node, slot), value);
  if (!owned) return withChild(node, slot, changed);
  node.children[slot] = changed;
  return node;
}

/** The tree with another key at a position that is in range. O(log n). */
export function assignKey(node: OrderNode, index: number, key: unknown): OrderNode {
  if (isLeaf(node)) {
    const keys = node.keys.slice();
    keys[index] = key;
    return new OrderLeaf(node.label, node.length, node.labels, keys, node.values.slice());
  }
  const slot = slotAt(node, index);
  return withChild(node, slot, assignKey(node.children[slot], index - startOf(node, slot), key));
}
