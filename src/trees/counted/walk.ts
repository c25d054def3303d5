import { type Counted, type CountedNode, isBranch, slotAt, startOf } from './node';

/** The leaf in which position `index` lies. O(log n). */
export function leafAt<Leaf extends Counted>(node: CountedNode<Leaf>, index: number): Leaf {
  while (isBranch(node)) {
    const slot = slotAt(node, index);
    index -= startOf(node, slot);
    node = node.children[slot];
  }
  return node;
}

/**
 * Visits the leaves from the one that holds position `from`, each with the position at which it starts,
 * until `visit` returns true. Tells whether it did.
 */
export function someLeaf<Leaf extends Counted>(
  node: CountedNode<Leaf>,
  from: number,
  visit: (leaf: Leaf, start: number) => boolean | void,
  start = 0,
): boolean {
  if (!isBranch(node)) return !!visit(node, start);
  for (const child of node.children) {
    if (start + child.length > from && someLeaf(child, from, visit, start)) return true;
    start += child.length;
  }
  return false;
}
