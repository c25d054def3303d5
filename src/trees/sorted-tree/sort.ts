import { compareKeys, type KeyOrder } from '../../equality/key-order';
import type { EntryNode } from '../btree/node';
import { chunk } from '../nodes/arrays';
import { sortedLeaf, treeOver } from './node';
import { isUpTo } from './search';

/**
 * The tree of one entry or more. Equal keys become one entry, with the first key and the last value.
 * O(n) if they are in order already, and otherwise O(n log n).
 */
export function sortedTree(keys: readonly unknown[], values: readonly unknown[], order: KeyOrder): EntryNode {
  let inOrder = 1;
  while (inOrder < keys.length && !isUpTo(keys[inOrder], keys[inOrder - 1], order)) inOrder++;
  if (inOrder >= keys.length) return treeOf(keys, values);
  const sortedKeys: unknown[] = [];
  const sortedValues: unknown[] = [];
  for (const source of sortPositions(keys, order)) {
    const count = sortedKeys.length;
    if (count === 0 || compareKeys(sortedKeys[count - 1], keys[source], order) !== 0)
      sortedKeys.push(keys[source]);
    sortedValues[sortedKeys.length - 1] = values[source];
  }
  return treeOf(sortedKeys, sortedValues);
}

function treeOf(keys: readonly unknown[], values: readonly unknown[]): EntryNode {
  const pages = chunk(values);
  return treeOver(chunk(keys).map((page, i) => sortedLeaf(page, pages[i])));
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
