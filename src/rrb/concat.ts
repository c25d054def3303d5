import { copyRange } from '../support/arrays';
import { MASK } from '../support/branching';
import { fitTogether, fuse, pairOf, replaceChild } from './balance';
import { type Branch, isLeaf, type Node, shiftOf } from './node';

/** The elements of `left` and then those of `right`. O(log n). */
export function concat<T>(left: Node<T>, right: Node<T>): Node<T> {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  // A short run first tops up the last leaf, which keeps a dense tree dense.
  const room = -left.length & MASK;
  if (isLeaf(right) && room > 0 && room < right.length) {
    return join(join(left, copyRange(right, 0, room)), copyRange(right, room, right.length));
  }
  return join(left, right);
}

/** Hangs the shorter tree on the facing edge of the taller, at its own height. See Note [Overflow]. */
function join<T>(left: Node<T>, right: Node<T>): Node<T> {
  const lead = shiftOf(left) - shiftOf(right);
  if (lead === 0) return fitTogether(left, right) ? fuse(left, right) : pairOf(left, right);
  const taller = (lead > 0 ? left : right) as Branch<T>;
  const slot = lead > 0 ? taller.children.length - 1 : 0;
  const edge = taller.children[slot];
  return replaceChild(taller, slot, lead > 0 ? join(edge, right) : join(left, edge));
}
