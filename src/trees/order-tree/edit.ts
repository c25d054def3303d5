// Edits that add or remove entries. Each copies one path, and leaves the rest to a Rebalancer.
import { slotAt, startOf } from '../counted/node';
import { allocate, joined, NOTHING, single, spliced } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import type { PagedArray } from '../nodes/paged-array';
import { isLeaf, type OrderBranch, OrderLeaf, type OrderNode, type OrderTree } from './node';
import { Rebalancer } from './rebalancer';

/** Puts an entry in at `index`. Its label is `tree.nextLabel`, or one that a removal has freed. O(log n). */
export function insertEntry(
  tree: OrderTree,
  index: number,
  label: number,
  key: unknown,
  value: unknown,
): OrderTree {
  const rebalancer = new Rebalancer(tree, false);
  return rebalancer.finish(
    spliceLeaf(rebalancer, tree.root, index, 0, single(label), single(key), single(value)),
    1,
  );
}

/** Removes the entry at `index`. O(log n). */
export function removeEntry(tree: OrderTree, index: number): OrderTree {
  const rebalancer = new Rebalancer(tree, false);
  return rebalancer.finish(spliceLeaf(rebalancer, tree.root, index, 1, NOTHING, NOTHING, NOTHING), 0);
}

/** Adds an entry at the end. O(log n). */
export function appendEntry(tree: OrderTree, key: unknown, value: unknown): OrderTree {
  return appendRun(tree, single(key), single(value));
}

export function lastLabel(tree: OrderTree): number {
  const { labels } = lastLeaf(tree.root);
  return labels[labels.length - 1];
}

/** Appends alternating keys and values a leaf at a time, and overwrites each value with its entry's label. */
export function appendEntries(tree: OrderTree, entries: PagedArray<unknown>): OrderTree {
  for (let next = 0; next < entries.length;) {
    const count = Math.min(WIDTH - lastLeaf(tree.root).length || WIDTH, (entries.length - next) / 2);
    const keys = allocate<unknown>(count);
    const values = allocate<unknown>(count);
    for (let i = 0; i < count; i++) {
      keys[i] = entries.get(next + 2 * i);
      values[i] = entries.get(next + 2 * i + 1);
    }
    tree = appendRun(tree, keys, values);
    for (let label = lastLabel(tree) - count, i = 0; i < count; i++, next += 2)
      entries.set(next + 1, ++label);
  }
  return tree;
}

/** Appends entries that fit into the last leaf or, if that is full, into a new one. Their labels are consecutive. */
function appendRun(tree: OrderTree, keys: unknown[], values: unknown[]): OrderTree {
  const { root } = tree;
  const rebalancer = new Rebalancer(tree, true);
  const full = lastLeaf(root).length === WIDTH;
  const first = full ? rebalancer.freshLabel(0) * WIDTH : tree.nextLabel;
  const labels = allocate<number>(keys.length);
  for (let i = 0; i < labels.length; i++) labels[i] = first + i;
  const grown = full
    ? appendLeaf(
        rebalancer,
        isLeaf(root) ? rebalancer.above(root) : root,
        new OrderLeaf(first / WIDTH, keys.length, labels, keys, values),
      )
    : spliceLeaf(rebalancer, root, root.length, 0, labels, keys, values);
  return rebalancer.finish(grown, keys.length);
}

function lastLeaf(node: OrderNode): OrderLeaf {
  while (!isLeaf(node)) node = node.children[node.children.length - 1];
  return node;
}

function appendLeaf(rebalancer: Rebalancer, branch: OrderBranch, leaf: OrderLeaf): OrderBranch {
  const { shift, children } = branch;
  if (shift === BITS) return rebalancer.branchOf(shift, branch.label, joined(children, single(leaf)));
  const last = children.length - 1;
  return rebalancer.replaceChild(branch, last, appendLeaf(rebalancer, children[last] as OrderBranch, leaf));
}

/** Removes `removed` entries at `index`, which is none or one, and puts the given ones in. */
function spliceLeaf(
  rebalancer: Rebalancer,
  node: OrderNode,
  index: number,
  removed: number,
  labels: readonly number[],
  keys: readonly unknown[],
  values: readonly unknown[],
): OrderNode {
  if (isLeaf(node)) {
    const end = index + removed;
    if (removed > 0) rebalancer.release(0, node.labels[index]);
    for (let i = 0; i < labels.length; i++) rebalancer.hold(node, labels[i]);
    return new OrderLeaf(
      node.label,
      node.length - removed + labels.length,
      spliced(node.labels, index, end, labels),
      spliced(node.keys, index, end, keys),
      spliced(node.values, index, end, values),
    );
  }
  const slot = index === node.length ? node.children.length - 1 : slotAt(node, index);
  const child = spliceLeaf(
    rebalancer,
    node.children[slot],
    index - startOf(node, slot),
    removed,
    labels,
    keys,
    values,
  );
  return rebalancer.replaceChild(node, slot, child);
}
