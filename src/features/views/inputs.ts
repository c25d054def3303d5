// What `with` needs: telling whether its input has changed, and keeping its result when new stages give the same.
import { keepSame } from '../../changes/same-contents';
import { type AnyMap, isMap, isSnapshot } from '../../collections/base/protocol';
import { isDraft } from '../../support/drafts';
import { isPlainObject } from '../../support/values';
import { mapped } from './filter-and-map';
import { type Node, nodeOf, partNode, type Run, stageNode, tupleNode } from './graph';
import { isGroup } from './inside';

export type Parts = readonly unknown[];

/** Gives the value of the node that `choose` makes of an input, most likely from `base`. It chooses when the input changes. */
export function choiceNode(base: Node, input: Node, choose: (input: unknown) => Node): Node {
  const chosen = stageNode<Parts, Node>(
    partsNode(input),
    (_, __, frame) => choose(frame.get(input)),
    sameParts,
  );
  const value = nodeOf([base, chosen], (frame) => frame.get(frame.get(chosen)));
  return stageNode(tupleNode<[unknown]>({ ...value, chosen }), keepResult);
}

/** The parts of a node's value. All who ask get one node, so a call reads the value only once. */
export const partsNode = (node: Node): Node<Parts> => (node.parts ??= partNode(node, partsOf));

/**
 * What an input is compared by. A selector of several inputs makes a new object or array on every call, so those count by
 * their fields. A draft changes in place and is then revoked, so an input with one has a part that matches nothing.
 */
function partsOf(input: unknown): Parts {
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
const FROZEN = /* @__PURE__ */ new WeakMap<object, Parts>();

export const sameParts = (a: Parts, b: Parts): boolean =>
  a === b || (a.length === b.length && a.every((part, i) => isSame(part, b[i])));

/** Collections and Dates are often made anew too, and so count by their contents. */
const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, sameAs(a, b)) || (a instanceof Date && b instanceof Date && +a === +b);

/** `earlier` if both are collections with the same contents, and otherwise `value`. */
export const sameAs = (earlier: unknown, value: unknown): unknown =>
  earlier !== value && isSnapshot(earlier) && isSnapshot(value) ? keepSame(earlier, value) : value;

/** The stage that gives its last result again, or its last groups, wherever the new ones have the same contents. */
function keepResult([result]: [unknown], last: Run<[unknown]> | undefined): unknown {
  const [input, output] = [last?.inputs[0], last?.output];
  if (!holdsGroups(result) || !isMap(input) || !holdsGroups(output)) return sameAs(output, result);
  const keepGroup = (group: unknown, key: unknown): unknown => {
    const old = output.get(key);
    return isGroup(group) && isGroup(old) ? keepSame(old, group) : group;
  };
  return mapped(result, { input, output }, keepGroup, 'map');
}

function holdsGroups(value: unknown): value is AnyMap {
  const [first] = isMap(value) ? value : [];
  return isGroup(first?.[1]);
}
