import { Buckets } from './buckets';

/**
 * Integer scratch space for bulk builds, where fresh memory is a large share of the cost. It holds hashes
 * and indices, never a user's value, and at most 2 MB. Arrays come back with their old contents.
 */
export const scratch = /* @__PURE__ */ new Buckets<Int32Array>(
  (length) => new Int32Array(length),
  0x40000,
  1,
);
