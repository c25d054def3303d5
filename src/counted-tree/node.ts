// What the RRB tree and the order tree have in common: every node knows how many elements lie under it,
// so both are searched by position in the same way.
import { allocate } from '../support/arrays';

export interface Counted {
  /** How many elements lie under the node. */
  readonly length: number;
}

export interface CountedBranch<Leaf> extends Counted {
  /** The height times `BITS`; a leaf counts as 0. A full child holds `2 ** shift` elements. */
  readonly shift: number;
  /** The size table: the position at which each child starts. Absent if all but the outer children are full. */
  readonly starts: readonly number[] | undefined;
  /** Without a size table: how many elements the first child is short of full. */
  readonly gap?: number;
  readonly children: readonly CountedNode<Leaf>[];
}

export type CountedNode<Leaf> = Leaf | CountedBranch<Leaf>;

export function shiftOf<Leaf extends Counted>(node: CountedNode<Leaf>): number {
  return isBranch(node) ? node.shift : 0;
}

export function isBranch<Leaf extends Counted>(node: CountedNode<Leaf>): node is CountedBranch<Leaf> {
  return (node as CountedBranch<Leaf>).children !== undefined;
}

/** The child under which position `index` lies. */
export function slotAt(branch: CountedBranch<unknown>, index: number): number {
  const { starts } = branch;
  return starts === undefined
    ? (index + branch.gap!) >> branch.shift
    : searchStarts(starts, branch.length, index);
}

export function startOf(branch: CountedBranch<unknown>, slot: number): number {
  const { starts } = branch;
  return starts === undefined ? Math.max((slot << branch.shift) - branch.gap!, 0) : starts[slot];
}

/** Guesses as if all children were the same size, which is seldom more than one slot out, and then steps. */
export function searchStarts(starts: readonly number[], length: number, index: number): number {
  let slot = ((index * starts.length) / length) | 0;
  while (starts[slot] > index) slot--;
  while (slot + 1 < starts.length && starts[slot + 1] <= index) slot++;
  return slot;
}

/** The size table for these children. */
export function measure(children: readonly Counted[]): number[] {
  const starts = allocate<number>(children.length);
  for (let slot = 0, start = 0; slot < children.length; slot++) {
    starts[slot] = start;
    start += children[slot].length;
  }
  return starts;
}

/** The size table once the child in `slot` has grown by `growth`. The last child's size is in no entry. */
export function regrown(starts: readonly number[], slot: number, growth: number): readonly number[] {
  if (slot === starts.length - 1) return starts;
  const copy = starts.slice();
  for (let later = slot + 1; later < copy.length; later++) copy[later] += growth;
  return copy;
}
