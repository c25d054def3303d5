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

/** What a stage was last given, and what it made of that. */
export interface Last<Input, Output> {
  readonly input: Input;
  readonly output: Output;
}

export type Stage<Input, Output> = (input: Input, last: Last<Input, Output> | undefined) => Output;
