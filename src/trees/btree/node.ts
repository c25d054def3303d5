// A B+ tree of entries that counts, so that it is searched by position. Each entry and each node also has a label, and a
// node lists those of its items. The order tree and the sorted tree are this tree, and differ in what their labels are.
//
// The invariants:
//
// 1. A node has 1 to WIDTH items: entries in a leaf, and nodes of one height in a branch. A root branch has
//    at least 2. Only the root of an empty tree is an empty leaf.
// 2. `labels` has the label of each item; `length` counts entries, and `starts` is the size table.
// 3. Two neighbouring siblings have more than MERGE_WIDTH items between them. That bounds the height, and yet allows a
//    thin node beside a full one, so a tree that grows at an end leaves full nodes behind.
import { pivotAt, scaleOf } from '../counted/node';
import { NOTHING, single, spliced } from '../nodes/arrays';
import { WIDTH } from '../nodes/branching';

/** Half a node, so that the halves of a split are far from merging again. Below 4 it would not bound the height. */
export const MERGE_WIDTH = WIDTH > 8 ? WIDTH / 2 : 4;

export class EntryLeaf<Label = unknown> {
  readonly shift = 0;
  readonly length: number;

  constructor(
    readonly label: Label,
    readonly labels: readonly Label[],
    readonly keys: readonly unknown[],
    /** Never shared with another leaf, as a builder may write into it. */
    readonly values: unknown[],
  ) {
    this.length = labels.length;
  }
}

export class EntryBranch<Label = unknown> {
  readonly scale: number;

  constructor(
    readonly shift: number,
    readonly label: Label,
    readonly length: number,
    readonly labels: readonly Label[],
    readonly starts: readonly number[],
    /** Never shared with another branch, as a builder may write into it. */
    readonly children: EntryNode<Label>[],
  ) {
    this.scale = scaleOf(starts, length);
  }
}

export type EntryNode<Label = unknown> = EntryLeaf<Label> | EntryBranch<Label>;

export function isLeaf<Label>(node: EntryNode<Label>): node is EntryLeaf<Label> {
  return node.shift === 0;
}

export const widthOf = (node: EntryNode): number => node.labels.length;

export function emptyLeaf(): EntryLeaf<number> {
  return new EntryLeaf(0, NOTHING.slice(), NOTHING.slice(), NOTHING.slice());
}

/** A node like this one, with other values or with children of the same labels and sizes. */
export function withItems<Label>(node: EntryNode<Label>, items: unknown[]): EntryNode<Label> {
  if (isLeaf(node)) return new EntryLeaf(node.label, node.labels, node.keys, items);
  return new EntryBranch(node.shift, node.label, node.length, node.labels, node.starts, items as never[]);
}

/** `branch` with one child swapped. It shares its labels and its size table with the old one where it can. */
export function withChild<Label>(
  branch: EntryBranch<Label>,
  slot: number,
  child: EntryNode<Label>,
): EntryBranch<Label> {
  let { label, labels } = branch;
  if (!Object.is(child.label, labels[slot])) {
    // Only where a node's label is that of its first item can an edit change it.
    labels = spliced(labels, slot, slot + 1, single(child.label));
    label = labels[0];
  }
  const children = branch.children.slice();
  const length = branch.length + child.length - children[slot].length;
  children[slot] = child;
  return new EntryBranch(branch.shift, label, length, labels, pivotAt(branch, slot), children);
}
