import { slotAt, startOf } from '../counted/node';
import { NOTHING } from '../nodes/arrays';
import { mend } from './balance';
import { asRoot, branchOf, denseBranch, isLeaf, type Node } from './node';

/** The elements from `start` up to `end`. O(log n). The result refers to no other element. */
export function slice<T>(root: Node<T>, start: number, end: number): Node<T> {
  return start < end ? asRoot(cut(root, start, end)) : NOTHING;
}

/** Keeps the node's height, so that the result can stand among its old siblings. */
function cut<T>(node: Node<T>, start: number, end: number): Node<T> {
  if (start === 0 && end === node.length) return node;
  if (isLeaf(node)) return node.slice(start, end);
  const first = slotAt(node, start);
  const last = slotAt(node, end - 1);
  const startInFirst = start - startOf(node, first);
  const endInLast = end - startOf(node, last);
  const kept = node.children.slice(first, last + 1);
  kept[0] = cut(kept[0], startInFirst, first === last ? endInLast : kept[0].length);
  if (first < last) kept[last - first] = cut(kept[last - first], 0, endInLast);
  // Beside a full inner child, nothing can need mending.
  if (!node.starts && kept.length > 2) return denseBranch(node.shift, end - start, kept);
  return branchOf(mend(mend(kept, last - first), 1));
}
