import { spotAt } from '../counted/entries';
import { slotAt, startOf } from '../counted/node';
import { BITS, MASK } from '../nodes/branching';
import { isLeaf, type OrderBranch, OrderLeaf, type OrderNode, type OrderTree, withChild } from './node';
import { holderOf } from './strays';

/** The value of the entry with a label that is in use. If there is a `place`, it gets the position. O(log n). */
export function valueOfLabel(tree: OrderTree, label: number, place?: { index: number }): unknown {
  if (place) place.index = 0;
  const leaf = seekHolder(tree, label, 0, place) as OrderLeaf;
  const slot = slotOf(leaf.labels, label);
  if (place) place.index += slot;
  return leaf.values[slot];
}

/** The label of the entry at a position that is in range. O(log n). */
export function labelAt(tree: OrderTree, index: number): number {
  const { leaf, slot } = spotAt<OrderLeaf>(tree.root, index);
  return leaf.labels[slot];
}

/** Climbs by labels and comes back down by pointers, counting what it passes: see Note [Labels]. */
function seekHolder(
  tree: OrderTree,
  label: number,
  shift: number,
  place: { index: number } | undefined,
): OrderNode {
  if (shift === tree.root.shift) return tree.root;
  const holder = holderOf(tree.strays, label, shift);
  const parent = seekHolder(tree, holder, shift + BITS, place) as OrderBranch;
  const slot = slotOf(parent.labels, holder);
  if (place) place.index += startOf(parent, slot);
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
    const leaf = owned ? node : new OrderLeaf(node.label, node.labels, node.keys, node.values.slice());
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
