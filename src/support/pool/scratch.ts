/** The longest array that is kept, which is 2 MB. */
const MAX_KEPT = 0x80000;

let spare: Int32Array | undefined;

/**
 * Integer scratch space for bulk builds, where fresh memory is a large share of the cost. It holds hashes and indices,
 * never a user's value. One array is kept, and it comes back with its old contents and perhaps longer than was asked for.
 */
export const scratch = {
  take(minLength: number): Int32Array {
    const array = spare;
    if (!array || array.length < minLength) return new Int32Array(minLength);
    spare = undefined;
    return array;
  },

  give(array: Int32Array): void {
    if (array.length <= MAX_KEPT && !(spare && spare.length > array.length)) spare = array;
  },
};
