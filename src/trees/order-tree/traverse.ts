import { leafAt, someLeaf } from '../counted/walk';
import { allocate } from '../nodes/arrays';
import { BaseIterator, ENTRIES, KEYS, type Yield } from '../../support/iterator';
import { EMPTY_ORDER, isLeaf, OrderBranch, OrderLeaf, type OrderNode } from './node';

/** The first position from `from` on whose entry passes the test, or -1. */
export function findEntry<K, V>(root: OrderNode, from: number, test: (value: V, key: K) => unknown): number {
  let found = -1;
  someLeaf<OrderLeaf>(root, from, ({ keys, values }, start) => {
    for (let i = Math.max(from - start, 0); i < keys.length; i++) {
      if (test(values[i] as V, keys[i] as K)) {
        found = start + i;
        return true;
      }
    }
    return false;
  });
  return found;
}

/** A tree of the same shape with each value mapped. Every subtree in which nothing changed is shared. O(n). */
export function mapValues<K, V>(node: OrderNode, mapper: (value: V, key: K) => unknown): OrderNode {
  const old: readonly unknown[] = isLeaf(node) ? node.values : node.children;
  const items = allocate<unknown>(old.length);
  let changed = false;
  for (let i = 0; i < old.length; i++) {
    items[i] = isLeaf(node) ? mapper(old[i] as V, node.keys[i] as K) : mapValues(old[i] as OrderNode, mapper);
    changed ||= !Object.is(items[i], old[i]);
  }
  if (!changed) return node;
  return isLeaf(node)
    ? new OrderLeaf(node.label, node.length, node.labels, node.keys, items)
    : new OrderBranch(node.shift, node.label, node.length, node.labels, node.starts, items as OrderNode[]);
}

export class OrderIterator extends BaseIterator {
  private leaf = EMPTY_ORDER.root as OrderLeaf;
  private slot = 0;
  private nextStart = 0;

  constructor(
    private readonly root: OrderNode,
    private readonly yields: Yield,
  ) {
    super();
  }

  next(): { value: unknown; done: boolean } {
    const done = this.slot === this.leaf.length && !this.nextLeaf();
    let value: unknown;
    if (!done) {
      const { leaf, yields } = this;
      const slot = this.slot++;
      if (yields === ENTRIES) value = [leaf.keys[slot], leaf.values[slot]];
      else value = (yields === KEYS ? leaf.keys : leaf.values)[slot];
    }
    return { value, done };
  }

  private nextLeaf(): boolean {
    if (this.nextStart === this.root.length) return false;
    this.leaf = leafAt<OrderLeaf>(this.root, this.nextStart);
    this.nextStart += this.leaf.length;
    this.slot = 0;
    return true;
  }
}
