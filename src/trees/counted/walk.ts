import type { Skip } from '../nodes/entry';
import { type Counted, type CountedNode, isBranch } from './node';

/**
 * Searches the leaves from the one that holds position `from`, each with the position at which it starts. It gives the
 * first position that `search` finds, or -1 as that does.
 */
export function searchLeaves<Leaf extends Counted>(
  node: CountedNode<Leaf>,
  from: number,
  search: (leaf: Leaf, start: number) => number,
  skip?: Skip,
  start = 0,
): number {
  if (skip?.(node)) return -1;
  if (!isBranch(node)) return search(node, start);
  for (const child of node.children) {
    const found = start + child.length > from ? searchLeaves(child, from, search, skip, start) : -1;
    if (found >= 0) return found;
    start += child.length;
  }
  return -1;
}
