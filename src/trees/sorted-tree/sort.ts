import { compareKeys, type KeyOrder } from '../../equality/key-order';
import { Run } from './build';
import { isUpTo } from './search';

/**
 * The entries in order. Equal keys become one entry, with the first key and the last value.
 * O(n) if they are in order already, and otherwise O(n log n).
 */
export function sortedRun(keys: readonly unknown[], values: readonly unknown[], order: KeyOrder): Run {
  let inOrder = 1;
  while (inOrder < keys.length && !isUpTo(keys[inOrder], keys[inOrder - 1], order)) inOrder++;
  const run = new Run();
  if (inOrder >= keys.length) {
    for (let i = 0; i < keys.length; i++) run.push(keys[i], values[i]);
    return run;
  }
  const sources = sortPositions(keys, order);
  for (let i = 0; i < sources.length; i++) {
    const source = sources[i];
    const isRepeat = i > 0 && compareKeys(keys[sources[i - 1]], keys[source], order) === 0;
    if (isRepeat) run.values.set(run.values.length - 1, values[source]);
    else run.push(keys[source], values[source]);
  }
  return run;
}

/** The positions of `keys` in a stable order. It is a merge sort of our own, as the engine's cannot inline a comparison. */
export function sortPositions(keys: readonly unknown[], order: KeyOrder): number[] {
  const count = keys.length;
  let from = keys.map((_, i) => i);
  let to = from.slice();
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      // Destructuring an array here can make the whole sort several times as slow in Safari's engine.
      let left = start;
      let right = middle;
      let next = start;
      while (left < middle && right < end)
        to[next++] = isUpTo(keys[from[left]], keys[from[right]], order) ? from[left++] : from[right++];
      while (left < middle) to[next++] = from[left++];
      while (right < end) to[next++] = from[right++];
    }
    const merged = to;
    to = from;
    from = merged;
  }
  return from;
}
