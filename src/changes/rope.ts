import { elementAt } from '../trees/rrb/access';
import { fromArray } from '../trees/rrb/build';
import type { Node } from '../trees/rrb/node';
import { splice } from '../trees/rrb/splice';
import { toArray } from '../trees/rrb/traverse';

/** A stand-in for an array while many splices are made in it. It is the tree of a List, without the weight of that class. */
export class Rope {
  private root: Node<unknown>;

  /** O(n). */
  constructor(items: readonly unknown[]) {
    this.root = fromArray(items);
  }

  /** O(1). */
  get length(): number {
    return this.root.length;
  }

  /** The element at an index that exists. O(log n). */
  at(index: number): unknown {
    return elementAt(this.root, index);
  }

  /** Puts `items` in the place of a range that exists. O(log n), plus the items. */
  replace(index: number, count: number, items: readonly unknown[]): void {
    this.root = splice(this.root, index, index + count, fromArray(items));
  }

  /** O(n). */
  toArray(): unknown[] {
    return toArray(this.root);
  }
}
