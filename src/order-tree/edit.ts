// Edits that add or remove entries. Each copies one path, and leaves the rest to a Rebalancer.
import { searchStarts } from '../counted-tree/node';
import { allocate, joined, NOTHING, single, spliced } from '../support/arrays';
import { BITS, WIDTH } from '../support/branching';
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

/** Appends the first `count` keys and values a leaf at a time, and writes their labels to `labels`. */
export function appendEntries(
  tree: OrderTree,
  keys: readonly unknown[],
  values: readonly unknown[],
  count: number,
  labels: number[],
): OrderTree {
  for (let start = 0, end; start < count; start = end) {
    const rebalancer = new Rebalancer(tree, true);
    const room = WIDTH - lastLeaf(tree.root).length;
    end = Math.min(start + (room || WIDTH), count);
    const leafLabel = room > 0 ? 0 : rebalancer.freshLabel(0);
    const firstLabel = room > 0 ? tree.nextLabel : leafLabel * WIDTH;
    const runLabels = allocate<number>(end - start);
    for (let i = 0; i < runLabels.length; i++) labels[start + i] = runLabels[i] = firstLabel + i;
    const runKeys = keys.slice(start, end);
    const runValues = values.slice(start, end);

    const { root } = tree;
    const grown =
      room > 0
        ? spliceLeaf(rebalancer, root, root.length, 0, runLabels, runKeys, runValues)
        : appendLeaf(
            rebalancer,
            isLeaf(root) ? rebalancer.above(root) : root,
            new OrderLeaf(leafLabel, end - start, runLabels, runKeys, runValues),
          );
    tree = rebalancer.finish(grown, end - start);
  }
  return tree;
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
  const slot =
    index === node.length ? node.children.length - 1 : searchStarts(node.starts, node.length, index);
  const child = spliceLeaf(
    rebalancer,
    node.children[slot],
    index - node.starts[slot],
    removed,
    labels,
    keys,
    values,
  );
  return rebalancer.replaceChild(node, slot, child);
}
