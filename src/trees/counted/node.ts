// What the RRB tree and the B+ tree have in common: every node knows how many elements lie under it,
// so both are searched by position in the same way.
import { allocate } from '../nodes/arrays';

const SCALE_BITS = 24;

export interface Counted {
  /** How many elements lie under the node. */
  readonly length: number;
}

export interface CountedBranch<Leaf> extends Counted {
  /** The height times `BITS`; a leaf counts as 0. A full child holds `2 ** shift` elements. */
  readonly shift: number;
  /** Where each child starts: see Note [Size tables]. Absent if all but the outer children are full. */
  readonly starts: readonly number[] | undefined;
  /** With a size table: what `scaleOf` gives. */
  readonly scale: number;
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

// Note [Size tables]
// `starts` tells where each child of a branch starts. Take four children of 3, 4, 2 and 3 elements, and let
// the second grow by one. A plain table would have to be copied, because every later start moves:
//
//   length 12    starts  0  3  7  9      becomes      length 13    starts  0  3  8  10
//
// But the later children have not moved if we count from the end of the branch. So their starts are stored
// as negative numbers, to which the length is added, and the very same table serves both versions:
//
//   length 12    starts  0  3  -5  -3    stays        length 13    starts  0  3  -5  -3
//
// The signs change just after the child that was last edited. Only an edit in another child needs a new
// table, so the versions that are made by typing at one spot all share theirs.

/** The position that an entry stands for. Adds `length` to a negative one, with no branch to mispredict. */
export function decode(entry: number, length: number): number {
  return entry + (length & (entry >> 31));
}

export function startOf(branch: CountedBranch<unknown>, slot: number): number {
  const { starts } = branch;
  return starts === undefined
    ? Math.max((slot << branch.shift) - branch.gap!, 0)
    : decode(starts[slot], branch.length);
}

/** The child under which position `index` lies. */
export function slotAt(branch: CountedBranch<unknown>, index: number): number {
  return branch.starts === undefined ? (index + branch.gap!) >> branch.shift : searchStarts(branch, index);
}

/** Children per element, times 2^SCALE_BITS. With it a search multiplies where it would divide, which is slower. */
export function scaleOf(starts: readonly number[] | undefined, length: number): number {
  return starts ? ((starts.length << SCALE_BITS) / length) | 0 : 0;
}

/** Guesses as if all children were the same size, which is seldom more than one slot out, and then steps. */
export function searchStarts(branch: CountedBranch<unknown>, index: number): number {
  const starts = branch.starts!;
  const { length } = branch;
  let slot = Math.imul(index, branch.scale) >> SCALE_BITS;
  while (decode(starts[slot], length) > index) slot--;
  while (slot + 1 < starts.length && decode(starts[slot + 1], length) <= index) slot++;
  return slot;
}

/** A size table for the branch, in the form that stays right however the child in `slot` grows or shrinks. */
export function pivotAt(branch: CountedBranch<unknown>, slot: number): readonly number[] {
  const { starts, length } = branch;
  const count = branch.children.length;
  if (starts && starts[slot] >= 0 && (slot + 1 === count || starts[slot + 1] < 0)) return starts;
  const table = starts ? starts.slice() : allocate<number>(count);
  // Worked out, not measured: reading each child's length would be a cache miss for each.
  if (!starts) for (let i = 0; i < count; i++) table[i] = Math.max((i << branch.shift) - branch.gap!, 0);
  for (let i = slot; table[i] < 0; i--) table[i] += length;
  for (let i = slot + 1; i < count && table[i] >= 0; i++) table[i] -= length;
  return table;
}
