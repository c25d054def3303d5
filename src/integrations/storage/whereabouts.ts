// The points of the log that one tab has been at, each known by the sum of its line. They tell which state the tab and the log
// have in common, also after a write that failed and yet landed, or one that a tab without a lock has overwritten.
import type { Contents } from './contents';

type Sum = string | null;

const RECENT = 8;

export class Whereabouts {
  sum: Sum = null;
  /** The sums of the few lines before that. */
  recent: readonly string[] = [];
  /** The contents at each point since the snapshot, and at any that it has tried to write. */
  private contents = new Map<Sum, Contents | undefined>();

  /** Before a write. */
  expect(sum: Sum, contents: Contents): void {
    this.contents.set(sum, contents);
  }

  /** @param passed The sums that lead to the new point. With `isNewStretch`, a snapshot is among them. */
  arrive(passed: readonly Sum[], sum: Sum, contents: Contents, isNewStretch: boolean): void {
    // The point before stays known, in case another tab's snapshot of that overwrites this one.
    if (isNewStretch)
      this.contents = new Map([...this.contents].filter(([known]) => known === passed.at(-1)));
    for (const known of passed.slice(-RECENT))
      if (known !== null && !this.recent.includes(known))
        this.recent = [...this.recent.slice(1 - RECENT), known];
    this.contents.set((this.sum = sum), contents);
  }

  /** The latest of these points that it has been at, if any, and whether it went on from there by a line that is now lost. */
  latestOf(points: readonly Sum[]): [contents: Contents | undefined, isLost: boolean] {
    const point = points.findLast((sum) => sum !== null && this.contents.has(sum));
    if (!point) return [undefined, false];
    const sums = points.includes(this.sum) ? [] : [...this.contents.keys()];
    return [this.contents.get(point), sums.indexOf(point) < sums.indexOf(this.sum)];
  }
}
