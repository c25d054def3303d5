// The stages inside the groups of a `groupBy`. Each group keeps the runs of its own frame: see Note [The graph].
import { deltaOf, followMapping } from '../../changes/delta';
import { type AnyCollection, type AnyMap, isSnapshot } from '../../collections/base/protocol';
import { areSame, type Frame, type Node, nodeOf, partNode, type Run, stageNode } from './graph';
import { type Callback, keepEntries } from './stage';

interface EachGroup {
  /** What the user sees. */
  readonly results: AnyMap;
  /** The result and the runs of each group. */
  readonly evaluations: AnyMap;
}

type Evaluation = readonly [result: unknown, runs: Run[]];

const RESULTS = /* @__PURE__ */ new WeakSet<object>();

/** Whether a view made `value` for a group, and so may swap it for one with the same contents. */
export const isGroup = (value: unknown): value is AnyCollection => RESULTS.has(value as object);

/** The entries of whichever group is being evaluated. */
export class GroupNode implements Node<AnyMap> {
  readonly parents = [];
  readonly groups = [this];

  evaluate(): never {
    throw new TypeError(
      'groupBy: the view of a group cannot be called. Add stages to it, or pass it to join or with as it is',
    );
  }
}

/** Evaluates `inner` with `group` standing for each of `groups` in turn. */
export function insideNode(groups: Node<AnyMap>, group: GroupNode, inner: Node): Node {
  const all = nodeOf([groups, inner], (frame) => [frame.get(groups), ...readOutside(inner, frame)] as const);
  const inputs = { ...all, groups: all.groups.filter((each) => each !== group) };
  const each = stageNode(inputs, ([input, ...outside], last, frame): EachGroup => {
    const old = last?.output;
    function evaluate(entries: unknown, key: unknown): Evaluation {
      const within = frame.enter(group, entries, (old?.evaluations.get(key) as Evaluation | undefined)?.[1]);
      const result = within.get(inner);
      if (isSnapshot(result)) RESULTS.add(result);
      return [result, within.runs.slice()];
    }

    const delta = last && areSame(last.inputs.slice(1), outside) ? deltaOf(last.inputs[0], input) : undefined;
    const mapGroups = (before: AnyMap | undefined, map: Callback): AnyMap =>
      delta ? followMapping(before!, delta, map) : input.map(map);
    const evaluations = mapGroups(old?.evaluations, evaluate);
    const results = mapGroups(old?.results, (_, key) => (evaluations.get(key) as Evaluation)[0]);
    return { results: keepEntries(old?.results, results, delta), evaluations };
  });
  return partNode(each, ({ results }) => results);
}

/** All that the stages read from outside their group. While that is the same, only edited groups need a look. */
function readOutside(inner: Node, frame: Frame): unknown[] {
  const isOutside = ({ groups }: Node): boolean => groups.every((group) => frame.isIn(group));
  const values: unknown[] = [];
  const nodes = new Set([inner]);
  for (const node of nodes) {
    if (isOutside(node)) values.push(frame.get(node));
    else {
      for (const parent of node.parents) nodes.add(parent);
      // Where each group chooses its own stages, they might read anything, so no two calls are alike.
      if (node.chosen && isOutside(node.chosen)) nodes.add(frame.get(node.chosen));
      else if (node.chosen) values.push({});
    }
  }
  return values;
}
