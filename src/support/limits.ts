/** The most elements in a collection: 2^31 - 1, so that every index suits the bitwise operators. */
export const MAX_SIZE = 0x7fffffff;

/** The most room that a builder reserves on request: 2^26. */
export const MAX_CAPACITY = 0x4000000;

/** The deepest nesting that a deep conversion follows. */
export const MAX_DEPTH = 1000;

/** The deepest nesting that is followed by recursion, which leaves the stack to the caller. */
export const MAX_RECURSION = 50;

/** For a walk that is about to enter a value under `depth` others. */
export function refuseDepth(method: string, depth: number): void {
  if (depth >= MAX_DEPTH)
    throw new RangeError(
      `${method}: the values contain a cycle, or are nested deeper than ${MAX_DEPTH} levels`,
    );
}
