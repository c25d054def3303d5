import { allocate, chunk, importRange, NOTHING } from '../nodes/arrays';
import { BITS, MASK, WIDTH } from '../nodes/branching';
import { drain, type PagedArray } from '../nodes/paged-array';
import { concat } from './edit';
import { branchOf, type Node } from './node';

/** A dense tree over leaves that are all full but for the last. */
function fromLeaves<T>(level: Node<T>[]): Node<T> {
  while (level.length > 1) level = chunk(level).map(branchOf);
  return level[0] ?? NOTHING;
}

/** A dense tree that takes the elements out of a paged array. O(n). */
export function fromPages<T>(array: PagedArray<T>): Node<T> {
  if (array.pages.length !== 1) return fromLeaves(drain(array));
  const leaf = array.pages[0].slice(0, array.length);
  array.length = 0;
  array.pages = array.open = NOTHING;
  return leaf;
}

/** A dense tree with a copy of the array's elements. O(n). */
export function fromArray<T>(items: readonly T[]): Node<T> {
  if (items.length > WIDTH) return fromLeaves(chunk(items));
  return items.length > 0 ? importRange(items, 0, items.length) : NOTHING;
}

/** A dense tree of one value. O(log n) nodes, as it is built by doubling and the halves are the same node. */
export function repeat<T>(value: T, count: number): Node<T> {
  let tree: Node<T> = allocate<T>(count & MASK).fill(value);
  let block: Node<T> = allocate<T>(WIDTH).fill(value);
  for (let blocks = count >> BITS; blocks > 0; blocks >>= 1) {
    if (blocks & 1) tree = concat(block, tree);
    if (blocks > 1) block = concat(block, block);
  }
  return tree;
}
