// Both functions give back, and so share, every subtree in which nothing changed.
import { allocate, copyRange, NOTHING } from '../support/arrays';
import { WIDTH } from '../support/branching';
import { fitTogether, fuse } from './balance';
import { asRoot, Branch, branchOf, isLeaf, type Node } from './node';

/** A tree of the same shape with each element mapped. O(n). */
export function map<T, U>(node: Node<T>, mapper: (value: T, index: number) => U, start = 0): Node<U> {
  let changed = false;
  if (isLeaf(node)) {
    const leaf = allocate<U>(node.length);
    for (let i = 0; i < node.length; i++) {
      const value = mapper(node[i], start + i);
      changed ||= !Object.is(value, node[i]);
      leaf[i] = value;
    }
    return changed ? leaf : (node as unknown as U[]);
  }
  const children = allocate<Node<U>>(node.children.length);
  for (let slot = 0; slot < children.length; slot++) {
    const child = node.children[slot];
    children[slot] = map(child, mapper, start);
    changed ||= children[slot] !== (child as unknown);
    start += child.length;
  }
  return changed ? new Branch(node.shift, node.length, node.starts, children) : (node as unknown as Node<U>);
}

/** The elements for which the test comes out as `wanted`. O(n). */
export function filter<T>(
  root: Node<T>,
  test: (value: T, index: number) => unknown,
  wanted: boolean,
): Node<T> {
  const kept = allocate<T>(Math.min(root.length, WIDTH));

  function filterLeaf(leaf: T[], start: number): T[] {
    let count = 0;
    for (let i = 0; i < leaf.length; i++) if (!test(leaf[i], start + i) !== wanted) kept[count++] = leaf[i];
    return count === leaf.length ? leaf : copyRange(kept, 0, count);
  }

  function filterNode(node: Node<T>, start: number): Node<T> {
    if (isLeaf(node)) return filterLeaf(node, start);
    const children = allocate<Node<T>>(node.children.length);
    let count = 0;
    let length = 0;
    for (const child of node.children) {
      const rest = filterNode(child, start);
      start += child.length;
      length += rest.length;
      if (rest.length === 0) continue;
      if (count > 0 && fitTogether(children[count - 1], rest))
        children[count - 1] = fuse(children[count - 1], rest);
      else children[count++] = rest;
    }
    return length === node.length ? node : count > 0 ? branchOf(copyRange(children, 0, count)) : NOTHING;
  }

  return asRoot(filterNode(root, 0));
}
