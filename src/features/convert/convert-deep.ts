import { describe, isObject } from '../../support/arguments';
import { isSnapshot } from '../../collections/base/protocol';
import { isHistory } from '../history/is-history';
import { MAX_DEPTH } from '../../support/limits';
import { isPlainObject } from '../../support/plain-object';

/** Converts one child of a container. */
export type Convert = (child: unknown) => unknown;

/** For each kind of container, how to make its counterpart. Kinds that are left out stay as they are. */
export type Rules = Record<string, ((container: never, convert: Convert) => unknown) | undefined>;

/**
 * Rebuilds `root` from the bottom up. A container that is reached twice is converted once, so the cost is
 * linear in the distinct containers and the result shares what the source shared.
 */
export function convertDeep(method: string, root: unknown, rules: Rules): unknown {
  // A height of 0 marks a container that is still being converted.
  const seen = new Map<unknown, { height: number; result?: unknown }>();
  let depth = 0;
  let tallestChild = 0;

  function convert(value: unknown): unknown {
    const rule = isObject(value) && rules[containerKind(value)];
    if (!rule) return value;
    let entry = seen.get(value);
    if (entry?.height === 0) throw new TypeError(`${method}: the value contains a cycle`);
    if (depth + (entry?.height ?? 1) > MAX_DEPTH) {
      throw new RangeError(`${method}: the value is nested deeper than ${MAX_DEPTH} levels`);
    }
    const tallestSibling = tallestChild;
    if (!entry) {
      seen.set(value, (entry = { height: 0 }));
      tallestChild = 0;
      depth++;
      entry.result = rule(value as never, convert);
      depth--;
      entry.height = tallestChild + 1;
    }
    tallestChild = Math.max(tallestSibling, entry.height);
    return entry.result;
  }

  return convert(root);
}

/** A collection's shape, `'history'`, `'array'`, `'object'`, or a tag such as `'[object Map]'`, which holds in every realm. */
function containerKind(value: object): string {
  if (Array.isArray(value)) return 'array';
  if (isPlainObject(value)) return 'object';
  return isSnapshot(value) ? value._traits.shape : isHistory(value) ? 'history' : describe(value);
}
