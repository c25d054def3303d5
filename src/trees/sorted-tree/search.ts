// Searching by key, which writes nothing: see Note [Search, then edit].
import { checkKey, compareKeys, type KeyOrder } from '../../equality/key-order';
import { type EntryNode, isLeaf } from '../btree/node';
import { startOf } from '../counted/node';

/** The value for `key`, or `missing`. O(log n). */
export function lookup(node: EntryNode, key: unknown, order: KeyOrder, missing: unknown): unknown {
  checkKey(key, order);
  while (!isLeaf(node)) node = node.children[countUpTo(node.labels, 1, key, order) - 1];
  const slot = countUpTo(node.keys, 0, key, order) - 1;
  return slot >= 0 && compareKeys(node.keys[slot], key, order) === 0 ? node.values[slot] : missing;
}

/** The position of `key`. If it is absent: `~position`, which is negative, for the position it would take. O(log n). */
export function search(node: EntryNode, key: unknown, order: KeyOrder): number {
  checkKey(key, order);
  let start = 0;
  while (!isLeaf(node)) {
    // A key that is below them all belongs in the first child too, so that child's key is never looked at.
    const slot = countUpTo(node.labels, 1, key, order) - 1;
    start += startOf(node, slot);
    node = node.children[slot];
  }
  const count = countUpTo(node.keys, 0, key, order);
  return count > 0 && compareKeys(node.keys[count - 1], key, order) === 0
    ? start + count - 1
    : ~(start + count);
}

/** How many of `keys` are not above `key`, given that the first `low` are not. */
function countUpTo(keys: readonly unknown[], low: number, key: unknown, order: KeyOrder): number {
  if (order === undefined && typeof key === 'number' && key === key) return countUpToNumber(keys, low, key);
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isUpTo(keys[middle], key, order)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same with no branch on the outcome, which a processor would guess wrongly half of the time. */
function countUpToNumber(keys: readonly unknown[], low: number, key: number): number {
  for (let left = keys.length - low; left > 0; left >>= 1) {
    const half = left >> 1;
    const stored = keys[low + half];
    const passes = typeof stored === 'number' ? +(stored <= key) : +isUpTo(stored, key, undefined);
    low += (left - half) & -passes;
  }
  return low;
}

/** Numbers and strings each have a `<=` of their own, which engines compile for that one type. */
export function isUpTo(stored: unknown, key: unknown, order: KeyOrder): boolean {
  if (order === undefined) {
    if (typeof key === 'number' && typeof stored === 'number') return stored <= key || key !== key;
    if (typeof key === 'string' && typeof stored === 'string') return stored <= key;
  }
  return compareKeys(stored, key, order) <= 0;
}
