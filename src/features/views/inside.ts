// The stages inside the groups of a `groupBy`. Each group keeps the runs of its own frame: see Note [The graph].
import { deltaOf } from '../../changes/delta';
import { keepSame } from '../../changes/same-contents';
import { type AnyCollection, type AnyMap, isSnapshot } from '../../collections/base/protocol';
import { areSame, type Frame, groupsOf, type Node, type Run, StageNode } from './graph';
import type { Rows } from './rows';

export interface EachGroup {
  /** What the user sees. */
  readonly results: AnyMap;
  /** The runs of each group. */
  readonly runs: AnyMap;
}

const RESULTS = /* @__PURE__ */ new WeakSet<object>();

/** Whether a view made `value` for a group, and so may swap it for one with the same contents. */
export const isGroup = (value: unknown): value is AnyCollection => RESULTS.has(value as object);

/** Evaluates `inner` with `group` standing for the rows of each group in turn. */
export class InsideNode extends StageNode<AnyMap, EachGroup> {
  constructor(
    groups: Node<AnyMap>,
    group: Node<Rows>,
    private readonly inner: Node,
  ) {
    super([groups, inner], (input, last, frame, also) => {
      let runs = last?.output.runs ?? input.clear();
      function evaluate(rows: unknown, key: unknown): [result: unknown, runs: Run[]] {
        const within = frame.enter(group, rows as Rows, last?.output.runs.get(key) as Run[] | undefined);
        const result = within.get(inner);
        if (isSnapshot(result)) RESULTS.add(result);
        return [result, within.runs.slice()];
      }

      const delta = last && areSame(last.also, also) && deltaOf(last.input, input);
      if (!delta) {
        const both = input.map(evaluate);
        const side = (index: number): AnyMap => both.map((pair) => (pair as unknown[])[index]);
        return { results: keepSame(last?.output.results, side(0)), runs: side(1) };
      }
      let { results } = last.output;
      for (const { key } of delta.gone) [results, runs] = [results.remove(key), runs.remove(key)];
      for (const { key, value } of [...delta.changed, ...delta.come]) {
        const [result, ownRuns] = evaluate(value, key);
        [results, runs] = [results.set(key, result), runs.set(key, ownRuns)];
      }
      return { results, runs };
    });
    this.groups = groupsOf(this.parents).filter((each) => each !== group);
  }

  /** All that the stages read from outside their group. While that is the same, only edited groups need a look. */
  protected override alsoIn(frame: Frame): unknown[] {
    const values: unknown[] = [];
    const nodes = new Set([this.inner]);
    for (const node of nodes) {
      if (frame.reaches(node)) {
        values.push(frame.get(node));
        continue;
      }
      for (const parent of node.parents) nodes.add(parent);
      // Where each group chooses its own stages, they might read anything, so no two calls are alike.
      if (node.chosen && frame.reaches(node.chosen)) nodes.add(frame.get(node.chosen));
      else if (node.chosen) values.push({});
    }
    return values;
  }
}
