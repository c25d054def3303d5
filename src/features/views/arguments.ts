// The sets of arguments that a view is called with, and which of them keep their last run. See Note [What a view keeps].
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { isPlainObject } from '../../support/plain-object';
import { weakly } from '../../support/weak-ref';
import { type Answer, MOST_INPUTS } from './answers';
import { fingerprintOf, hashOf } from './fingerprint';
import type { Keeper, Run } from './graph';

/** One evaluation of a whole view. */
export interface Call {
  /** The sources that the state holds, without those that a selector has built. */
  readonly sources: readonly AnyCollection[];
  readonly runs: readonly Run[];
  /** What the last stage gave. */
  readonly output: unknown;
  /** What the view gave: that, or an earlier result with the same contents. */
  readonly result: unknown;
}

/** The calls with one set of arguments, apart from the state. */
export class Series implements Keeper {
  last: Call | undefined = undefined;
  answer: Answer | undefined = undefined;
  /** The size of the largest collection that its calls have made. */
  rows = 0;
  /** The number of the newest state that it has been called with. */
  seen = 0;
  /** The same, counting only calls after its first that came in the job which brought the state. */
  followed = -1;
  /** A stage that other views share must not keep this view alive. */
  readonly weakly = weakly<Keeper>(this);

  runs(): readonly Run[] | undefined {
    return this.last?.runs;
  }
}

export class Arguments {
  /** The series that was evaluated last. */
  latest: Series | undefined = undefined;
  /** By the hash of their arguments, the least recently used first. A collision costs only time. */
  private readonly series = new Map<number, Series>();
  private readonly numberOf = new WeakMap<object, number>();
  private newest = 0;
  private isStateFresh = false;

  seriesFor(args: readonly unknown[]): Series {
    const hash = hashOf(fingerprintOf(args));
    const series = this.series.get(hash) ?? new Series();
    if (this.series.size > 1) this.series.delete(hash);
    this.series.set(hash, series);
    if (this.series.size > MOST_INPUTS) {
      const [[oldHash, oldest]] = this.series;
      oldest.last = undefined;
      this.series.delete(oldHash);
    }
    return series;
  }

  /** Notes the state of a call, and tells whether it is newer than any that the series has seen. */
  see(state: object, series: Series): boolean {
    let number = this.numberOf.get(state);
    if (!number) {
      this.numberOf.set(state, (number = ++this.newest));
      if (!this.isStateFresh) void Promise.resolve().then(() => (this.isStateFresh = false));
      this.isStateFresh = true;
    }
    if (number <= series.seen) return false;
    if (series.seen > 0 && this.isStateFresh) series.followed = number;
    series.seen = number;
    return true;
  }

  /** @param made The outputs of the stages that had to run for the call. */
  keep(series: Series, call: Call, made: readonly unknown[]): void {
    const isNewcomer = !series.last;
    series.rows = made.reduce<number>(
      (most, each) => Math.max(most, rowsIn(each)),
      isNewcomer ? 0 : series.rows,
    );
    series.last = call;
    this.latest = series;
    for (const run of call.runs) run.node.offer(run, series.weakly);
    if (isNewcomer) this.makeRoomFor(series);
  }

  /** Those that are not in use may hold twice as many rows as the sources that are read from the newcomer's state. */
  private makeRoomFor(newcomer: Series): void {
    const latestFirst = [...this.series.values()].filter(({ last }) => last).reverse();
    const sources = new Set<AnyCollection>();
    for (const { seen, last } of latestFirst)
      if (seen === newcomer.seen) for (const source of last!.sources) sources.add(source);
    let room = 2 * [...sources].reduce((total, { size }) => total + size, 0);
    for (const series of latestFirst) {
      // One that followed the state before may not have had its turn yet.
      const isInUse = series === newcomer || series.followed >= this.newest - 1;
      if (!isInUse && (room -= series.rows) < 0) series.last = undefined;
    }
  }
}

/** The size of the largest collection in what a stage gave. */
const rowsIn = (output: unknown, depth = 2): number =>
  isSnapshot(output)
    ? output.size
    : depth > 0 && isPlainObject(output)
      ? Object.values(output).reduce<number>((most, part) => Math.max(most, rowsIn(part, depth - 1)), 0)
      : 0;
