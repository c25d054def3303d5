import { flatten } from '../../changes/splices';
import { firstFailing } from '../../support/first-failing';
import { type Edit, endOf, gapsOf, isGone, oldIn } from './edits';

/** Takes an item out at `from`, and then puts it in at `to`. A removal or an addition has -1 for one of them. */
type Step = [item: unknown, from: number, to: number];

/**
 * Turns edits into steps, each with its positions as the earlier ones left things: the removals, and then the arrivals.
 * O(log edits) for each.
 */
export function replay(edits: Edit[]): Step[] {
  const gaps = gapsOf(edits);
  const leaving = oldIn(gaps);
  const arrivals = flatten(gaps, (gap) => gap.now.map(({ item, from }) => ({ item, from, gap: endOf(gap) })));
  const rankOf = (position: number): number =>
    firstFailing(leaving.length, (i) => leaving[i].from < position);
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
  const steps: Step[] = [];
  for (const { item, from } of leaving.filter(isGone)) {
    steps.push([item, keptBefore(from), -1]);
    take(from);
  }
  arrivals.forEach(({ gap, item, from }, done) => {
    const index = from < 0 ? -1 : keptBefore(from) + firstFailing(done, (i) => arrivals[i].gap <= from);
    if (from >= 0) take(from);
    const to = keptBefore(gap) + done;
    if (to !== index) steps.push([item, index, to]);
  });
  return steps;
}
