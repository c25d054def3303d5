// Note [What a view keeps]
// For the same state and arguments, a view gives the same result for as long as anybody holds it (answers.ts). For a new
// state it goes on from its last run with those arguments, which it keeps while they are in use (series.ts).
//
// So one store has one line of runs, and an undo is an edit like any other. To give an old result for it instead would
// show rows that the next edit makes anew. A new state gets an old result only where there is no run to follow, as when
// another store has had its turn.
import { distance } from '../../changes/distance';
import { keepSame } from '../../changes/same-contents';
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { attempt } from '../../support/attempt';
import { isWeak, readingsIn, Shelf } from './answers';
import { Frame, type Node } from './graph';
import { AllSeries } from './series';

export type Selector<Result = unknown> = (...args: unknown[]) => Result;

/** The selector that gives a node's value. Its memory is made at the first call, as most views are only built upon. */
export function selectorFor(node: Node): Selector {
  let select: Selector | undefined;
  return (...args) => (select ??= remembering(node))(...args);
}

function remembering(node: Node): Selector {
  const [shelf, all] = [new Shelf(), new AllSeries()];
  let first = node;
  while (first.parents.length > 0) first = first.parents[first.chosen ? 1 : 0];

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

    const from = last ?? all.latest?.last;
    frame.before = from?.runs ?? [];
    const output = frame.get(node);
    const fresh = from && Object.is(output, from.output) ? from.answer.result : output;
    const result = sameAs(answers.given(), sameAs(known?.result, fresh));
    const answer = answers.add(shelf, readingsIn(frame), result);
    const isInState = last ? !!last.source : sourceIn(new Frame(args)) === source;
    const { runs, made } = frame;
    all.keep(
      series,
      { runs, output, answer, source: isInState && isSnapshot(source) ? source : undefined },
      made,
    );
    // A state must not keep a source that was built from it.
    if (isInState || isWeak(answer.place)) answers.give(answer, state);
    return answers.give(answer, source);
  };
}

const canFollow = (before: AnyCollection | undefined, after: object): boolean =>
  !!before && isSnapshot(after) && distance(before, after) < Infinity;

/** `earlier` if it has the contents of `result`, and otherwise `result`. */
const sameAs = (earlier: unknown, result: unknown): unknown =>
  isSnapshot(result) && isSnapshot(earlier) ? keepSame(earlier, result) : result;
