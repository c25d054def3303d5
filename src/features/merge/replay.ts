import { firstFailing } from '../../support/first-failing';
import type { Edits } from './edits';

interface Steps {
  remove(from: number, index: number): void;
  add(item: unknown, index: number): void;
  move(item: unknown, from: number, to: number): void;
}

/** Turns edits into steps, each with its position as the earlier ones left things: the removals, and then the arrivals. */
export function replay({ left, arrivals }: Edits, steps: Steps): void {
  const moved = new Set(arrivals.map(({ from }) => from));
  /** The positions in the base of the elements that have been taken out so far, ascending. */
  const taken = [...left].filter((from) => !moved.has(from)).sort((a, b) => a - b);
  taken.forEach((from, count) => steps.remove(from, from - count));
  const takenBefore = (position: number): number => firstFailing(taken.length, (i) => taken[i] < position);
  arrivals.forEach(({ gap, item, from }, done) => {
    if (from < 0) return steps.add(item, gap - takenBefore(gap) + done);
    const index = from - takenBefore(from) + firstFailing(done, (i) => arrivals[i].gap <= from);
    taken.splice(takenBefore(from), 0, from);
    const to = gap - takenBefore(gap) + done;
    if (to !== index) steps.move(item, index, to);
  });
}
