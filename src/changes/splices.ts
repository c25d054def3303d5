// The stretches in which two versions of a sequence differ.
import type { AnySequence } from '../collections/base/protocol';
import { type Aligner, alignSoon } from '../trees/counted/align';
import { flatten, someUnshared } from '../trees/counted/unshared';
import { withOriginals } from './copies';

export { flatten } from '../trees/counted/unshared';
export { longestIncreasing } from '../trees/counted/increasing';
export { align, alignBriefly, alignSoon } from '../trees/counted/align';

/** Matches an element with its copy too. */
export const alignCopies: Aligner = (a, b) => alignSoon(a, withOriginals(a, b));

/** The `removed` elements give way to the `inserted` ones, at `index` in the new version and `oldIndex` in the old. */
export type SpliceVisitor = (
  index: number,
  removed: unknown[],
  inserted: unknown[],
  oldIndex: number,
) => unknown;

/**
 * Visits, from left to right, the splices that turn one List or array into another, until `visit` gives something truthy,
 * and tells whether it did. The aligner compares the elements. Between related Lists it costs O(log n) for each edit.
 */
export function someSplice<Sequence extends AnySequence | readonly unknown[]>(
  before: Sequence,
  after: Sequence,
  aligner: Aligner,
  visit: SpliceVisitor,
): boolean {
  // An array is a tree of one leaf.
  const treeOf = (sequence: Sequence): unknown =>
    Array.isArray(sequence) ? sequence : (sequence as AnySequence)._tree();
  return someUnshared<unknown[]>(treeOf(before), treeOf(after), (oldRow, row) => {
    const a = flatten(oldRow.nodes, (leaf) => leaf);
    const b = flatten(row.nodes, (leaf) => leaf);
    return aligner(a, b).some(([aStart, aEnd, bStart, bEnd]) =>
      visit(row.start + bStart, a.slice(aStart, aEnd), b.slice(bStart, bEnd), oldRow.start + aStart),
    );
  });
}

/** Up to about a leaf's worth of elements are cheaper to put in one by one. */
const SHORT_RUN = 32;

/** Prefers the writes of one element, which copy less, so that versions share as much as they can. */
export function withSplice(
  list: AnySequence,
  index: number,
  count: number,
  inserted: unknown[],
): AnySequence {
  if (count === 1 && inserted.length === 1) return list.set(index, inserted[0]);
  const atBack = index + count === list.size;
  if ((index > 0 && !atBack) || count + inserted.length > SHORT_RUN) {
    return list.removeRange(index, count).insertRange(index, inserted);
  }
  for (let i = 0; i < count; i++) list = atBack ? list.pop() : list.shift();
  return atBack
    ? inserted.reduce<AnySequence>((result, value) => result.push(value), list)
    : inserted.reduceRight<AnySequence>((result, value) => result.unshift(value), list);
}
