import { spotAt } from '../btree/access';
import type { EntryBranch, EntryLeaf, EntryNode } from '../btree/node';
import { startOf } from '../counted/node';
import { BITS, MASK } from '../nodes/branching';
import type { OrderTree } from './node';
import { holderOf } from './labels';

/** The value of the entry with a label that is in use. If there is a `place`, it gets the position. O(log n). */
export function valueOfLabel(tree: OrderTree, label: number, place?: { index: number }): unknown {
  if (place) place.index = 0;
  const leaf = seekHolder(tree, label, 0, place) as EntryLeaf<number>;
  const slot = slotOf(leaf.labels, label);
  if (place) place.index += slot;
  return leaf.values[slot];
}

/** The label of the entry at a position that is in range. O(log n). */
export function labelAt(tree: OrderTree, index: number): number {
  const { leaf, slot } = spotAt(tree.root, index);
  return leaf.labels[slot];
}

/** Climbs by labels and comes back down by pointers, counting what it passes: see Note [Labels]. */
function seekHolder(
  tree: OrderTree,
  label: number,
  shift: number,
  place: { index: number } | undefined,
): EntryNode<number> {
  if (shift === tree.root.shift) return tree.root;
  const holder = holderOf(tree.strays, label, shift);
  const parent = seekHolder(tree, holder, shift + BITS, place) as EntryBranch<number>;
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
