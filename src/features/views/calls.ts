// One call of a view: find the earlier call that it follows from, evaluate the graph from there, and remember that.
import { landmarksOf } from '../../changes/distance';
import { keepSame } from '../../changes/same-contents';
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { isDraft } from '../../support/is-draft';
import { areSame, Frame, type Node } from './graph';
import { ChoiceNode, hashOfInputs } from './inputs';
import { type Call, editsBetween, Lane, type Reading } from './lane';
import { Lanes, nearest, type Turn, weightOf } from './lanes';

export type Selector<Result = unknown> = (...args: unknown[]) => Result;

/** The selector that gives a node's value. Its memory is made at the first call, as most views are only built upon. */
export function selectorFor(node: Node): Selector {
  let caller: Caller | undefined;
  return (...args) => (caller ??= new Caller(node)).call(args);
}

/** The largest result that is compared with those of calls that may be unrelated. */
const MOST_READ = 2000;

class Caller {
  private readonly lanes = new Lanes();
  private readonly sources: Node[] = [];
  private readonly inputs: Node[] = [];

  constructor(private readonly node: Node) {
    const nodes = new Set([node]);
    for (const each of nodes) {
      for (const parent of each.parents) {
        const isSelector = parent.parents.length + parent.groups.length === 0;
        if (isSelector && each instanceof ChoiceNode) this.inputs.push(each.parts);
        else if (isSelector && !this.sources.includes(parent)) this.sources.push(parent);
        nodes.add(parent);
      }
    }
  }

  call(args: unknown[]): unknown {
    const frame = new Frame(args);
    const reading = this.read(frame);
    const state = isObject(args[0]) ? args[0] : undefined;
    const turn = this.lanes.turnFor(args);

    const seenBy = state && turn.laneOf.get(state);
    if (state && !seenBy) this.lanes.see(state);
    let lane = seenBy ?? turn.lanes[0];
    let from = state && lane?.callFor(state);
    const isKnownState = !!from && editsBetween(from, reading, 0) === 0;
    if (!isKnownState) from = lane?.tip;
    if (from && from === lane.tip && (isKnownState || editsBetween(from, reading, 0) === 0)) {
      // The commonest call of all: nothing that it reads has changed.
      const call = this.evaluate(frame, reading, from, []);
      return this.remember(call, lane, turn, state, call === from ? [] : call.landmarks);
    }

    const landmarks = reading.sources.flatMap((source) => (source ? landmarksOf(source) : []));
    const clues = [...landmarks, ...reading.sources.flatMap(cluesIn)];
    const inputsHash = hashOfInputs(reading.inputs);
    const candidates = turn.candidates(clues, inputsHash);
    const latest = turn.lanes[0]?.tip;
    const found = isKnownState ? ([lane, from!] as const) : nearest(candidates, reading);
    from = found?.[1] ?? candidates[0]?.[1] ?? latest ?? this.lanes.latest?.tip;
    const earlier = isKnownState ? [] : [latest, ...candidates.map(([, call]) => call)];
    const call = this.evaluate(frame, reading, from, earlier, landmarks);

    // A state that comes back after others is that of another store. A new one with an earlier one's contents is an undo.
    const isBack = seenBy && seenBy.callFor(state) !== (seenBy.tip ?? null);
    if (found && !isBack && (from === found[0].tip || editsBetween(found[1], reading, 0) === 0)) {
      lane = found[0];
    } else {
      lane = new Lane(inputsHash);
      lane.weight = weightBeyond(from, call);
    }
    return this.remember(call, lane, turn, state, clues);
  }

  /** A selector that throws may be one that `with` leaves out. If it is not, it throws again when it is needed. */
  private read(frame: Frame): Reading {
    const attempt = (node: Node): unknown => {
      try {
        return frame.get(node);
      } catch {
        return undefined;
      }
    };
    return {
      sources: this.sources.map((node) => {
        const source = attempt(node);
        return isSnapshot(source) && !isDraft(source) ? source : undefined;
      }),
      inputs: this.inputs.map((node) => (attempt(node) as unknown[] | undefined) ?? []),
    };
  }

  /** `from` itself, if no stage had to run. A result with the contents of an `earlier` one is replaced by that. */
  private evaluate(
    frame: Frame,
    reading: Reading,
    from: Call | undefined,
    earlier: readonly (Call | undefined)[],
    landmarks = from!.landmarks,
  ): Call {
    frame.before = from?.runs ?? [];
    const output = frame.get(this.node);
    const isNew = !from || !Object.is(output, from.output);
    let result = isNew ? output : from.result;
    for (const call of isNew ? [...earlier, from] : earlier.slice(0, 1)) {
      if (!call || !isSnapshot(result) || !isSnapshot(call.result)) continue;
      // Another store's result shares no nodes with this one, and so might have to be read to its end.
      if (call !== from && result.size > MOST_READ && call.sources[0] !== reading.sources[0]) continue;
      if ((result = keepSame(call.result, result)) === call.result) break;
    }
    const { runs } = frame;
    return from &&
      !isNew &&
      result === from.result &&
      areSame(runs, from.runs) &&
      !editsBetween(from, reading, 0)
      ? from
      : { sources: reading.sources, inputs: reading.inputs, runs, output, result, landmarks };
  }

  private remember(
    call: Call,
    lane: Lane,
    turn: Turn,
    state: object | undefined,
    clues: readonly object[],
  ): unknown {
    for (const clue of clues) {
      const other = turn.laneOf.get(clue);
      if (other === lane) continue;
      turn.laneOf.set(clue, lane);
      if (!other?.tip || !call.landmarks.includes(clue)) continue;
      [lane.rival, other.rival] = [other, lane];
      other.dropLandmarks();
    }
    if (state) turn.laneOf.set(state, lane);
    if (call !== lane.tip) for (const run of call.runs) run.node.offer(run, lane);
    lane.moveTo(call, state);
    this.lanes.use(lane, turn);
    return call.result;
  }
}

/** An edit replaces the only leaf of a small collection, which is therefore known by its values. */
function cluesIn(source: AnyCollection | undefined): object[] {
  if (!source) return [];
  const clues: object[] = [source];
  if (source.size <= 32)
    (source as never as Set<unknown>).forEach((value) => isObject(value) && clues.push(value));
  return clues;
}

/** How many entries a call holds that the one before it did not. */
function weightBeyond(from: Call | undefined, call: Call): number {
  const sources = call.sources.filter((source) => !from?.sources.includes(source));
  const outputs = call.runs.filter((run) => !from?.runs.includes(run)).map((run) => run.output);
  return [...sources, ...outputs].reduce<number>((total, value) => total + weightOf(value), 0);
}
