import { slotAt, startOf } from '../counted/node';
import { inserted, spliced } from '../nodes/arrays';
import { WIDTH } from '../nodes/branching';
import { pairOf, replaceChild } from './balance';
import { concat } from './concat';
import { asRoot, isLeaf, type Node } from './node';
import { slice } from './slice';

/** Replaces the elements from `start` up to `end` with those of `items`. O(log n). */
export function splice<T>(root: Node<T>, start: number, end: number, items: Node<T>): Node<T> {
  if (start === root.length) return concat(root, items);
  const edited = isLeaf(items) ? spliceInLeaf(root, start, end, items) : undefined;
  return edited
    ? asRoot(edited)
    : concat(concat(slice(root, 0, start), items), slice(root, end, root.length));
}

/** The usual case, which copies one path. Gives `undefined` if the range reaches past one leaf. */
function spliceInLeaf<T>(node: Node<T>, start: number, end: number, items: T[]): Node<T> | undefined {
  if (end > node.length) return undefined;
  if (isLeaf(node)) {
    const leaf =
      start === end && items.length === 1
        ? inserted(node, start, items[0])
        : spliced(node, start, end, items);
    if (leaf.length <= WIDTH) return leaf;
    const half = leaf.length >> 1;
    return pairOf(leaf.slice(0, half), leaf.slice(half)); // See Note [Overflow].
  }
  const slot = slotAt(node, start);
  const offset = startOf(node, slot);
  const child = spliceInLeaf(node.children[slot], start - offset, end - offset, items);
  return child && replaceChild(node, slot, child);
}
