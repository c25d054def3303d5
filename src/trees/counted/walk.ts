import { type Counted, type CountedNode, isBranch } from './node';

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
