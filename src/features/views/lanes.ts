// The lanes of one view: which of them a call belongs to, and which are let go. See Note [Lanes].
import { isSnapshot } from '../../collections/base/protocol';
import { hash, mix } from '../../equality/hash';
import { isObject } from '../../support/arguments';
import { isPlainObject } from '../../support/plain-object';
import { type Call, editsBetween, Lane, type Reading } from './lane';

/** The bound on a view's memory. A lane's weight is counted in entries. */
const MOST_LANES = 1000;
const MOST_WEIGHT = 8_000_000;
/** Beyond this weight, the older lanes last only while their results are held. */
const MOST_ANCHORED = 1_000_000;
/** So many of the latest lanes stay, whatever they weigh. */
const ALWAYS_KEPT = 4;

/** A lane that has missed this many states is taken to be called no more. */
const MOST_MISSED = 16;

/** So many of the latest lanes are compared with a call, beside those that are known to share something with it. */
const MOST_COMPARED = 8;

/** The lanes whose calls have the same arguments, apart from the state. */
export class Turn {
  /** The latest first. */
  readonly lanes: Lane[] = [];
  /** The lane that last saw a state, a source or a part of one. */
  readonly laneOf = new WeakMap<object, Lane>();

  constructor(readonly argsHash: number) {}

  /** The calls that a new one may come from, likeliest first. */
  candidates(clues: readonly object[], inputsHash: number): [Lane, Call][] {
    const lanes: Lane[] = [];
    const consider = (lane: Lane | undefined): unknown =>
      lane?.inputsHash === inputsHash && !lanes.includes(lane) && lanes.push(lane);
    for (const clue of clues) consider(this.laneOf.get(clue));
    const most = lanes.length + MOST_COMPARED;
    for (let i = 0; i < this.lanes.length && lanes.length < most; i++) consider(this.lanes[i]);
    const calls: [Lane, Call][] = [];
    for (const lane of lanes) lane.listCalls(calls);
    return calls;
  }
}

/** The candidate that is fewest edits from a reading, if any is near enough to follow. */
export function nearest(candidates: [Lane, Call][], reading: Reading): [Lane, Call] | undefined {
  let found = candidates.find(([, call]) => editsBetween(call, reading, 0) === 0);
  for (let i = 0, fewest = found ? 0 : Infinity; i < candidates.length && fewest > 1; i++) {
    const edits = editsBetween(candidates[i][1], reading, fewest - 1);
    if (edits < fewest) [found, fewest] = [candidates[i], edits];
  }
  return found;
}

export class Lanes {
  /** The lane of the last call. */
  latest: Lane | undefined = undefined;
  private readonly turns = new Map<number, Turn>();
  /** The least recently used first. */
  private readonly turnOf = new Map<Lane, Turn>();
  /** The lanes that are still being called, each with the number of the state that it last saw, earliest first. */
  private readonly called = new Map<Lane, number>();
  private stateCount = 0;

  private readonly states = new WeakSet<object>();

  /** Notes the state of a call. */
  see(state: object): void {
    if (this.states.has(state)) return;
    this.states.add(state);
    this.stateCount++;
    for (const [lane, seen] of this.called) {
      if (seen >= this.stateCount - MOST_MISSED) break;
      lane.dropLandmarks();
      this.called.delete(lane);
    }
  }

  turnFor(args: readonly unknown[]): Turn {
    let argsHash = isObject(args[0]) ? 0 : hash(args[0]);
    for (let i = 1; i < args.length; i++) {
      const arg = args[i];
      argsHash = mix(argsHash + 1, hashOfPrimitives(isPlainObject(arg) ? Object.values(arg) : [arg]));
    }
    return this.turns.get(argsHash) ?? new Turn(argsHash);
  }

  /** Makes a lane the latest. If it is new, others may have to make room. */
  use(lane: Lane, turn: Turn): void {
    this.called.delete(lane);
    this.called.set(lane, this.stateCount);
    if (lane === this.latest) return;
    this.latest = lane;
    // A callback that calls the view again may have added or removed this turn meanwhile.
    turn = this.turnOf.get(lane) ?? this.turns.get(turn.argsHash) ?? turn;
    const isNew = !this.turnOf.delete(lane);
    if (!isNew) turn.lanes.splice(turn.lanes.indexOf(lane), 1);
    turn.lanes.unshift(lane);
    this.turnOf.set(lane, turn);
    this.turns.set(turn.argsHash, turn);
    if (isNew) this.trim();
  }

  private trim(): void {
    const weigh = (): number => [...this.turnOf.keys()].reduce((total, lane) => total + lane.weight, 0);
    if (weigh() > MOST_ANCHORED) for (const lane of this.turnOf.keys()) if (!lane.tip) this.close(lane);
    let [weight, count] = [weigh(), this.turnOf.size];
    for (const lane of this.turnOf.keys()) {
      if (count <= ALWAYS_KEPT || (count <= MOST_LANES && weight <= MOST_ANCHORED)) break;
      if (count > MOST_LANES || weight > MOST_WEIGHT) this.close(lane);
      else lane.loosen();
      weight -= lane.weight;
      count--;
    }
  }

  private close(lane: Lane): void {
    const { lanes, argsHash } = this.turnOf.get(lane)!;
    lane.close();
    this.turnOf.delete(lane);
    this.called.delete(lane);
    lanes.splice(lanes.lastIndexOf(lane), 1);
    if (lanes.length === 0) this.turns.delete(argsHash);
  }
}

/** An object is often made anew for each call, so it counts for nothing. A collision costs only a comparison. */
const hashOfPrimitives = (values: readonly unknown[]): number =>
  values.reduce<number>((state, value) => mix(state + 1, isObject(value) ? 0 : hash(value)), 0);

/** The size of the largest collection in a value, which may be what a stage gave. */
export const weightOf = (value: unknown): number =>
  isSnapshot(value)
    ? value.size
    : isPlainObject(value)
      ? Math.max(0, ...Object.values(value).map(weightOf))
      : 0;
