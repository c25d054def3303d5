import { Buckets } from './buckets';

/**
 * Integer scratch space for bulk builds, where allocating a typed array is a large share of the work.
 * It holds hashes and indices, never a user's value, and at most 512 kB. Arrays come back with old contents.
 */
export const scratch = /* @__PURE__ */ new Buckets((length) => new Int32Array(length), 0x10000, 1);
