// Note [What a view keeps]
// A view gives the same result for the same input, for as long as anybody holds that result (answers.ts). For any other
// input it goes on from its last run with the same arguments, which it keeps while those are in use (arguments.ts).
//
// The state does not count as an argument, so two stores share a run, and a slider in the state replaces it. Arguments
// are in use if they are asked for again as soon as the state changes. A store does that for each of its components,
// and nobody does it for the positions that a slider has left behind. Until the state changes the two look alike, so
// the latest of the rest stay too, within a bound that columns which divide a table between them do not reach.
//
// Runs are dropped by that rule and are never held weakly, as a WeakRef would keep them all until its job had ended.
import { keepSame } from '../../changes/same-contents';
import { isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { Answers } from './answers';
import { Arguments, type Series } from './arguments';
import { areSame, Frame, type Node } from './graph';
import { Reader } from './reading';

export type Selector<Result = unknown> = (...args: unknown[]) => Result;

/** The selector that gives a node's value. Its memory is made at the first call, as most views are only built upon. */
export function selectorFor(node: Node): Selector {
  let caller: Caller | undefined;
  return (...args) => (caller ??= new Caller(node)).call(args);
}

class Caller {
  private readonly reader: Reader;
  private readonly answers = new Answers();
  private readonly arguments = new Arguments();

  constructor(private readonly node: Node) {
    this.reader = new Reader(node);
  }

  call(args: unknown[]): unknown {
    const { reader, answers } = this;
    const frame = new Frame(args);
    const hasState = isObject(args[0]);
    const series = this.arguments.seriesFor(hasState ? args.slice(1) : args);
    // Where the selectors read a variable instead, a new source is the sign of a new state.
    const state = hasState ? (args[0] as object) : (reader.sourcesIn(frame)[0] ?? this);
    const isNewState = this.arguments.see(state, series);
    const shown = series.answer?.result;

    const quickPrint = reader.fingerprint(frame);
    let answer = answers.find(quickPrint, frame);
    if (!answer) {
      const again = new Frame(args);
      const print = reader.fingerprint(frame, again);
      if (!areSame(print, quickPrint)) answer = answers.find(print, frame);
      if (!answer) {
        const result = this.evaluate(frame, again, series, shown);
        series.answer = answers.add(print, reader.checks(frame, again), result);
        return result;
      }
    }
    // An undo finds an older result, which may have the contents of the one that is being shown.
    if (isNewState && answer !== series.answer) answer.result = sameAs(shown, answer.result);
    return (series.answer = answer).result;
  }

  private evaluate(frame: Frame, again: Frame, series: Series, shown: unknown): unknown {
    const from = series.last ?? this.arguments.latest?.last;
    frame.before = from?.runs ?? [];
    const output = frame.get(this.node);
    const result = sameAs(shown, from && Object.is(output, from.output) ? from.result : output);
    const picked = this.reader.sourcesIn(again);
    const sources = this.reader.sourcesIn(frame).filter((source) => picked.includes(source));
    this.arguments.keep(series, { sources, runs: frame.runs, output, result }, frame.made);
    return result;
  }
}

/** `earlier` if it has the contents of `result`, and otherwise `result`. */
const sameAs = (earlier: unknown, result: unknown): unknown =>
  isSnapshot(result) && isSnapshot(earlier) ? keepSame(earlier, result) : result;
