// Note [Edits]
// What one side has done to anything ordered is told in the positions of the base, so that two sides can be laid over
// one another. Gap n lies before element n.
//
//   base     a  b  c  d          fates      1: gone, 2: c'        What has become of an element.
//   side     d  a  x  c'         left       1, 3                  Those that are no longer in their place.
//                                arrivals   d in gap 0, from 3    What stands in a gap: a moved element, or a new one.
//                                           x in gap 2
import { someChangedEntry } from '../../changes/entries';
import type { AnyOrderedMap, AnySequence } from '../../collections/base/protocol';

export type Sequence = AnySequence | readonly unknown[];

export interface Arrival {
  readonly gap: number;
  /** An element, or a key. */
  readonly item: unknown;
  /** Its position in the base, or -1 if it is new. */
  readonly from: number;
}

export class Edits {
  /** In the order of the side, and so of their gaps. */
  readonly arrivals: Arrival[] = [];
  /** Whether other edits could have given the same version. */
  isGuess = false;

  /** @param fates `ABSENT` for an element that is gone. Keyed containers have no use for this, as they look their values up. */
  constructor(
    readonly fates = new Map<number, unknown>(),
    readonly left = new Set<number>(),
  ) {}
}

/** The edits to the keys of an ordered dictionary. O(log n) for each. */
export function editsToKeys(base: AnyOrderedMap, side: AnyOrderedMap): Edits {
  const edits = new Edits();
  const { left, arrivals } = edits;
  someChangedEntry(base, side, (old, entry) => {
    if (!entry) left.add(old!.index);
    else if (!old)
      arrivals.push({
        gap: entry.index - arrivals.length + left.size,
        item: entry.key,
        from: base.indexOf(entry.key),
      });
  });
  return edits;
}

/** A run of the base, from `start`, that gives way to other elements. */
export interface Run {
  readonly start: number;
  readonly old: readonly unknown[];
  readonly now: readonly unknown[];
}
