// Making a whole tree at once.
import { chunk } from '../nodes/arrays';
import { drain, PagedArray } from '../nodes/paged-array';
import { appendLeaf } from './edit';
import { branchOf, SortedLeaf, type SortedNode } from './node';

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
  while (level.length > 1) level = chunk(level).map((children) => branchOf(children));
  return level[0];
}
