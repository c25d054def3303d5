// What `with` needs: telling whether its input has changed, and keeping its result when new stages give the same.
import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';
import { isDraft } from '../../support/is-draft';
import { isPlainObject } from '../../support/plain-object';
import { keepSame } from '../../changes/same-contents';
import { mapping } from './filter-and-map';
import { type Frame, groupsOf, type Node, partNode, StageNode } from './graph';
import { isGroup } from './inside';
import type { Last } from './stage';

/** Gives the node that `choose` makes of an input, and the same node for as long as the input is the same. */
export class ChoiceNode extends StageNode<unknown, Node> {
  /** The parts of the input. */
  private readonly parts: Node<readonly unknown[]>;

  constructor(input: Node, choose: (input: unknown) => Node) {
    super([input], (_, __, frame) => choose(frame.get(input)));
    this.parts = partNode(input, partsOf);
  }

  protected override inputIn(): undefined {
    return undefined;
  }

  protected override alsoIn(frame: Frame): readonly unknown[] {
    return frame.get(this.parts);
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
export function partsOf(input: unknown): readonly unknown[] {
  if (isDraft(input)) return [{}];
  if (!isPlainObject(input) && !Array.isArray(input)) return [undefined, input];
  if (FROZEN.has(input)) return FROZEN.get(input)!;
  const parts: unknown[] = [Array.isArray(input)];
  for (const key of Object.keys(input)) parts.push(key, (input as Record<string, unknown>)[key]);
  if (parts.some(isDraft)) return [{}];
  if (Object.isFrozen(input)) FROZEN.set(input, parts);
  return parts;
}

/** A large input is most often a part of the state, which is frozen and so need be read only once. */
const FROZEN = /* @__PURE__ */ new WeakMap<object, readonly unknown[]>();

export function sameParts(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a === b || (a.length === b.length && a.every((part, i) => isSame(part, b[i])));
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
