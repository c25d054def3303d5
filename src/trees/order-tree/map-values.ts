import { allocate } from '../nodes/arrays';
import { isLeaf, OrderBranch, OrderLeaf, type OrderNode } from './node';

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
