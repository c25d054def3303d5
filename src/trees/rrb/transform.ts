// Both functions give back, and so share, every subtree in which nothing changed.
import { allocate, NOTHING } from '../nodes/arrays';
import { BITS, WIDTH } from '../nodes/branching';
import { fitTogether, fuse } from './balance';
import { asRoot, type Branch, branchOf, isLeaf, type Node, withChildren } from './node';

type Callback<T, R> = (value: T, index: number) => R;

/** A tree of the same shape with each element mapped. O(n). */
export function map<T>(node: Node<T>, mapper: Callback<T, unknown>, start: number): Node<unknown> {
  if (isLeaf(node)) return mapLeaf(node, mapper, start);
  let children: Node<unknown>[] = node.children;
  for (let slot = 0; slot < children.length; slot++) {
    const child = node.children[slot];
    const mapped = map(child, mapper, start);
    start += child.length;
    if (mapped === child) continue;
    if (children === node.children) children = children.slice();
    children[slot] = mapped;
  }
  return children === node.children ? node : withChildren(node, children);
}

function mapLeaf<T>(leaf: T[], mapper: Callback<T, unknown>, start: number): unknown[] {
  const { length } = leaf;
  const copy = allocate<unknown>(length);
  for (let i = 0; i < length; i++) copy[i] = mapper(leaf[i], start + i);
  for (let i = 0; i < length; i++) if (!Object.is(copy[i], leaf[i])) return copy;
  return leaf;
}

/** The elements for which the test comes out as `wanted`. O(n). */
export function filter<T>(root: Node<T>, test: Callback<T, unknown>, wanted: boolean): Node<T> {
  // The survivors of thinned leaves gather here, to come out as full leaves.
  const kept = allocate<T>(Math.min(root.length, WIDTH * WIDTH));

  function filterBranch({ children, shift }: Branch<T>, start: number): Node<T>[] {
    const rest: Node<T>[] = [];
    let count = 0;
    for (const child of children) {
      if (shift > BITS) {
        addSibling(rest, filterNode(child, start));
      } else {
        const before = count;
        count = sift(child as T[], start, test, wanted, kept, count);
        if (count - before === child.length) {
          addLeaves(rest, kept, before);
          addSibling(rest, child);
          count = 0;
        }
      }
      start += child.length;
    }
    addLeaves(rest, kept, count);
    return rest;
  }

  function filterNode(node: Node<T>, start: number): Node<T> {
    let rest: Node<T>;
    if (isLeaf(node)) {
      rest = kept.slice(0, sift(node, start, test, wanted, kept, 0));
    } else {
      const children = filterBranch(node, start);
      rest = children.length > 0 ? branchOf(children.slice()) : NOTHING;
    }
    return rest.length === node.length ? node : rest;
  }

  return asRoot(filterNode(root, 0));
}

/** Writes a leaf's survivors to `kept` from `count` on, and gives the new count. */
function sift<T>(
  leaf: T[],
  start: number,
  test: Callback<T, unknown>,
  wanted: boolean,
  kept: T[],
  count: number,
): number {
  for (let i = 0; i < leaf.length; i++) {
    const value = leaf[i];
    if (!test(value, start + i) !== wanted) kept[count++] = value;
  }
  return count;
}

function addLeaves<T>(siblings: Node<T>[], elements: T[], count: number): void {
  for (let i = 0; i < count; i += WIDTH) addSibling(siblings, elements.slice(i, Math.min(i + WIDTH, count)));
}

function addSibling<T>(siblings: Node<T>[], node: Node<T>): void {
  if (node.length === 0) return;
  siblings.push(
    siblings.length > 0 && fitTogether(siblings.at(-1)!, node) ? fuse(siblings.pop()!, node) : node,
  );
}
