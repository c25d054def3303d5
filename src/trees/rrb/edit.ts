// The edits that change a tree's shape. Each copies one or two paths, and leaves the mending to balance.ts.
import { slotAt, startOf } from '../counted/node';
import { inserted, NOTHING, spliced } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import { leafAt } from './access';
import { fitTogether, fuse, mend, pairOf, replaceChild } from './balance';
import { asRoot, type Branch, branchOf, denseBranch, isLeaf, type Node, shiftOf } from './node';

/** The elements from `start` up to `end`. O(log n). The result refers to no other element. */
export function slice<T>(root: Node<T>, start: number, end: number): Node<T> {
  return start < end ? asRoot(trim(root, start, end)) : NOTHING;
}

/** Keeps the node's height, so that the result can stand among its old siblings. */
function trim<T>(node: Node<T>, start: number, end: number): Node<T> {
  if (start === 0 && end === node.length) return node;
  if (isLeaf(node)) return node.slice(start, end);
  const first = slotAt(node, start);
  const last = slotAt(node, end - 1);
  const startInFirst = start - startOf(node, first);
  const endInLast = end - startOf(node, last);
  const kept = node.children.slice(first, last + 1);
  kept[0] = trim(kept[0], startInFirst, first === last ? endInLast : kept[0].length);
  if (first < last) kept[last - first] = trim(kept[last - first], 0, endInLast);
  // Beside a full inner child, nothing can need mending.
  if (!node.starts && kept.length > 2) return denseBranch(node.shift, end - start, kept);
  return branchOf(mend(mend(kept, last - first), 1));
}

/** The elements of `left` and then those of `right`. O(log n). */
export function concat<T>(left: Node<T>, right: Node<T>): Node<T> {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  // A lone leaf first tops up the leaf that it will lie beside, which keeps a dense tree dense.
  if (isLeaf(right)) {
    const cut = WIDTH - leafAt(left, left.length - 1).length;
    if (cut > 0 && cut < right.length) return join(join(left, right.slice(0, cut)), right.slice(cut));
  } else if (isLeaf(left)) {
    const cut = left.length - (WIDTH - leafAt(right, 0).length);
    if (cut > 0 && cut < left.length) return join(left.slice(0, cut), join(left.slice(cut), right));
  }
  return join(left, right);
}

/** Hangs the shorter tree on the facing edge of the taller, at its own height. See Note [Overflow]. */
function join<T>(left: Node<T>, right: Node<T>): Node<T> {
  const lead = shiftOf(left) - shiftOf(right);
  if (lead === 0) return fitTogether(left, right) ? fuse(left, right) : pairOf(left, right);
  const taller = (lead > 0 ? left : right) as Branch<T>;
  const { shift, children } = taller;
  const slot = lead > 0 ? children.length - 1 : 0;
  const edge = children[slot];
  // Beside a full child of a dense branch, a new one needs no mending. Most leaves from `push` and `unshift` land so.
  if (Math.abs(lead) === BITS && edge.length === 1 << shift && !taller.starts && children.length < WIDTH) {
    const grown = lead > 0 ? inserted(children, slot + 1, right) : inserted(children, 0, left);
    return denseBranch(shift, left.length + right.length, grown);
  }
  return replaceChild(taller, slot, lead > 0 ? join(edge, right) : join(left, edge));
}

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
