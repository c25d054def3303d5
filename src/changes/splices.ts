// The stretches in which two versions of a sequence differ.
import type { AnySequence } from '../collections/base/protocol';
import type { Aligner } from '../trees/counted/align';
import { flatten, someUnshared } from '../trees/counted/unshared';

export { longestIncreasing } from '../trees/counted/increasing';
export { align, alignBriefly, alignSoon } from '../trees/counted/align';

/** The `removed` elements give way to the `inserted` ones, at `index` in the new version and `oldIndex` in the old. */
export type SpliceVisitor = (
  index: number,
  removed: unknown[],
  inserted: unknown[],
  oldIndex: number,
) => unknown;

/**
 * Visits, from left to right, the splices that turn one List or array into another, until `visit` gives something truthy,
 * and tells whether it did. Elements are compared by identity. Between related Lists it costs O(log n) for each edit.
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
