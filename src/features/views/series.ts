// The sets of arguments that a view is called with, and which of them keep their last run.
//
// Arguments are in use if they are asked for again as soon as the state changes. A store does that for each of its
// components, and nobody does it for the positions that a slider has left behind. Until the state changes the two look
// alike, so the latest of the rest stay too, within a bound that columns which divide a table between them do not reach.
// Runs are dropped by that rule and are never held weakly, as a WeakRef would keep them all until its job had ended.
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { hash, mix } from '../../equality/hash';
import { isObject, isPlainObject } from '../../support/values';
import { type Answer, Answers, MOST_RESULTS } from './answers';
import type { Run } from './graph';

/** One evaluation of a whole view. */
interface Call {
  readonly runs: readonly Run[];
  /** What the last stage gave. The answer may have an earlier result with the same contents. */
  readonly output: unknown;
  readonly answer: Answer;
  /** The view's source, unless its selector builds that anew for each call. */
  readonly source: AnyCollection | undefined;
  /** The size of the largest collection in its runs, once a newcomer has needed to know. */
  rows?: number;
}

/** The calls with one set of arguments, apart from the state. */
class Series {
  readonly answers = new Answers();
  last: Call | undefined = undefined;
  /** The number of the newest state that it has been called with. */
  seen = 0;
  /** The same, counting only calls after its first that came in the job which brought the state. */
  followed = -1;
}

export class AllSeries {
  /** By the hash of their arguments, the least recently used first. A collision costs only time. */
  private readonly series = new Map<number, Series>();
  private readonly numberOf = new WeakMap<object, number>();
  private newest = 0;
  private isStateFresh = false;

  seriesFor(args: readonly unknown[]): Series {
    const { series: all } = this;
    const key = args.reduce<number>((state, arg) => mix(state + 1, hashOfArgument(arg, 0)), 0);
    const series = all.get(key) ?? new Series();
    if (all.size > 1) all.delete(key);
    if (all.set(key, series).size > MOST_RESULTS) all.delete(all.keys().next().value!);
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

  /** Those that are not in use may hold twice as many rows as the sources that are read from the newcomer's state. */
  makeRoomFor(newcomer: Series): void {
    const latestFirst = [...this.series.values()].filter(({ last }) => last).reverse();
    const sources = new Set(
      latestFirst.map(({ seen, last }) => (seen === newcomer.seen ? last!.source : undefined)),
    );
    let room = 2 * [...sources].reduce((total, source) => total + sizeOf(source), 0);
    for (const series of latestFirst) {
      // One that followed the state before may not have had its turn yet.
      if (series === newcomer || series.followed >= this.newest - 1) continue;
      const call = series.last!;
      call.rows ??= rowsIn(call.runs.filter((run) => !newcomer.last!.runs.includes(run)));
      // An old version of the source is held by nothing else.
      room -= Math.max(call.rows, sources.has(call.source) ? 0 : sizeOf(call.source));
      if (room < 0) series.last = undefined;
    }
  }
}

/** The parts of an argument may be large, and are seldom new. */
const HASHES = /* @__PURE__ */ new WeakMap<object, number>();

/** An object is often made anew for each call, so it counts by its first few values. A callback in it counts for nothing. */
function hashOfArgument(value: unknown, depth: number): number {
  if (value instanceof Date) return hash(+value);
  if (!isObject(value) || (depth === 0 && typeof value === 'function')) return hash(value);
  if (depth > 2) return 0;
  if (depth > 0 && HASHES.has(value)) return HASHES.get(value)!;
  let [state, left] = [0, 32 >> (2 * depth)];
  for (const part of Array.isArray(value) || isSnapshot(value) ? value : Object.values(value)) {
    state = mix(state + 1, hashOfArgument(part, depth + 1));
    if (--left === 0) break;
  }
  if (depth > 0) HASHES.set(value, state);
  return state;
}

const sizeOf = (value: unknown): number => (isSnapshot(value) ? value.size : 0);

/** The size of the largest collection in what some stages gave. */
function rowsIn(runs: readonly Run[]): number {
  const parts = runs.flatMap(({ output }) => (isPlainObject(output) ? Object.values(output) : [output]));
  return parts.reduce<number>((most, part) => Math.max(most, sizeOf(part)), 0);
}
