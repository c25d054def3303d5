// Edits that add, remove or rename entries. Each copies one path, and leaves the rest to a Labeller.
import { EntryLeaf, type EntryNode, isLeaf } from '../btree/node';
import { AT_END } from '../btree/rebalancer';
import { bitCount } from '../hamt/node';
import { allocate, inserted, joined, removed, single, spliced } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import type { PagedArray } from '../nodes/paged-array';
import { Labeller, normalHolder } from './labels';
import type { OrderBranch, OrderLeaf, OrderTree } from './node';

/** Puts an entry in at `index`. Its label is `tree.nextLabel`, or one that a removal has freed. O(log n). */
export function insertEntry(
  tree: OrderTree,
  index: number,
  label: number,
  key: unknown,
  value: unknown,
): OrderTree {
  const labeller = new Labeller(tree);
  const root = labeller.editLeaf(tree.root, index, (leaf, slot) => {
    labeller.hold(0, label, leaf.label);
    const labels = inserted(leaf.labels, slot, label);
    const keys = inserted(leaf.keys, slot, key);
    return new EntryLeaf(leaf.label, labels, keys, inserted(leaf.values, slot, value));
  });
  return labeller.finish(root, 1);
}

/** Removes the entry at `index`. O(log n). */
export function removeEntry(tree: OrderTree, index: number): OrderTree {
  const labeller = new Labeller(tree);
  const root = labeller.editLeaf(tree.root, index, ({ label, labels, keys, values }, slot) => {
    labeller.release(0, labels[slot]);
    return new EntryLeaf(label, removed(labels, slot), removed(keys, slot), removed(values, slot));
  });
  return labeller.finish(root, 0);
}

/** Removes the entries at ascending positions, which it takes out of the array. O(log n) for each leaf that has any. */
export function removeEntries(tree: OrderTree, positions: number[]): OrderTree {
  while (positions.length > 0) {
    const labeller = new Labeller(tree);
    const last = positions.at(-1)!;
    const root = labeller.editLeaf(tree.root, last, ({ label, labels, keys, values }, slot) => {
      const start = last - slot;
      let gone = 0;
      while (positions.at(-1)! >= start) {
        const next = positions.pop()! - start;
        labeller.release(0, labels[next]);
        gone |= 1 << next;
      }
      return new EntryLeaf(label, without(labels, gone), without(keys, gone), without(values, gone));
    });
    tree = labeller.finish(root, 0);
  }
  return tree;
}

/** A copy without the items whose bits are set in `gone`. */
function without<T>(items: readonly T[], gone: number): T[] {
  const rest = allocate<T>(items.length - bitCount(gone));
  for (let from = 0, to = 0; to < rest.length; from++) if (!(gone & (1 << from))) rest[to++] = items[from];
  return rest;
}

/** Gives the entry at `index` another key. O(log n). */
export function renameEntry(tree: OrderTree, index: number, key: unknown): OrderTree {
  const labeller = new Labeller(tree);
  const rename = ({ label, labels, keys, values }: OrderLeaf, slot: number): OrderLeaf =>
    new EntryLeaf(label, labels, spliced(keys, slot, slot + 1, single(key)), values.slice());
  return labeller.finish(labeller.editLeaf(tree.root, index, rename), 0);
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
  const labeller = new Labeller(tree, AT_END);
  const full = lastLeaf(root).length === WIDTH;
  const first = full ? labeller.freshLabel(0) * WIDTH : tree.nextLabel;
  const labels = allocate<number>(keys.length);
  for (let i = 0; i < labels.length; i++) labels[i] = first + i;
  const run = new EntryLeaf(normalHolder(first), labels, keys, values);
  const grown = full
    ? appendLeaf(labeller, isLeaf(root) ? labeller.branchOf(BITS, single(root)) : root, run)
    : labeller.editLeaf(root, root.length, (leaf) => labeller.merge(leaf, run));
  return labeller.finish(grown, keys.length);
}

function lastLeaf(node: EntryNode<number>): OrderLeaf {
  while (!isLeaf(node)) node = node.children[node.children.length - 1];
  return node;
}

function appendLeaf(labeller: Labeller, branch: OrderBranch, leaf: OrderLeaf): OrderBranch {
  const { shift, children } = branch;
  if (shift === BITS) return labeller.branchOf(shift, joined(children, single(leaf)), branch.label);
  const last = children.length - 1;
  return labeller.replaceChild(branch, last, appendLeaf(labeller, children[last] as OrderBranch, leaf));
}
