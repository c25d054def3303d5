import { shapeOf, type Traits } from '../../collections/base/protocol';
import { describe, wrongArgument } from '../../support/arguments';
import { isObject, isPlainData } from '../../support/values';
import { MAX_DEPTH } from '../../support/limits';
import { Recursion, WORTH_REMEMBERING } from '../../support/recursion';
import { isHistory } from '../history/is-history';

export type Convert = (value: unknown) => unknown;

/** Makes the counterpart of a container from what `convert` makes of its children. It has no effects. */
type Rule = (container: never, convert: Convert) => object;

/** A rule for each kind of container. Kinds that are left out stay as they are. */
export type Rules = Partial<Record<'array' | 'object' | 'history' | Traits['shape'] | 'Map' | 'Set', Rule>>;

/**
 * Rebuilds `root` from the bottom up. A container that is reached twice is converted once, so the cost is linear in the
 * distinct containers and the result shares what the source shared.
 */
export function convertDeep(method: string, root: unknown, rules: Rules): unknown {
  const recursion = new Recursion<Rule>(
    (container, rule) => {
      recursion.work += WORTH_REMEMBERING;
      return rule(container as never, convert);
    },
    (isCycle) => {
      throw isCycle
        ? new TypeError(`${method}: the value contains a cycle`)
        : new RangeError(`${method}: the value is nested deeper than ${MAX_DEPTH} levels`);
    },
  );
  const convert: Convert = (value) => {
    const rule = isObject(value) && ruleFor(value, rules);
    return rule ? recursion.visit(value, rule) : value;
  };
  return convert(root);
}

function ruleFor(value: object, rules: Rules): Rule | undefined {
  if (Array.isArray(value)) return rules.array;
  const shape = shapeOf(value);
  if (shape) return rules[shape];
  if (isPlainData(value)) return rules.object;
  // A tag holds in every realm.
  const tag = (value as Set<unknown>)[Symbol.toStringTag];
  return tag === 'Map' || tag === 'Set' ? rules[tag] : isHistory(value) ? rules.history : undefined;
}

/** Converts the elements of an array that is the caller's own. */
export function convertEach(items: unknown[], convert: Convert): unknown[] {
  for (let i = 0; i < items.length; i++) items[i] = convert(items[i]);
  return items;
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
