// A relaxed radix balanced tree. Its invariants:
//
// 1. A leaf is a bare array of 1 to WIDTH elements. Only the root of an empty tree is an empty leaf.
// 2. A branch has 1 to WIDTH children, all of one height. A root branch has at least 2.
// 3. `length` counts the elements under a node, for leaves and branches alike.
// 4. A branch without `starts` is dense: each child but the last holds exactly `2 ** shift` elements, and
//    an index gives its slot by a shift. Any other branch is relaxed, and `starts` is its size table.
// 5. No two neighbouring siblings would fit into one node: together they have more than WIDTH slots.
//
// The last is the whole balancing rule. It keeps nodes half full on average, so the height stays
// logarithmic under any script, and it makes every tree of up to WIDTH elements a single leaf. Yet it
// allows a thin node beside a full one, so trees that grow at an end stay dense.
import { measure } from '../counted-tree/node';
import { BITS } from '../support/branching';

export type Node<T> = T[] | Branch<T>;

export class Branch<T> {
  constructor(
    readonly shift: number,
    readonly length: number,
    readonly starts: readonly number[] | undefined,
    readonly children: Node<T>[],
  ) {}
}

export function isLeaf<T>(node: Node<T>): node is T[] {
  return Array.isArray(node);
}

export function shiftOf<T>(node: Node<T>): number {
  return isLeaf(node) ? 0 : node.shift;
}

/** How many slots a node uses. */
export function widthOf<T>(node: Node<T>): number {
  return isLeaf(node) ? node.length : node.children.length;
}

/** Above this shift no child can be full, and the shift operators would wrap round. */
const MAX_DENSE_SHIFT = 30;

/** A branch over one or more children: dense if it can be. */
export function branchOf<T>(children: Node<T>[]): Branch<T> {
  const shift = shiftOf(children[0]) + BITS;
  const last = children.length - 1;
  let full = 0;
  while (full < last && children[full].length === 1 << shift) full++;
  const starts = full === last && shift <= MAX_DENSE_SHIFT ? undefined : measure(children);
  return new Branch(shift, (starts ? starts[last] : last << shift) + children[last].length, starts, children);
}

/** Drops the levels at the top that have a single child. */
export function asRoot<T>(node: Node<T>): Node<T> {
  while (!isLeaf(node) && node.children.length === 1) node = node.children[0];
  return node;
}
