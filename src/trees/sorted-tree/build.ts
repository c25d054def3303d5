import type { EntryNode } from '../btree/node';
import { drain, PagedArray } from '../nodes/paged-array';
import { appendLeaf, sortedLeaf, treeOver } from './node';

/** Entries that arrive in order, and wait in pages that become full leaves. */
export class Run {
  readonly keys = new PagedArray<unknown>();
  readonly values = new PagedArray<unknown>();

  get count(): number {
    return this.keys.length;
  }

  get capacity(): number {
    return this.keys.capacity;
  }

  push(key: unknown, value: unknown): void {
    this.keys.push(key);
    this.values.push(value);
  }

  reserve(capacity: number): void {
    this.keys.reserve(capacity);
    this.values.reserve(capacity);
  }

  /** Moves the entries to the end of a tree. O(entries), plus O(log n) for each leaf unless the tree is empty. */
  drainOnto(root: EntryNode): EntryNode {
    const values = drain(this.values);
    const leaves = drain(this.keys).map((keys, page) => sortedLeaf(keys, values[page]));
    return root.length > 0 || leaves.length === 0 ? leaves.reduce(appendLeaf, root) : treeOver(leaves);
  }
}
