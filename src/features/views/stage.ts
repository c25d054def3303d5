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
// history and the state of another store are all just inputs.

/** What a stage was last given, and what it made of that. */
export interface Last<Input, Output> {
  readonly input: Input;
  readonly output: Output;
}

export type Stage<Input, Output> = (input: Input, last: Last<Input, Output> | undefined) => Output;

/** Makes a stage remember its last input and output, and nothing older. */
export function remembering<Input, Output>(stage: Stage<Input, Output>): (input: Input) => Output {
  let last: Last<Input, Output> | undefined;
  return (input) => {
    if (last === undefined || last.input !== input) last = { input, output: stage(input, last) };
    return last.output;
  };
}
