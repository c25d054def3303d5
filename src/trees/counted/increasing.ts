import { firstFailing } from '../../support/first-failing';

/** The positions of a longest strictly increasing subsequence, skipping negative numbers. O(n log n). */
export function longestIncreasing(numbers: readonly number[]): number[] {
  // ends[n] is where the subsequence of length n + 1 with the least last number ends.
  const ends: number[] = [];
  const previous = numbers.map((number, position) => {
    if (number < 0) return -1;
    const isLonger = ends.length === 0 || numbers[ends.at(-1)!] < number;
    const low = isLonger ? ends.length : firstFailing(ends.length, (i) => numbers[ends[i]] < number);
    ends[low] = position;
    return low > 0 ? ends[low - 1] : -1;
  });
  for (let i = ends.length - 1; i > 0; i--) ends[i - 1] = previous[ends[i]];
  return ends;
}
