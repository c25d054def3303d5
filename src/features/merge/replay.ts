import { firstFailing } from '../../support/first-failing';
import type { Edits } from './edits';

interface Steps {
  remove(from: number, index: number): void;
  add(item: unknown, index: number): void;
  move(item: unknown, from: number, to: number): void;
}

/**
 * Turns edits into steps, each with its position as the earlier ones left things: the removals, and then the arrivals.
 * O(log edits) for each.
 */
export function replay({ left, arrivals }: Edits, steps: Steps): void {
  const moved = new Set(arrivals.map(({ from }) => from));
  const leaving = [...left].sort((a, b) => a - b);
  const rankOf = (position: number): number => firstFailing(leaving.length, (i) => leaving[i] < position);
  /** A Fenwick tree over `leaving`, which counts the elements that have been taken out so far. */
  const taken = new Int32Array(leaving.length + 1);
  const take = (position: number): void => {
    for (let i = rankOf(position) + 1; i < taken.length; i += i & -i) taken[i]++;
  };
  /** How many elements of the base are still in place before a position. */
  const keptBefore = (position: number): number => {
    for (let i = rankOf(position); i > 0; i &= i - 1) position -= taken[i];
    return position;
  };
  for (const from of leaving) {
    if (moved.has(from)) continue;
    steps.remove(from, keptBefore(from));
    take(from);
  }
  arrivals.forEach(({ gap, item, from }, done) => {
    if (from < 0) return steps.add(item, keptBefore(gap) + done);
    const index = keptBefore(from) + firstFailing(done, (i) => arrivals[i].gap <= from);
    take(from);
    const to = keptBefore(gap) + done;
    if (to !== index) steps.move(item, index, to);
  });
}
