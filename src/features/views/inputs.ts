// What `with` needs: telling whether its input has changed, and keeping its result when new stages give the same.
import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';
import { isDraft } from '../../support/is-draft';
import { isPlainObject } from '../../support/plain-object';
import { keepSame } from '../../changes/same-contents';
import { mapping } from './filter-and-map';
import { type Frame, groupsOf, type Node, StageNode } from './graph';
import { isGroup } from './inside';
import type { Last } from './stage';

/** Gives the node that `choose` makes of an input, and the same node for as long as the input is the same. */
export class ChoiceNode extends StageNode<unknown, Node> {
  constructor(input: Node, choose: (input: unknown) => Node) {
    super([input], (_, __, frame) => choose(frame.get(input)));
  }

  protected override inputIn(): undefined {
    return undefined;
  }

  protected override alsoIn(frame: Frame): unknown[] {
    return partsOf(frame.get(this.parents[0]));
  }

  protected override isSame(a: readonly unknown[], b: readonly unknown[]): boolean {
    return sameParts(a, b);
  }
}

/** Gives the value of whichever node is chosen. That is most likely made from `base`. */
export const chosenNode = (chosen: Node<Node>, base: Node): Node => ({
  parents: [chosen, base],
  groups: groupsOf([chosen, base]),
  chosen,
  evaluate: (frame) => frame.get(frame.get(chosen)),
});

/**
 * What an input is compared by. A selector of several inputs makes a new object or array on every call, so those count by
 * their fields. A draft changes in place and is then revoked, so an input with one has a part that matches nothing.
 */
export function partsOf(input: unknown): unknown[] {
  if (isDraft(input)) return [{}];
  const parts =
    isPlainObject(input) || Array.isArray(input)
      ? [Array.isArray(input), ...Object.entries<unknown>(input).flat()]
      : [undefined, input];
  return parts.some(isDraft) ? [{}] : parts;
}

export function sameParts(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((part, i) => isSame(part, b[i]));
}

/** Collections and Dates are often made anew too, and so count by their contents. */
const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) ||
  (isSnapshot(a) && isSnapshot(b)
    ? keepSame(a, b) === a
    : a instanceof Date && b instanceof Date && +a === +b);

/** The stage that gives its last result again, or its last groups, wherever the new ones have the same contents. */
export function keepResult(result: unknown, last: Last<unknown, unknown> | undefined): unknown {
  if (!last || !isSnapshot(result) || !isSnapshot(last.output)) return result;
  const { input, output } = last;
  if (!isMap(result) || !isMap(input) || !isMap(output) || !holdsGroups(result) || !holdsGroups(output))
    return keepSame(output, result);
  const keepGroups = mapping((group, key) => {
    const old = output.get(key);
    return isGroup(group) && isGroup(old) ? keepSame(old, group) : group;
  });
  const shape = 'map';
  return keepGroups(
    { entries: result, shape },
    { input: { entries: input, shape }, output: { entries: output, shape } },
  ).entries;
}

function holdsGroups(map: AnyCollection): boolean {
  const [first] = map as Iterable<unknown[]>;
  return isGroup(first?.[1]);
}
