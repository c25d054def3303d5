import { MAX_DEPTH } from '../support/limits';

/** Combines two containers. Where it would recurse, it yields two of their children and the key to them, and is given the result. */
export type Combining = Generator<[left: unknown, right: unknown, key: unknown], unknown, unknown>;

/**
 * Runs `combine` on two values side by side, with a stack of its own. `path` has the keys from the roots to the pair
 * that is running, so copy it to keep it. A pair that is met again is not combined again, and so parts that are referred
 * to many times cost no more than the others.
 */
export function walkPairs(
  method: string,
  left: unknown,
  right: unknown,
  combine: (left: unknown, right: unknown, path: readonly unknown[]) => Combining,
): unknown {
  const results = new Map<unknown, Map<unknown, unknown>>();
  const path: unknown[] = [];
  const open: [left: unknown, right: unknown, steps: Combining][] = [
    [left, right, combine(left, right, path)],
  ];
  let result: unknown;
  while (open.length > 0) {
    const [left, right, steps] = open.at(-1)!;
    const { done, value } = steps.next(result);
    if (done) {
      results.set(right, (results.get(right) ?? new Map<unknown, unknown>()).set(left, (result = value)));
      open.pop();
      path.pop();
    } else {
      const [left, right, key] = value;
      if ((result = results.get(right)?.get(left)) !== undefined) continue;
      if (path.push(key) === MAX_DEPTH)
        throw new RangeError(
          `${method}: the values contain a cycle, or are nested deeper than ${MAX_DEPTH} levels`,
        );
      open.push([left, right, combine(left, right, path)]);
    }
  }
  return result;
}
