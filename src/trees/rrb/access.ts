import { decode, searchStarts, slotAt, startOf } from '../counted/node';
import { BITS } from '../nodes/branching';
import { type Branch, isLeaf, type Node, shiftOf, withChildren } from './node';

/** The element at an index that is in range. O(log n). */
export function elementAt<T>(node: Node<T>, index: number): T {
  // Counting the levels is quicker than asking each node what it is.
  for (let shift = shiftOf(node); shift > 0; shift -= BITS) {
    // `slotAt` and `startOf`, spelled out: those also serve the B+ tree, which makes them slower.
    const branch = node as Branch<T>;
    const { starts, gap } = branch;
    let slot: number;
    if (starts === undefined) {
      slot = (index + gap) >> shift;
      if (slot > 0) index += gap - (slot << shift);
    } else {
      slot = searchStarts(branch, index);
      index -= decode(starts[slot], branch.length);
    }
    node = branch.children[slot];
  }
  return (node as T[])[index];
}

/** The leaf in which position `index` lies. O(log n). */
export function leafAt<T>(node: Node<T>, index: number): T[] {
  while (!isLeaf(node)) {
    const slot = slotAt(node, index);
    index -= startOf(node, slot);
    node = node.children[slot];
  }
  return node;
}

/**
 * Sets the element at an index that is in range. O(log n). `shared` has the same shape as `node`: see
 * Note [Ownership]. Gives `node` back if the value was there already, or was written in place.
 */
export function assign<T>(node: Node<T>, shared: Node<T>, index: number, value: T): Node<T> {
  if (isLeaf(node)) {
    if (Object.is(node[index], value)) return node;
    const leaf = node === shared ? node.slice() : node;
    leaf[index] = value;
    return leaf;
  }
  const slot = slotAt(node, index);
  const child = node.children[slot];
  const changed = assign(child, (shared as Branch<T>).children[slot], index - startOf(node, slot), value);
  if (changed === child) return node;
  const branch = node === shared ? withChildren(node, node.children.slice()) : node;
  branch.children[slot] = changed;
  return branch;
}
