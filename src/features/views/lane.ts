// Note [Lanes]
// A view cannot tell which store it is called for: each state is a new object. So it goes by what its selectors give.
// A lane is a run of calls with the same arguments, each a few edits from the one before:
//
//   store A   S ─▶ A1 ─▶ A2 ─▶ A3        A lane knows its latest call, the one before, and its first.
//             │                          A call that is nearest to a latest one moves that lane on.
//   store B   └──▶ B1 ─▶ B2              Any other starts a lane: B1 is nearer to S than to A3.
//
// Nothing tells a view that a store has gone, either. So a lane holds its calls weakly, and lets anchors keep them alive:
//
// - The states that a call was made with. While anybody holds one, it gets the same result again.
// - For the latest call, its result and a few leaves of its sources. A store's next state shares those leaves, so the
//   lane outlives the state that it last saw, but not the store.
//
// Stores that began with one state share leaves. Their lanes are rivals, and while both live neither has leaves for
// anchors, or one store would keep what the other has left behind. Nor has a lane that is no longer called, as it would
// keep an old version for as long as the store lives.
import { distance } from '../../changes/distance';
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import { WeakCell } from '../../support/weak-ref';
import type { Keeper, Run } from './graph';
import { sameParts } from './inputs';

/** What a view's selectors gave in one call. */
export interface Reading {
  /** The collections whose edits are followed. */
  readonly sources: readonly (AnyCollection | undefined)[];
  /** The parts of each input of `with`. */
  readonly inputs: readonly (readonly unknown[])[];
}

export interface Call extends Reading {
  readonly runs: readonly Run[];
  /** What the last stage gave. */
  readonly output: unknown;
  /** What the view gave: that, or an earlier result with the same contents. */
  readonly result: unknown;
  /** Leaves of the sources. */
  readonly landmarks: readonly object[];
}

/** How many edits lead from one reading to another, or `Infinity` if that is more than `limit`. */
export function editsBetween(before: Reading, after: Reading, limit: number): number {
  let edits = 0;
  for (let i = 0; i < after.sources.length && edits <= limit; i++) {
    const [old, source] = [before.sources[i], after.sources[i]];
    if (old !== source)
      edits += old && source && edits < limit ? distance(old, source, limit - edits) : Infinity;
  }
  return edits <= limit && after.inputs.every((parts, i) => sameParts(before.inputs[i], parts))
    ? edits
    : Infinity;
}

/** So many of a lane's first calls are known by their states. Stores that are alike all land in one lane at first. */
const EARLY_CALLS = 16;

export class Lane implements Keeper {
  /** How many entries its first call held that no other call did. */
  weight = 0;
  rival: Lane | undefined = undefined;

  private readonly latest = new WeakCell<Call>();
  private readonly previous = new WeakCell<Call>();
  private readonly first = new WeakCell<Call>();
  private anchors = new WeakMap<object, Call>();
  /** The anchors that are states: of the early calls, the previous one and the latest. */
  private states: WeakMap<object, Call>[] = [];
  private moves = 0;
  private isLoose = false;
  private hasLandmarks = false;

  /** @param inputsHash What all its calls' inputs hash to. */
  constructor(readonly inputsHash: number) {}

  get tip(): Call | undefined {
    return this.latest.get();
  }

  runs(): readonly Run[] | undefined {
    return this.tip?.runs;
  }

  /** Adds the calls that it still knows to `found`, latest first. */
  listCalls(found: [Lane, Call][]): void {
    for (const cell of [this.latest, this.previous, this.first]) {
      const call = cell.get();
      if (call) found.push([this, call]);
    }
  }

  callFor(state: object): Call | undefined {
    for (let i = this.states.length; i-- > 0;)
      if (this.states[i].has(state)) return this.states[i].get(state);
    return undefined;
  }

  /** Makes `call` the latest, if it is not. */
  moveTo(call: Call, state: object | undefined): void {
    const { tip } = this;
    if (call !== tip) {
      if (tip) {
        this.dropLandmarks();
        this.anchors.delete(tip.result as object);
      }
      if (this.moves === 1) this.first.set(tip);
      if (this.moves > 1) this.previous.set(tip);
      if (++this.moves > EARLY_CALLS && this.states.push(new WeakMap()) > 3) this.states.splice(1, 1);
      this.latest.set(call);
    }
    if (call !== tip || !this.hasLandmarks) {
      [this.isLoose, this.hasLandmarks] = [false, true];
      this.anchorToResult(call);
      if (!this.rival?.tip) for (const landmark of call.landmarks) this.anchors.set(landmark, call);
    }
    if (this.states.length === 0) this.states.push(new WeakMap());
    if (state) this.states.at(-1)!.set(state, call);
  }

  /** Until its next call, it does not outlive its state. */
  dropLandmarks(): void {
    this.hasLandmarks = false;
    for (const landmark of this.tip?.landmarks ?? []) this.anchors.delete(landmark);
  }

  /** Until its next call, it lives only as long as its result. */
  loosen(): void {
    if (this.isLoose) return;
    const { tip } = this;
    [this.isLoose, this.hasLandmarks] = [true, false];
    this.anchors = new WeakMap();
    this.states = [];
    this.previous.set(undefined);
    this.first.set(undefined);
    if (tip) this.anchorToResult(tip);
  }

  close(): void {
    this.latest.set(undefined);
    this.isLoose = false;
    this.loosen();
  }

  /** An empty collection may be one that all share, and that lives for ever. */
  private anchorToResult(call: Call): void {
    if (isSnapshot(call.result) && call.result.size > 0) this.anchors.set(call.result, call);
  }
}
