/** The first index below `size` that fails a test which all the earlier ones pass. O(log size). */
export function firstFailing(size: number, passes: (index: number) => unknown): number {
  let low = 0;
  for (let high = size; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
