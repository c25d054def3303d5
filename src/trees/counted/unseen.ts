import type { Seen, Visit } from '../nodes/entry';
import { type Counted, type CountedNode, isBranch, type KeyedLeaf } from './node';

/** Visits the entries under the nodes that are not `seen`, and adds those nodes to `nodes`. */
export function unseenCounted(
  node: CountedNode<Counted>,
  seen: Seen,
  nodes: object[],
  visit?: Visit,
  start = 0,
): void {
  if (seen.has(node)) return;
  nodes.push(node);
  if (isBranch(node)) {
    for (const child of node.children) {
      unseenCounted(child, seen, nodes, visit, start);
      start += child.length;
    }
  } else if (visit) {
    const { keys, values } = node as KeyedLeaf;
    for (let i = 0; i < node.length; i++) {
      if (Array.isArray(node)) visit(node[i], start + i);
      else visit(values[i], keys[i]);
    }
  }
}
