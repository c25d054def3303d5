import { describe, isObject, wrongArgument } from '../../support/arguments';
import { isSnapshot } from '../../collections/base/protocol';
import { isHistory } from '../history/is-history';
import { MAX_DEPTH } from '../../support/limits';
import { isPlainData } from '../../support/plain-object';

/** The children of a container, and how to make its counterpart from theirs. */
export type Conversion = [children: unknown[], build: (converted: unknown[]) => unknown];

/** A conversion for each kind of container. Kinds that are left out stay as they are. */
export type Rules = Record<string, ((container: never) => Conversion) | undefined>;

/** A container that has been met. Its height is 0 for as long as its children are being converted. */
interface Met {
  height: number;
  result?: unknown;
}

/**
 * Rebuilds `root` from the bottom up, without recursion. A container that is reached twice is converted once, so
 * the cost is linear in the distinct containers and the result shares what the source shared.
 */
export function convertDeep(method: string, root: unknown, rules: Rules): unknown {
  const seen = new Map<unknown, Met>();
  const frameOf = (met: Met, [children, build]: Conversion) => ({
    met,
    children,
    build,
    next: 0,
    tallest: 0,
  });
  const outer: ReturnType<typeof frameOf>[] = [];
  for (let frame = frameOf({ height: 0 }, [[root], ([result]) => result]); ;) {
    const { children, met } = frame;
    if (frame.next === children.length) {
      met.result = frame.build(children);
      met.height = frame.tallest + 1;
      if (outer.length === 0) return met.result;
      frame = outer.pop()!; // Which meets the same child again, now finished.
      continue;
    }
    const value = children[frame.next];
    let child = isObject(value) ? seen.get(value) : undefined;
    const rule = !child && isObject(value) && rules[containerKind(value)];
    if (child?.height === 0) throw new TypeError(`${method}: the value contains a cycle`);
    if ((child || rule) && outer.length + (child?.height ?? 1) > MAX_DEPTH) {
      throw new RangeError(`${method}: the value is nested deeper than ${MAX_DEPTH} levels`);
    }
    if (rule) {
      seen.set(value, (child = { height: 0 }));
      outer.push(frame);
      frame = frameOf(child, rule(value as never));
    } else {
      children[frame.next++] = child ? child.result : value;
      frame.tallest = Math.max(frame.tallest, child?.height ?? 0);
    }
  }
}

/** A collection's shape, `'history'`, `'array'`, `'object'`, or a tag such as `'[object Map]'`, which holds in every realm. */
function containerKind(value: object): string {
  if (Array.isArray(value)) return 'array';
  if (isPlainData(value)) return 'object';
  return isSnapshot(value) ? value._traits.shape : isHistory(value) ? 'history' : describe(value);
}

/** The choice made for one option. `items.map(toJS)` passes an index or a key where the options go, which makes none. */
export function readChoice<Choice>(
  method: string,
  options: unknown,
  name: string,
  choices: Choice[],
): Choice | undefined {
  const choice = isObject(options) ? (options as Record<string, Choice | undefined>)[name] : undefined;
  if (choice !== undefined && !choices.includes(choice)) {
    wrongArgument(method, name, choices.map(describe).join(' or '), choice);
  }
  return choice;
}

/**
 * The type of that choice. A conversion has one signature, whose options may be of any type, since the compiler
 * cannot infer the result of `items.map(toJS)` from overloads.
 */
export type Chosen<Options, Name, Default = undefined> = Name extends keyof Options
  ? Options[Name] extends infer Choice
    ? Choice extends undefined
      ? Default
      : Choice
    : never
  : Default;
