// Note [Stages]
// A stage is a function from an input to an output. It is also given its last input and output, if it has any. It then
// finds what differs between the two inputs, and makes the same difference to the last output:
//
//   last input  ── deltaOf ──  input        Where the inputs have little in common, it ignores
//        │                       ┊          the last ones and computes the output afresh.
//   last output ─── edits ──▶  output
//
// All four are persistent, so a stage changes nothing until it has finished. A callback that throws, or that calls the
// view again, finds it as it was. And as nothing is assumed about how two inputs are related, an undo, a jump through
// history and the state of another store are all just inputs. So a stage is right whichever `last` it is given, and the
// choice of one, in Note [What a view keeps], decides only what a call costs and which objects it gives again.
import type { Delta } from '../../changes/delta';
import { keepSame } from '../../changes/same-contents';
import type { AnyMap } from '../../collections/base/protocol';

/** What a stage was last given, and what it made of that. */
export interface Last<Output> {
  readonly input: AnyMap;
  readonly output: Output;
}

export type Stage<Output> = (input: AnyMap, last: Last<Output> | undefined, callback: Callback) => Output;

export type Callback = (value: unknown, key?: unknown) => unknown;

/** `keepSame` for entries that may have been edited for `delta`. Edits can cancel out only if it has entries that are gone. */
export const keepEntries = (previous: AnyMap | undefined, entries: AnyMap, delta?: Delta): AnyMap =>
  delta?.gone.length === 0 ? entries : keepSame(previous, entries);
