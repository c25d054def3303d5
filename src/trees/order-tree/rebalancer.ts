import { measure } from '../counted/node';
import type { Trie } from '../hamt/node';
import { allocate, joined, NOTHING, single, spliced } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import {
  EMPTY_ORDER,
  isLeaf,
  MERGE_WIDTH,
  OrderBranch,
  OrderLeaf,
  type OrderNode,
  type OrderTree,
  treeOf,
  withChild,
} from './node';
import { normalHolder, withHolder } from './strays';

const widthOf = (node: OrderNode): number => node.labels.length;

const shouldMerge = (left: OrderNode, right: OrderNode): boolean =>
  widthOf(left) + widthOf(right) <= MERGE_WIDTH;

/** Restores the invariants of node.ts on the way up from one edit, and keeps track of the labels as it does. */
export class Rebalancer {
  private strays: Trie;
  private nextLabel: number;

  /** `appending` says that later entries will probably follow at the end, so a split leaves a full node behind. */
  constructor(
    private readonly before: OrderTree,
    private readonly appending: boolean,
  ) {
    this.strays = before.strays;
    this.nextLabel = before.nextLabel;
  }

  /**
   * An unused label for a node at `shift`; an edit needs at most one a level. It skips `nextLabel` ahead
   * to the first entry that would normally lie under that node, so that appends make no strays.
   */
  freshLabel(shift: number): number {
    const span = 2 ** (shift + BITS);
    const label = Math.ceil(this.nextLabel / span);
    this.nextLabel = label * span;
    return label;
  }

  /** Records that `holder` now holds the item with this label. */
  hold(holder: OrderNode, label: number): void {
    this.strays = withHolder(this.strays, this.before.strays, label, holder.shift, holder.label);
  }

  /** Forgets a label that a node at `shift` held. */
  release(shift: number, label: number): void {
    this.strays = withHolder(this.strays, this.before.strays, label, shift, normalHolder(label));
  }

  /** `branch` with an edited child in `slot`. The child may be empty or too wide, and so may the result. */
  replaceChild(branch: OrderBranch, slot: number, child: OrderNode): OrderBranch {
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

    if (width === 0) this.release(branch.shift, child.label);
    const pieces = width > WIDTH ? this.split(child) : width > 0 ? single(child) : NOTHING;
    const siblings = this.mend(
      this.mend(spliced(children, slot, slot + 1, pieces), slot + pieces.length),
      slot,
    );
    return this.branchOf(branch.shift, branch.label, siblings);
  }

  /** A branch that holds these children, wherever they were before. */
  branchOf(shift: number, label: number, children: OrderNode[]): OrderBranch {
    const labels = allocate<number>(children.length);
    let length = 0;
    for (let slot = 0; slot < children.length; slot++) {
      labels[slot] = children[slot].label;
      length += children[slot].length;
    }
    return this.holdAll(new OrderBranch(shift, label, length, labels, measure(children), children));
  }

  /** A leaf that holds these entries, wherever they were before. */
  private leafOf(
    label: number,
    labels: readonly number[],
    keys: readonly unknown[],
    values: unknown[],
  ): OrderLeaf {
    return this.holdAll(new OrderLeaf(label, labels, keys, values));
  }

  /** A new level above the root. */
  above(root: OrderNode): OrderBranch {
    return this.branchOf(root.shift + BITS, normalHolder(root.label), single(root));
  }

  /** The tree with an edited root, in which up to `added` entries took labels. */
  finish(root: OrderNode, added: number): OrderTree {
    if (root.length === 0) return EMPTY_ORDER;
    if (widthOf(root) > WIDTH) root = this.replaceChild(this.above(root), 0, root);
    while (!isLeaf(root) && widthOf(root) === 1) {
      this.release(root.shift, root.labels[0]);
      root = root.children[0];
    }
    return treeOf(root, this.strays, this.nextLabel + added);
  }

  private holdAll<N extends OrderNode>(node: N): N {
    for (let slot = 0; slot < node.labels.length; slot++) this.hold(node, node.labels[slot]);
    return node;
  }

  private split(node: OrderNode): OrderNode[] {
    const cut = this.appending ? WIDTH : WIDTH >> 1;
    return [
      this.part(node, node.label, 0, cut),
      this.part(node, this.freshLabel(node.shift), cut, widthOf(node)),
    ];
  }

  private part(node: OrderNode, label: number, start: number, end: number): OrderNode {
    const cut = <T>(items: readonly T[]): T[] => items.slice(start, end);
    return isLeaf(node)
      ? this.leafOf(label, cut(node.labels), cut(node.keys), cut(node.values))
      : this.branchOf(node.shift, label, cut(node.children));
  }

  /** Merges the siblings on either side of `seam` if they are too thin, and then their inner children. */
  private mend(siblings: OrderNode[], seam: number): OrderNode[] {
    if (seam < 1 || seam >= siblings.length || !shouldMerge(siblings[seam - 1], siblings[seam]))
      return siblings;
    const left = siblings[seam - 1];
    const right = siblings[seam];
    // The wider one keeps its label, which makes fewer strays.
    const [kept, gone] = widthOf(left) >= widthOf(right) ? [left, right] : [right, left];
    this.release(left.shift + BITS, gone.label);
    return spliced(siblings, seam - 1, seam + 1, single(this.merge(kept.label, left, right)));
  }

  /** One node with the items of two. */
  merge(label: number, left: OrderNode, right: OrderNode): OrderNode {
    if (isLeaf(left)) {
      const other = right as OrderLeaf;
      const labels = joined(left.labels, other.labels);
      return this.leafOf(label, labels, joined(left.keys, other.keys), joined(left.values, other.values));
    }
    const children = joined(left.children, (right as OrderBranch).children);
    return this.branchOf(left.shift, label, this.mend(children, widthOf(left)));
  }
}
