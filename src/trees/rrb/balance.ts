// Restores the invariants of node.ts after a change to one child.
import { pivotAt } from '../counted/node';
import { inserted, joined, NOTHING, single, spliced } from '../nodes/arrays';
import { WIDTH } from '../nodes/branching';
import { Branch, branchOf, denseBranch, isLeaf, type Node, shiftOf, widthOf } from './node';

export function fitTogether<T>(left: Node<T>, right: Node<T>): boolean {
  return widthOf(left) + widthOf(right) <= WIDTH;
}

/**
 * One node from two of the same height that fit together. Their inner children become neighbours, so the
 * seam closes downwards like a zip. The result is as wide as either was, so it upsets no outer neighbour.
 */
export function fuse<T>(left: Node<T>, right: Node<T>): Node<T> {
  if (isLeaf(left)) return joined(left, right as T[]);
  return branchOf(mend(joined(left.children, (right as Branch<T>).children), left.children.length));
}

/** Fuses the siblings on either side of `seam`, if there are two and they fit together. */
export function mend<T>(siblings: Node<T>[], seam: number): Node<T>[] {
  if (seam < 1 || seam >= siblings.length || !fitTogether(siblings[seam - 1], siblings[seam]))
    return siblings;
  return spliced(siblings, seam - 1, seam + 1, single(fuse(siblings[seam - 1], siblings[seam])));
}

// Note [Overflow]
// A node that outgrows WIDTH is returned as a branch over its two halves, one level taller than it was.
// Its parent sees the extra height and takes the halves as children. At the root, it is the new root.

/** A branch over two nodes of the same height. */
export function pairOf<T>(left: Node<T>, right: Node<T>): Branch<T> {
  return branchOf(inserted(single(left), 1, right));
}

/** `branch` with another node in `slot`. That node may be empty or overflowed, and so may the result. */
export function replaceChild<T>(branch: Branch<T>, slot: number, child: Node<T>): Node<T> {
  const { shift, starts, children } = branch;
  const last = children.length - 1;
  const overflowed = shiftOf(child) === shift;

  if (!overflowed && keepsBalance(children, slot, child)) {
    const length = branch.length + child.length - children[slot].length;
    const copy = children.slice();
    copy[slot] = child;
    if (!starts && (slot === 0 || slot === last || length === branch.length))
      return denseBranch(shift, length, copy);
    return new Branch(shift, length, pivotAt(branch, slot), 0, copy);
  }

  const pieces = overflowed ? (child as Branch<T>).children : child.length > 0 ? single(child) : NOTHING;
  const siblings = mend(mend(spliced(children, slot, slot + 1, pieces), slot + pieces.length), slot);
  if (siblings.length <= WIDTH) return siblings.length > 0 ? branchOf(siblings) : NOTHING;
  // Growth at an end is likely to go on there, so it leaves a full node behind.
  const cut = slot === last ? WIDTH : slot === 0 ? 1 : WIDTH >> 1;
  return pairOf(branchOf(siblings.slice(0, cut)), branchOf(siblings.slice(cut)));
}

function keepsBalance<T>(siblings: Node<T>[], slot: number, child: Node<T>): boolean {
  return (
    widthOf(child) >= widthOf(siblings[slot]) ||
    (child.length > 0 &&
      !(slot > 0 && fitTogether(siblings[slot - 1], child)) &&
      !(slot + 1 < siblings.length && fitTogether(child, siblings[slot + 1])))
  );
}
