import { inserted } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import { leafAt } from './access';
import { fitTogether, fuse, pairOf, replaceChild } from './balance';
import { type Branch, denseBranch, isLeaf, type Node, shiftOf } from './node';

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
