import { MAX_DEPTH } from '../../support/limits';

/** Combines two containers. It yields a pair of their parts where it would recurse, and is given the result. */
export type Combining = Generator<[left: unknown, right: unknown], unknown, unknown>;

/**
 * Runs `combine` on two values side by side, with a stack of its own. A pair that is met again is not combined
 * again, so parts that are referred to many times cost no more than the others.
 */
export function walkPairs(
  method: string,
  roots: [left: unknown, right: unknown],
  combine: (left: unknown, right: unknown) => Combining,
): unknown {
  const results = new Map<unknown, Map<unknown, unknown>>();
  const frameOf = ([left, right]: [unknown, unknown]) => ({ left, right, steps: combine(left, right) });
  const open = [frameOf(roots)];
  let result: unknown;
  while (open.length > 0) {
    const { left, right, steps } = open.at(-1)!;
    const step = steps.next(result);
    if (step.done) {
      result = step.value;
      results.set(right, (results.get(right) ?? new Map<unknown, unknown>()).set(left, result));
      open.pop();
    } else {
      result = results.get(step.value[1])?.get(step.value[0]);
      if (result === undefined && open.push(frameOf(step.value)) > MAX_DEPTH) {
        throw new RangeError(
          `${method}: the values contain a cycle, or are nested deeper than ${MAX_DEPTH} levels`,
        );
      }
    }
  }
  return result;
}
