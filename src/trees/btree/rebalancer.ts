import { slotAt, startOf } from '../counted/node';
import { allocate, joined, NOTHING, single, spliced } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import { EntryBranch, EntryLeaf, type EntryNode, isLeaf, MERGE_WIDTH, widthOf, withChild } from './node';

// How many items stay on the left when a node splits. Growth at an end is likely to go on there, so it leaves a full node behind.
export const AT_START = 1;
export const WITHIN = WIDTH >> 1;
export const AT_END = WIDTH;

const shouldMerge = (left: EntryNode, right: EntryNode): boolean =>
  widthOf(left) + widthOf(right) <= MERGE_WIDTH;

/** Copies the path to an edit, and restores the invariants of node.ts on the way up. A subclass deals out the labels. */
export abstract class Rebalancer<Label> {
  /** `cut` is one of the three above. */
  constructor(private readonly cut: number) {}

  /** The label for a new node at `shift` whose items have `labels`. `old` is that of the node which it replaces, if any. */
  protected abstract labelFor(shift: number, labels: readonly Label[], old?: Label): Label;

  /** Told of a label that a node at `shift` held, and that is no longer in use. */
  protected release?(shift: number, label: Label): void;

  /** Replaces the leaf that holds position `index`, or the last one for the length. The result may be too wide. */
  editLeaf(
    node: EntryNode<Label>,
    index: number,
    edit: (leaf: EntryLeaf<Label>, slot: number) => EntryNode<Label>,
  ): EntryNode<Label> {
    if (isLeaf(node)) return edit(node, index);
    const slot = index === node.length ? node.children.length - 1 : slotAt(node, index);
    const child = this.editLeaf(node.children[slot], index - startOf(node, slot), edit);
    return this.replaceChild(node, slot, child);
  }

  /** `branch` with an edited child in `slot`. The child may be empty or too wide, and so may the result. */
  replaceChild(branch: EntryBranch<Label>, slot: number, child: EntryNode<Label>): EntryBranch<Label> {
    const { children } = branch;
    const width = widthOf(child);
    // The neighbours are looked at only when it could matter, as each look is likely a cache miss.
    const balanced =
      width >= MERGE_WIDTH || width >= widthOf(children[slot])
        ? width <= WIDTH
        : width > 0 &&
          !(slot > 0 && shouldMerge(children[slot - 1], child)) &&
          !(slot + 1 < children.length && shouldMerge(child, children[slot + 1]));
    if (balanced) return withChild(branch, slot, child);

    if (width === 0) this.release?.(branch.shift, child.label);
    const pieces = width > WIDTH ? this.split(child) : width > 0 ? single(child) : NOTHING;
    const siblings = this.mend(spliced(children, slot, slot + 1, pieces), slot + pieces.length);
    return this.branchOf(branch.shift, this.mend(siblings, slot), branch.label);
  }

  /** A root that is too wide becomes the two children of a new one. */
  raise(root: EntryNode<Label>): EntryNode<Label> {
    return widthOf(root) > WIDTH ? this.branchOf(root.shift + BITS, this.split(root)) : root;
  }

  /** A branch that holds these children, wherever they were before. */
  branchOf(shift: number, children: EntryNode<Label>[], old?: Label): EntryBranch<Label> {
    const labels = allocate<Label>(children.length);
    const starts = allocate<number>(children.length);
    let length = 0;
    for (let slot = 0; slot < children.length; slot++) {
      labels[slot] = children[slot].label;
      starts[slot] = length;
      length += children[slot].length;
    }
    return new EntryBranch(shift, this.labelFor(shift, labels, old), length, labels, starts, children);
  }

  /** One node with the items of two. */
  merge(left: EntryNode<Label>, right: EntryNode<Label>, old = left.label): EntryNode<Label> {
    if (!isLeaf(left)) {
      const children = joined(left.children, (right as EntryBranch<Label>).children);
      return this.branchOf(left.shift, this.mend(children, widthOf(left)), old);
    }
    const other = right as EntryLeaf<Label>;
    const labels = joined(left.labels, other.labels);
    const keys = left.keys === left.labels ? labels : joined(left.keys, other.keys);
    return new EntryLeaf(this.labelFor(0, labels, old), labels, keys, joined(left.values, other.values));
  }

  /** A node with the items from `start` up to `end`. */
  protected part(node: EntryNode<Label>, start: number, end: number, old?: Label): EntryNode<Label> {
    if (!isLeaf(node)) return this.branchOf(node.shift, node.children.slice(start, end), old);
    const labels = node.labels.slice(start, end);
    const keys = node.keys === node.labels ? labels : node.keys.slice(start, end);
    return new EntryLeaf(this.labelFor(0, labels, old), labels, keys, node.values.slice(start, end));
  }

  /** Merges the siblings on either side of `seam` if they are too thin, and then their inner children. */
  protected mend(siblings: EntryNode<Label>[], seam: number): EntryNode<Label>[] {
    if (seam < 1 || seam >= siblings.length || !shouldMerge(siblings[seam - 1], siblings[seam]))
      return siblings;
    const left = siblings[seam - 1];
    const right = siblings[seam];
    // The wider one keeps its label, so that fewer items have a new holder.
    const [kept, gone] = widthOf(left) >= widthOf(right) ? [left, right] : [right, left];
    this.release?.(left.shift + BITS, gone.label);
    return spliced(siblings, seam - 1, seam + 1, single(this.merge(left, right, kept.label)));
  }

  private split(node: EntryNode<Label>): EntryNode<Label>[] {
    const parts = allocate<EntryNode<Label>>(2);
    parts[0] = this.part(node, 0, this.cut, node.label);
    parts[1] = this.part(node, this.cut, widthOf(node));
    return parts;
  }
}
