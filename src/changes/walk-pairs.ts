import { refuseDepth } from '../support/limits';

/** Two values, or three for a merge. */
export type Sides = readonly unknown[];

/** Combines containers. Where it would recurse, it yields a child of each and the key to them, and is given the result. */
export type Combining<Result = unknown> = Generator<[children: Sides, key: unknown], Result, unknown>;

/**
 * Runs `combine` on values side by side, with a stack of its own. `path` has the keys from the roots to the values that
 * are being combined, so copy it to keep it. Values that keep meeting are combined only twice, and so parts that
 * are referred to many times cost little more than the others.
 * @param findings What `combine` adds to as it goes. Values that added to it are combined wherever they meet.
 */
export function walkPairs(
  method: string,
  roots: Sides,
  combine: (sides: Sides, path: readonly unknown[]) => Combining,
  findings: readonly unknown[] = [],
): unknown {
  type Results = Map<unknown, unknown>;
  const results: Results = new Map();
  const met = new Set<unknown>();
  const path: unknown[] = [];
  const open: [sides: Sides, steps: Combining, found: number][] = [[roots, combine(roots, path), 0]];
  let result: unknown;
  while (open.length > 0) {
    const [sides, steps, found] = open[open.length - 1];
    const step = steps.next(result);
    if (step.done) {
      result = step.value;
      // Most values are met once, so the first time costs only a mark.
      if (met.size === met.add(sides[0]).size && found === findings.length) {
        const level = sides.reduce(
          (map: Results, side) => (map.get(side) ?? map.set(side, new Map()).get(side)) as Results,
          results,
        );
        level.set(results, result);
      }
      open.pop();
      path.pop();
    } else {
      const [children, key] = step.value;
      const known = children.reduce(
        (map: Results | undefined, child) => map?.get(child) as Results | undefined,
        results,
      );
      result = known?.get(results);
      if (known) continue;
      refuseDepth(method, path.push(key));
      open.push([children, combine(children, path), findings.length]);
    }
  }
  return result;
}
