/** The longest array that is kept, which is 2 MB. */
const MAX_KEPT = 0x80000;

/**
 * Integer scratch space for bulk builds, where fresh memory is a large share of the cost. It holds hashes and indices,
 * never a user's value. One array is kept, and it comes back with its old contents and perhaps longer than was asked for.
 */
export const scratch = {
  spare: undefined as Int32Array | undefined,

  take(minLength: number): Int32Array {
    const { spare } = this;
    this.spare = undefined;
    return spare && spare.length >= minLength ? spare : new Int32Array(minLength);
  },

  give(array: Int32Array): void {
    if (array.length <= MAX_KEPT && array.length > (this.spare?.length ?? 0)) this.spare = array;
  },
};
