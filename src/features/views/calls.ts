// Note [What a view keeps]
// For the same state and arguments, a view gives the same result for as long as anybody holds it (answers.ts). For a new
// state it goes on from its last run with those arguments, which it keeps while they are in use (series.ts).
//
// So one store has one line of runs, and an undo is an edit like any other. To give an old result for it instead would
// show rows that the next edit makes anew. A new state gets an old result only where there is no run to follow, as when
// another store has had its turn.
import { distance } from '../../changes/distance';
import { isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/values';
import { attempt } from '../../support/attempt';
import { isWeak, readingsIn, Shelf } from './answers';
import { Frame, type Node } from './graph';
import { sameAs } from './inputs';
import { AllSeries } from './series';

export type Selector<Result = unknown> = (...args: unknown[]) => Result;

/** The selector that gives a node's value. */
export function selectorFor(node: Node): Selector {
  const [shelf, all] = [new Shelf(), new AllSeries()];
  let first = node;
  while (first.parents.length > 0) first = first.parents[0];

  /** A selector that throws may be one that `with` leaves out. If it is not, it throws again when it is needed. */
  const sourceIn = (frame: Frame): object => attempt(() => frame.get(first) as object) ?? node;

  return (...args) => {
    const frame = new Frame(args);
    const source = sourceIn(frame);
    // Where the selectors read a variable instead, a new source is the sign of a new state.
    const state = isObject(args[0]) ? args[0] : source;
    const series = all.seriesFor(isObject(args[0]) ? args.slice(1) : args);
    const isNewState = all.see(state, series);
    const { answers, last } = series;

    const known = answers.find(state, frame) ?? answers.find(source, frame);
    if (known && (!isNewState || known === last?.answer || !canFollow(last?.source, source)))
      return answers.give(known, state);

    frame.before = last?.runs ?? [];
    const output = frame.get(node);
    const fresh = last && Object.is(output, last.output) ? last.answer.result : output;
    const result = sameAs(answers.given(), sameAs(known?.result, fresh));
    const answer = answers.add(shelf, readingsIn(frame), result);
    const isInState = last ? !!last.source : sourceIn(new Frame(args)) === source;
    const held = isInState && isSnapshot(source) ? source : undefined;
    series.last = { runs: frame.runs, output, answer, source: held };
    if (!last) all.makeRoomFor(series);
    // A state must not keep a source that was built from it.
    if (isInState || isWeak(answer.place)) answers.give(answer, state);
    return answers.give(answer, source);
  };
}

const canFollow = (before: unknown, after: unknown): boolean =>
  isSnapshot(before) && isSnapshot(after) && distance(before, after) < Infinity;
