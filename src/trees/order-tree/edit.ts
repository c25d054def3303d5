// Edits that add or remove entries. Each copies one path, and leaves the rest to a Rebalancer.
import { slotAt, startOf } from '../counted/node';
import { allocate, inserted, joined, removed, single } from '../nodes/arrays';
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
  return rebalancer.finish(insertUnder(rebalancer, tree.root, index, label, key, value), 1);
}

/** Removes the entry at `index`. O(log n). */
export function removeEntry(tree: OrderTree, index: number): OrderTree {
  const rebalancer = new Rebalancer(tree, false);
  return rebalancer.finish(removeUnder(rebalancer, tree.root, index), 0);
}

/** Adds an entry at the end. O(log n). */
export function appendEntry(tree: OrderTree, key: unknown, value: unknown): OrderTree {
  const { root } = tree;
  if (lastLeaf(root).length === WIDTH) return appendRun(tree, single(key), single(value));
  return insertEntry(tree, root.length, tree.nextLabel, key, value);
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
      keys[i] = entries.at(next + 2 * i);
      values[i] = entries.at(next + 2 * i + 1);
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
    : extendLastLeaf(rebalancer, root, labels, keys, values);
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

function extendLastLeaf(
  rebalancer: Rebalancer,
  node: OrderNode,
  labels: number[],
  keys: unknown[],
  values: unknown[],
): OrderNode {
  if (isLeaf(node))
    return rebalancer.leafOf(
      node.label,
      joined(node.labels, labels),
      joined(node.keys, keys),
      joined(node.values, values),
    );
  const last = node.children.length - 1;
  return rebalancer.replaceChild(
    node,
    last,
    extendLastLeaf(rebalancer, node.children[last], labels, keys, values),
  );
}

function insertUnder(
  rebalancer: Rebalancer,
  node: OrderNode,
  index: number,
  label: number,
  key: unknown,
  value: unknown,
): OrderNode {
  if (isLeaf(node)) {
    rebalancer.hold(node, label);
    return new OrderLeaf(
      node.label,
      node.length + 1,
      inserted(node.labels, index, label),
      inserted(node.keys, index, key),
      inserted(node.values, index, value),
    );
  }
  const slot = index === node.length ? node.children.length - 1 : slotAt(node, index);
  const child = insertUnder(rebalancer, node.children[slot], index - startOf(node, slot), label, key, value);
  return rebalancer.replaceChild(node, slot, child);
}

function removeUnder(rebalancer: Rebalancer, node: OrderNode, index: number): OrderNode {
  if (isLeaf(node)) {
    rebalancer.release(0, node.labels[index]);
    return new OrderLeaf(
      node.label,
      node.length - 1,
      removed(node.labels, index),
      removed(node.keys, index),
      removed(node.values, index),
    );
  }
  const slot = slotAt(node, index);
  return rebalancer.replaceChild(
    node,
    slot,
    removeUnder(rebalancer, node.children[slot], index - startOf(node, slot)),
  );
}
