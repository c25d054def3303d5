// A relaxed radix balanced tree. Its invariants:
//
// 1. A leaf is a bare array of 1 to WIDTH elements. Only the root of an empty tree is an empty leaf.
// 2. A branch has 1 to WIDTH children, all of one height. A root branch has at least 2.
// 3. `length` counts the elements under a node, for leaves and branches alike.
// 4. A branch without `starts` is dense: each inner child holds exactly `2 ** shift` elements and the first
//    `gap` fewer, so an index gives its slot by an addition and a shift. Any other branch is relaxed:
//    `starts` is its size table, and `gap` means nothing.
// 5. No two neighbouring siblings would fit into one node: together they have more than WIDTH slots.
//
// The last is the whole balancing rule. It keeps nodes half full on average, so the height stays
// logarithmic under any script, and it makes every tree of up to WIDTH elements a single leaf. Yet it
// allows a thin node beside a full one, so trees that grow or are cut at an end stay dense.
import { scaleOf } from '../counted/node';
import { allocate } from '../nodes/arrays';
import { BITS } from '../nodes/branching';

export type Node<T> = T[] | Branch<T>;

export class Branch<T> {
  readonly scale: number;

  constructor(
    readonly shift: number,
    readonly length: number,
    readonly starts: readonly number[] | undefined,
    readonly gap: number,
    readonly children: Node<T>[],
  ) {
    this.scale = scaleOf(starts, length);
  }
}

export function isLeaf<T>(node: Node<T>): node is T[] {
  return Array.isArray(node);
}

/** The height times BITS. The `shiftOf` of all counted trees is slower, as it meets every kind of node. */
export function shiftOf<T>(node: Node<T>): number {
  return isLeaf(node) ? 0 : node.shift;
}

/** How many slots a node uses. */
export function widthOf<T>(node: Node<T>): number {
  return isLeaf(node) ? node.length : node.children.length;
}

/** Above this shift, the arithmetic of a dense branch would overflow 32 bits. */
const MAX_DENSE_SHIFT = 25;

/** A branch over one or more children: dense if it can be. */
export function branchOf<T>(children: Node<T>[]): Branch<T> {
  const shift = shiftOf(children[0]) + BITS;
  const last = children.length - 1;
  let slot = 1;
  while (slot < last && children[slot].length === 1 << shift) slot++;
  if (slot >= last && shift <= MAX_DENSE_SHIFT) {
    const rest = last > 0 ? ((last - 1) << shift) + children[last].length : 0;
    return denseBranch(shift, children[0].length + rest, children);
  }
  const starts = allocate<number>(children.length);
  let length = 0;
  for (slot = 0; slot <= last; slot++) {
    starts[slot] = length;
    length += children[slot].length;
  }
  return new Branch(shift, length, starts, 0, children);
}

/** A branch over children of which the inner ones are known to be full. */
export function denseBranch<T>(shift: number, length: number, children: Node<T>[]): Branch<T> {
  return new Branch(shift, length, undefined, (1 << shift) - children[0].length, children);
}

/** A branch like this one, over children of the same sizes. */
export function withChildren<T>(branch: Branch<unknown>, children: Node<T>[]): Branch<T> {
  return new Branch(branch.shift, branch.length, branch.starts, branch.gap, children);
}

/** Drops the levels at the top that have a single child. */
export function asRoot<T>(node: Node<T>): Node<T> {
  while (!isLeaf(node) && node.children.length === 1) node = node.children[0];
  return node;
}
