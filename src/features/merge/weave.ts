// Lays two sides' edits over one another (see Note [Edits]), and says what that does to our version.
import type { Arrival, Edits } from './edits';

/** An element of the result that either side has touched. */
export interface Placement {
  /** Its position in the result. */
  readonly index: number;
  /** Its position in the base, or -1. */
  readonly from: number;
  /** How it came to its place, unless it has stayed where the base had it. */
  readonly arrival: Arrival | undefined;
  /** Whether our version lacks it at this place. */
  readonly isNew: boolean;
}

/** Take the `removals` out of our version, from the last to the first, and then make the `placements` in order. */
export interface Weave {
  readonly removals: number[];
  readonly placements: Placement[];
}

export interface Verdicts {
  /** Whether the result has the element that was at this position of the base. */
  readonly keeps: (from: number) => boolean;
  /** For each new element that both sides have put in, their arrival by ours. */
  readonly twins: Map<Arrival, Arrival>;
  /** Whose place counts for what both have moved or put in. */
  readonly prefersTheirs: boolean;
  /** Further positions of the base that are to get a placement. */
  readonly changed?: Iterable<number>;
}

export function weave(
  ours: Edits,
  theirs: Edits,
  { keeps, twins, prefersTheirs, changed = [] }: Verdicts,
): Weave {
  const theirMoves = new Map(theirs.arrivals.map((arrival) => [arrival.from, arrival]));
  const moved = new Set<number>();
  const dropped = new Set<Arrival>();
  const twinOf = (arrival: Arrival): Arrival | undefined =>
    arrival.from < 0 ? twins.get(arrival) : theirMoves.get(arrival.from);
  for (const arrival of [...ours.arrivals, ...theirs.arrivals]) {
    moved.add(arrival.from);
    if (arrival.from >= 0 && !keeps(arrival.from)) dropped.add(arrival);
  }
  for (const arrival of ours.arrivals) {
    const twin = twinOf(arrival);
    if (twin) dropped.add(prefersTheirs && twin.gap !== arrival.gap ? arrival : twin);
  }

  const gaps = [...ours.arrivals, ...theirs.arrivals].map(({ gap }) => gap);
  const touched = new Set([...ours.left, ...theirs.left, ...changed]);
  const { removals, placements }: Weave = { removals: [], placements: [] };
  // How far our version and the result have come to differ from the base, and how many arrivals of each side are done.
  let [ourShift, shift, i, j] = [0, 0, 0, 0];
  for (const position of [...new Set([...touched, ...gaps])].sort((a, b) => a - b)) {
    const place = (arrival: Arrival, isNew: boolean): unknown =>
      dropped.has(arrival) ||
      placements.push({ index: position + shift++, from: arrival.from, arrival, isNew });
    const theirRun = new Set<Arrival | undefined>();
    for (let k = j; theirs.arrivals[k]?.gap === position; k++) theirRun.add(theirs.arrivals[k]);
    const placeTheirsUpTo = (last?: Arrival): void => {
      while (theirRun.size > 0 && (!last || theirRun.has(last))) {
        place(theirs.arrivals[j], true);
        theirRun.delete(theirs.arrivals[j++]);
      }
    };
    for (; ours.arrivals[i]?.gap === position; i++, ourShift++) {
      const arrival = ours.arrivals[i];
      // Ours come first, except that what they have put before a twin stays before it.
      const twin = twinOf(arrival);
      if (twin) placeTheirsUpTo(twin);
      if (dropped.has(arrival)) removals.push(position + ourShift);
      place(arrival, false);
    }
    placeTheirsUpTo();

    if (!touched.has(position)) continue;
    const isNew = ours.left.has(position);
    if (keeps(position) && !moved.has(position)) {
      placements.push({ index: position + shift, from: position, arrival: undefined, isNew });
    } else {
      if (!isNew) removals.push(position + ourShift);
      shift--;
    }
    if (isNew) ourShift--;
  }
  return { removals, placements };
}

/** Carries a weave out on an array, in one pass. */
export function weaveArray(
  ours: readonly unknown[],
  { removals, placements }: Weave,
  itemOf: (placement: Placement) => unknown,
): unknown[] {
  const removed = new Set(removals);
  const rest = Array.from(ours).filter((_, index) => !removed.has(index));
  const result: unknown[] = [];
  let next = 0;
  for (const placement of placements) {
    while (result.length < placement.index) result.push(rest[next++]);
    if (!placement.isNew) next++;
    result.push(itemOf(placement));
  }
  while (next < rest.length) result.push(rest[next++]);
  return result;
}
