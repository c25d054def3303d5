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
import { type AnyCollection, isSnapshot } from '../../collections/base/protocol';
import type { Rows } from './rows';
import type { Last } from './stage';

export interface Node<Output = unknown> {
  /** The nodes that it is known to read. */
  readonly parents: readonly Node[];
  /** The group nodes that it cannot be evaluated without, innermost last. */
  readonly groups: readonly Node[];
  /** For `with`: the node that gives the node which this one reads. */
  readonly chosen?: Node<Node>;
  evaluate(frame: Frame): Output;
}

/** One run of a node's stage. `also` is what it depended on beside its input. */
export interface Run<Input = unknown, Output = unknown> extends Last<Input, Output> {
  readonly node: StageNode<Input, Output>;
  readonly also: readonly unknown[];
}

export class Frame {
  readonly runs: Run[] = [];
  /** The outputs of the stages that had to run. */
  readonly made: unknown[] = [];
  /** The nodes that have been evaluated, in order. */
  readonly nodes: Node[] = [];
  private readonly values: unknown[] = [];

  /** @param before The runs of an earlier evaluation, from which this one goes on. */
  constructor(
    readonly args: unknown[],
    public before: readonly Run[] = [],
    readonly outer?: Frame,
    private readonly group?: Node,
  ) {}

  /** A frame within this one, in which `group` stands for `rows`. */
  enter(group: Node<Rows>, rows: Rows, before: readonly Run[] | undefined): Frame {
    const frame = new Frame(this.args, before, this, group);
    frame.nodes.push(group);
    frame.values.push(rows);
    return frame;
  }

  /** Whether every group that a node needs is open. */
  reaches(node: Node): boolean {
    return node.groups.every((group) => this.isIn(group));
  }

  /** A node's value. It is worked out once, in the outermost frame that can. */
  get<Output>(node: Node<Output>): Output {
    if (node.groups.at(-1) !== this.group) return this.outer ? this.outer.get(node) : refuseGroup();
    const index = this.nodes.indexOf(node);
    if (index >= 0) return this.values[index] as Output;
    const value = node.evaluate(this);
    this.nodes.push(node);
    this.values.push(value);
    return value;
  }

  private isIn(group: Node): boolean {
    return this.group === group || !!this.outer?.isIn(group);
  }
}

function refuseGroup(): never {
  throw new TypeError(
    'groupBy: the view of a group cannot be called. Add stages to it, or pass it to join or with as it is',
  );
}

let groupCount = 0;

/** The rows of whichever group is being evaluated. Of two nested groups, the inner is made later. */
export class GroupNode implements Node<Rows> {
  readonly parents = [];
  readonly groups = [this];
  readonly rank = groupCount++;
  readonly evaluate = refuseGroup;
}

export const groupsOf = (nodes: readonly Node[]): Node[] =>
  [...new Set(nodes.flatMap((node) => node.groups as GroupNode[]))].sort((a, b) => a.rank - b.rank);

/** A leaf: a function of the view's arguments. */
export const selectorNode = <Output>(select: (...args: unknown[]) => Output): Node<Output> => ({
  parents: [],
  groups: [],
  evaluate: (frame) => select(...frame.args),
});

export const isSelector = (node: Node): boolean => node.parents.length + node.groups.length === 0;

/** Something that is read off another node's value, in O(1). */
export const partNode = <Input, Output>(
  parent: Node<Input>,
  read: (value: Input) => Output,
): Node<Output> => ({
  parents: [parent],
  groups: parent.groups,
  evaluate: (frame) => read(frame.get(parent)),
});

const NOTHING_ELSE: readonly unknown[] = [];

export const areSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => Object.is(value, b[i]));

/** Runs a stage on its first parent's value, unless an earlier run had the same inputs. */
export class StageNode<Input, Output> implements Node<Output> {
  groups: readonly Node[];

  /** Other views and other calls evaluate this node too, and their runs are as good as any. Another group's is not. */
  private latest: Run<Input, Output> | undefined = undefined;

  constructor(
    readonly parents: readonly [Node<Input>, ...Node[]],
    private readonly stage: (
      input: Input,
      last: Run<Input, Output> | undefined,
      frame: Frame,
      also: readonly unknown[],
    ) => Output,
  ) {
    this.groups = groupsOf(parents);
  }

  evaluate(frame: Frame): Output {
    const input = this.inputIn(frame);
    const also = this.alsoIn(frame);
    const fitting = (run: Run<Input, Output> | undefined): typeof run =>
      run && Object.is(run.input, input) && this.isSame(run.also, also) ? run : undefined;
    const own = frame.before.find((run) => run.node === this) as Run<Input, Output> | undefined;
    let run = fitting(own) ?? fitting(this.latest);
    if (!run) {
      const output = this.stage(input, nearer(own, this.latest, [input, ...also]), frame, also);
      frame.made.push(output);
      run = { node: this, input, also, output };
      if (!frame.outer) this.latest = run;
    }
    frame.runs.push(run as Run);
    return run.output;
  }

  protected inputIn(frame: Frame): Input {
    return frame.get(this.parents[0]);
  }

  protected alsoIn(frame: Frame): readonly unknown[] {
    return this.parents.length === 1 ? NOTHING_ELSE : [frame.get(this.parents[1])];
  }

  protected isSame(a: readonly unknown[], b: readonly unknown[]): boolean {
    return areSame(a, b);
  }
}

/** A call's own last run is stale if only other views have been called since. */
function nearer<Input, Output>(
  own: Run<Input, Output> | undefined,
  latest: typeof own,
  inputs: readonly unknown[],
): typeof own {
  if (!own || !latest || own === latest) return own ?? latest;
  function editsSince({ input, also }: Run<Input, Output>, limit: number): number {
    return [input, ...also].reduce<number>((edits, old, i) => {
      if (old === inputs[i] || edits > limit) return edits;
      const [from, to] = [contentsOf(old), contentsOf(inputs[i])];
      return edits + (from && to ? distance(from, to, limit) : Infinity);
    }, 0);
  }
  const edits = editsSince(own, Infinity);
  return edits > 1 && editsSince(latest, edits - 1) < edits ? latest : own;
}

function contentsOf(input: unknown): AnyCollection | undefined {
  const contents = isSnapshot(input) ? input : (input as Partial<Rows> | undefined)?.entries;
  return isSnapshot(contents) ? contents : undefined;
}
