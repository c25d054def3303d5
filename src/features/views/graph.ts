// Note [The graph]
// A view is a node in a graph whose leaves are the user's selectors. Views that are made from one another share nodes.
//
//   state.issues ─ rows ─┐
//                        ├─ join ─ groupBy ─ inside ┄┄ for each group:  group ─ sortBy ─ slice
//   state.users ─────────┘
//
// One evaluation happens in a `Frame`, which is handed the runs of an earlier evaluation and collects its own. Whoever
// opened the frame keeps them: a view for each set of arguments, and `inside` for each group. So one chain of nodes serves
// any number of stores, arguments and groups. A node itself keeps only its latest run, for the other views that share it.
import { distance } from '../../changes/distance';
import { isSnapshot } from '../../collections/base/protocol';

export interface Node<Output = unknown> {
  /** The nodes that it is known to read. The first leads to the view's source. */
  readonly parents: readonly Node[];
  /** The group nodes that it cannot be evaluated without. */
  readonly groups: readonly Node[];
  /** For `with`: the node that gives the node which this one reads. */
  readonly chosen?: Node<Node>;
  /** See `partsNode`. */
  parts?: Node<Values>;
  evaluate(frame: Frame): Output;
}

type Values = readonly unknown[];

/** One run of a node's stage. */
export interface Run<Inputs = Values, Output = unknown> {
  readonly node: Node;
  readonly inputs: Inputs;
  readonly output: Output;
}

export class Frame {
  readonly runs: Run[] = [];
  /** The nodes that have been evaluated, in order. */
  readonly nodes: Node[] = [];
  private readonly values: unknown[] = [];

  /** @param before The runs of an earlier evaluation, from which this one goes on. */
  constructor(
    readonly args: unknown[],
    public before: readonly Run[] = [],
    readonly outer?: Frame,
  ) {}

  /** A frame within this one, in which `group` stands for `entries`. The group is its first node. */
  enter(group: Node, entries: unknown, before: readonly Run[] | undefined): Frame {
    const frame = new Frame(this.args, before, this);
    frame.nodes.push(group);
    frame.values.push(entries);
    return frame;
  }

  isIn(group: Node): boolean {
    return this.nodes[0] === group || !!this.outer?.isIn(group);
  }

  /** A node's value. It is worked out once, in the outermost frame that can. */
  get<Output>(node: Node<Output>): Output {
    if (this.outer && !node.groups.includes(this.nodes[0])) return this.outer.get(node);
    const index = this.nodes.indexOf(node);
    if (index >= 0) return this.values[index] as Output;
    const value = node.evaluate(this);
    this.nodes.push(node);
    this.values.push(value);
    return value;
  }
}

export const nodeOf = <Output>(parents: Node[], evaluate: (frame: Frame) => Output): Node<Output> => ({
  parents,
  groups: [...new Set(parents.flatMap(({ groups }) => groups))],
  evaluate,
});

/** Something that is read off another node's value, and not remembered. */
export const partNode = <Input, Output>(parent: Node<Input>, read: (value: Input) => Output): Node<Output> =>
  nodeOf([parent], (frame) => read(frame.get(parent)));

/** The values of several nodes. */
export const tupleNode = <Inputs extends Values>(
  ...parents: { [I in keyof Inputs]: Node<Inputs[I]> } & Node[]
): Node<Inputs> => nodeOf(parents, (frame) => parents.map((parent) => frame.get(parent)) as never);

export const areSame = (a: Values, b: Values): boolean =>
  a.length === b.length && a.every((value, i) => Object.is(value, b[i]));

/** Runs a stage on its parent's values, unless an earlier run had the same. */
export function stageNode<Inputs extends Values, Output>(
  parent: Node<Inputs>,
  stage: (inputs: Inputs, last: Run<Inputs, Output> | undefined, frame: Frame) => Output,
  isSame = areSame,
): Node<Output> {
  /** Other views and other calls evaluate this node too, and their runs are as good as any. Another group's is not. */
  let latest: Run<Inputs, Output> | undefined;
  const node: Node<Output> = nodeOf([parent], (frame) => {
    const inputs = frame.get(parent);
    const own = frame.before.find((run) => run.node === node) as typeof latest;
    let run = [own, latest].find((each) => each && isSame(each.inputs, inputs));
    if (!run) {
      const last = !own || (latest && latest !== own && isNearer(latest, own, inputs)) ? latest : own;
      run = { node, inputs, output: stage(inputs, last, frame) };
      if (!frame.outer) latest = run;
    }
    frame.runs.push(run);
    return run.output;
  });
  return node;
}

/** A call's own last run is stale if only other views have been called since. */
function isNearer(latest: Run, own: Run, inputs: Values): boolean {
  const editsSince = (run: Run, limit: number): number =>
    inputs.reduce<number>((edits, input, i) => {
      const old = run.inputs[i];
      if (old === input || edits > limit) return edits;
      return edits + (isSnapshot(old) && isSnapshot(input) ? distance(old, input, limit) : Infinity);
    }, 0);
  const edits = editsSince(own, Infinity);
  return edits > 1 && editsSince(latest, edits - 1) < edits;
}
