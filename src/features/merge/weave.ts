// Lays two sides' orders over one another (see Note [Edits]). Here an element is its `from`, which the sides must agree on.
// Each side gives it a place: its own position if it has stayed, and otherwise half a step before the next one that has.
// The places are merged like any other number, and the result is the elements sorted by them.
import { flatten, longestIncreasing } from '../../changes/splices';
import type { AnySequence } from '../../collections/base/protocol';
import { areInOrder } from './containers';
import { type Cell, endOf, isNew, nowIn, type Run, type Sequence } from './edits';

/** What stands at a position of the result. */
export type Placement<T = number> = [index: number, element: T];

/**
 * The elements that our version lacks, or has in the wrong place. Take those out of it, with all that `keeps` refuses, and
 * then put them in, in order.
 * @param length That of the base.
 * @param sides The gaps of each side's edits.
 * @param prefersTheirs Whose place counts for what both have moved or put in.
 */
export function weave(
  length: number,
  sides: Run<Cell>[][],
  keeps: (from: number) => boolean,
  prefersTheirs: boolean,
): Placement[] {
  const spans = spansOf(length, sides[0].concat(sides[1]));
  const positions = [...spans.keys()];
  const [ours, theirs] = sides.map((gaps) => placesIn(gaps, positions));
  const [first, second] = prefersTheirs ? [theirs, ours] : [ours, theirs];
  function placeOf(from: number): number {
    const place = first.get(from) ?? from;
    return place === from ? (second.get(from) ?? from) : place;
  }
  const isOurs = (from: number): boolean => ours.get(from) === placeOf(from);
  const isKept = (from: number, other: typeof ours): boolean => other.has(from) || keeps(from);

  // In one place ours come first, except that what they have put before an element of both stays before it.
  const leads = new Map<number, number[]>();
  const waiting: number[] = [];
  theirs.forEach((place, from) => {
    if (place !== placeOf(from) || !isKept(from, ours)) return;
    if (ours.get(from) !== place) waiting.push(from);
    else if (waiting.length > 0) leads.set(from, waiting.splice(0));
  });
  const kept = [...ours.keys()].filter((from) => isKept(from, theirs));
  const order = flatten(kept.filter(isOurs), (from) => leads.get(from)?.concat(from) ?? [from]);
  const result = order.concat(waiting).sort((a, b) => placeOf(a) - placeOf(b));
  // Their moves may come to nothing, as past an element that we have removed.
  if (areInOrder(result, kept)) return [];
  const placements: Placement[] = [];
  let index = 0;
  for (const from of result) {
    if (!isOurs(from)) placements.push([index, from]);
    index += spans.get(from) ?? 1;
  }
  return placements;
}

/**
 * The positions of the base that need a place, in order, each with the number of elements that it stands for. An untouched
 * stretch that outnumbers the moved elements is sure to stay, so its beginning can stand for all of it.
 */
function spansOf(length: number, gaps: Run<Cell>[]): Map<number, number> {
  const longest = nowIn(gaps).filter((cell) => !isNew(cell)).length + 1;
  const spans = new Map<number, number>();
  let next = 0;
  for (const run of [...gaps.sort((a, b) => a.start - b.start), { start: length, old: [], now: [] }]) {
    for (const last = next + longest - 1; next < endOf(run); next += spans.get(next)!)
      spans.set(next, next === last ? Math.max(run.start - next, 1) : 1);
  }
  return spans;
}

/**
 * A side's elements in order, with their places. When two neighbours swap, either may be the one that moved, and which of
 * them the edits name depends on what structure the versions share. So this goes by the two orders alone.
 */
function placesIn(gaps: Run<Cell>[], positions: number[]): Map<number, number> {
  const order: number[] = [];
  let i = 0;
  for (const { start, old, now } of gaps) {
    while (positions[i] < start) order.push(positions[i++]);
    for (const { from } of now) order.push(from);
    i += old.length;
  }
  while (i < positions.length) order.push(positions[i++]);
  const stays = longestIncreasing(order);
  const places = new Map<number, number>();
  for (let j = 0, next = 0; j < order.length; j++)
    places.set(order[j], j === stays[next] ? order[stays[next++]] : (order[stays[next]] ?? 2 ** 32) - 0.5);
  return places;
}

/** A List or an array with elements put in. An array is copied once. */
export function withPlacements(sequence: Sequence, placements: Placement<unknown>[]): Sequence {
  if (placements.length === 0) return sequence;
  if (!Array.isArray(sequence))
    return placements.reduce(
      (list, [index, item]) => list.insertRange(index, [item]),
      sequence as AnySequence,
    );
  const result: unknown[] = [];
  let next = 0;
  for (const [index, item] of placements) {
    while (result.length < index) result.push(sequence[next++]);
    result.push(item);
  }
  return result.concat(sequence.slice(next));
}
