// Making a whole tree at once.
import { allocate, importRange } from '../nodes/arrays';
import { WIDTH } from '../nodes/branching';
import { drain, PagedArray } from '../nodes/paged-array';
import { appendLeaf } from './edit';
import { branchOf, isLeaf, itemsOf, SortedBranch, SortedLeaf, type SortedNode } from './node';

/** Entries that arrive in order, and wait in pages that become full leaves. */
export class Run {
  readonly keys = new PagedArray<unknown>();
  readonly values = new PagedArray<unknown>();

  push(key: unknown, value: unknown): void {
    this.keys.push(key);
    this.values.push(value);
  }

  reserve(capacity: number): void {
    this.keys.reserve(capacity);
    this.values.reserve(capacity);
  }

  /** Moves the entries to the end of a tree. O(entries), plus O(log n) for each leaf unless the tree is empty. */
  drainOnto(root: SortedNode): SortedNode {
    const values = drain(this.values);
    const leaves = drain(this.keys).map((keys, page) => new SortedLeaf(keys, values[page]));
    return root.length > 0 || leaves.length === 0 ? leaves.reduce(appendLeaf, root) : treeOver(leaves);
  }
}

function treeOver(level: SortedNode[]): SortedNode {
  while (level.length > 1) {
    const parents: SortedNode[] = [];
    for (let start = 0; start < level.length; start += WIDTH)
      parents.push(branchOf(importRange(level, start, Math.min(start + WIDTH, level.length))));
    level = parents;
  }
  return level[0];
}

/** A tree of the same shape with each value mapped. Every subtree in which nothing changed is shared. O(n). */
export function mapValues<K, V>(node: SortedNode, mapper: (value: V, key: K) => unknown): SortedNode {
  const old = itemsOf(node);
  const items = allocate<unknown>(old.length);
  let changed = false;
  for (let i = 0; i < old.length; i++) {
    items[i] = isLeaf(node)
      ? mapper(old[i] as V, node.keys[i] as K)
      : mapValues(old[i] as SortedNode, mapper);
    changed ||= !Object.is(items[i], old[i]);
  }
  if (!changed) return node;
  return isLeaf(node)
    ? new SortedLeaf(node.keys, items)
    : new SortedBranch(node.shift, node.length, node.keys, node.starts, items as SortedNode[]);
}
