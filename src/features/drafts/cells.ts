// A row of cells, one for each element of a draft List: see Note [Cells]. It is a persistent AVL tree that counts.
//
// Cells lie in pages of 30, so that a set of them is one small integer. A leaf is such a set: a page and a mask. Cutting
// or filtering a row makes new leaves on the same pages, which is how two rows come to share a cell.
//
//   page       [ · T · · · ]       A draft has been taken from the second cell.
//   source       1 1 1 1 1
//   filtered     0 1 0 1 0         Both leaves find T there, and whatever either of them lends later.
//
// A new row is a single unopened node, whatever its size. Opening a node gives it two unopened halves or makes it a
// page, in place, so every row that has the node sees that. Nothing else about a node's shape ever changes.
import type { Lender } from './collection-tracker';
import type { Tracker } from './tracker';
import { Watched } from './watched';

const PAGE_SIZE = 30;

export class Cells extends Watched {
  readonly size: number;
  readonly height: number;
  /** Whose values these cells stand for. Absent for values that were put in, which have their trackers from the start. */
  readonly lender: Lender | undefined;
  left: Cells | undefined = undefined;
  right: Cells | undefined = undefined;
  /** In a leaf. A page is a leaf too, with all of its own cells. */
  page: Cells | undefined = undefined;
  mask = 0;
  /** In a page, once any of its cells is filled. */
  trackers: (Tracker | undefined)[] | undefined = undefined;

  constructor(size: number, height: number, isDirty: boolean, lender?: Lender) {
    super(isDirty);
    this.size = size;
    this.height = height;
    this.lender = lender;
  }
}

export const emptyCells = (size: number, lender?: Lender): Cells =>
  new Cells(size, size > PAGE_SIZE ? 32 - Math.clz32((size - 1) / PAGE_SIZE) : 0, false, lender);

const NONE = /* @__PURE__ */ emptyCells(0);

function open(node: Cells): Cells {
  const { size, lender } = node;
  if (node.page || node.left) return node;
  if (node.height === 0) {
    node.page = node;
    node.mask = (1 << size) - 1;
  } else {
    const half = PAGE_SIZE * Math.ceil(size / PAGE_SIZE / 2);
    (node.left = emptyCells(half, lender)).heldBy(node);
    (node.right = emptyCells(size - half, lender)).heldBy(node);
  }
  return node;
}

/** The leaf that has `index`, and the index at which it starts. Unless this `opens` nodes, it may end at an unopened one. */
export function locate(node: Cells, index: number, opens: boolean): [node: Cells, start: number] {
  let start = 0;
  for (let left; (left = (opens ? open(node) : node).left);) {
    if (index < start + left.size) node = left;
    else [start, node] = [start + left.size, node.right!];
  }
  return [node, start];
}

function withoutFirst(mask: number, count: number): number {
  for (; count > 0 && mask; count--) mask &= mask - 1;
  return mask;
}

const lowestBit = (mask: number): number => 31 - Math.clz32(mask & -mask);

/** Where in its page a leaf's cell is. */
export const offsetOf = (leaf: Cells, index: number): number => lowestBit(withoutFirst(leaf.mask, index));

/** Some of the cells of an open leaf. */
function part({ page }: Cells, mask: number, size: number): Cells {
  const leaf = new Cells(size, 0, true, page!.lender);
  leaf.page = page;
  leaf.mask = mask;
  return leaf;
}

function branch(left: Cells, right: Cells): Cells {
  const node = new Cells(left.size + right.size, Math.max(left.height, right.height) + 1, true);
  node.left = left;
  node.right = right;
  return node;
}

/** A branch over two nodes whose heights differ by at most 2, rotated if they do. */
function balanced(a: Cells, b: Cells): Cells {
  const lean = a.height - b.height;
  if (Math.abs(lean) < 2) return branch(a, b);
  const { left, right } = open(lean > 0 ? a : b) as Required<Cells> as { left: Cells; right: Cells };
  const [inner, outer] = lean > 0 ? [right, left] : [left, right];
  if (inner.height <= outer.height)
    return lean > 0 ? branch(left, branch(right, b)) : branch(branch(a, left), right);
  return branch(branch(lean > 0 ? outer : a, open(inner).left!), branch(inner.right!, lean > 0 ? b : outer));
}

/** O(log n). */
export function join(a: Cells, b: Cells): Cells {
  if (!a.size || !b.size) return a.size ? a : b;
  if (a.height > b.height + 1) return balanced(open(a).left!, join(a.right!, b));
  return b.height > a.height + 1 ? balanced(join(a, open(b).left!), b.right!) : branch(a, b);
}

/** The cells from `from` up to `to`, which may lie beyond the ends. O(log n). */
export function slice(node: Cells, from: number, to: number): Cells {
  const size = Math.min(to, node.size) - Math.max(from, 0);
  if (size <= 0 || size === node.size) return size > 0 ? node : NONE;
  const { left, right, mask } = open(node);
  return left
    ? join(slice(left, from, to), slice(right!, from - left.size, to - left.size))
    : part(node, withoutFirst(mask, from) - withoutFirst(mask, to), size);
}

/** The cells for which `kept` has a 1. O(n). */
export function filter(node: Cells, kept: Uint8Array, index = 0): Cells {
  const { left, right } = open(node);
  if (left) return join(filter(left, kept, index), filter(right!, kept, index + left.size));
  let mask = 0;
  let size = 0;
  for (let rest = node.mask; rest; rest &= rest - 1) {
    mask |= rest & -rest & -kept[index];
    size += kept[index++];
  }
  return size === node.size ? node : part(node, mask, size);
}

/** The cells at the indices in `order`. O(n log n). */
export function reorder(node: Cells, order: readonly number[], from = 0, to = order.length): Cells {
  if (to - from < 2) return to > from ? slice(node, order[from], order[from] + 1) : NONE;
  const middle = (from + to) >>> 1;
  return join(reorder(node, order, from, middle), reorder(node, order, middle, to));
}

/**
 * Visits the filled cells in the leaves that have been dirty since the pass numbered `since`. Given a `time`, it also
 * cleans the nodes on the way: see Note [Dirty parts].
 */
export function forEachChanged(
  node: Cells,
  since: number,
  time: number,
  visit: (tracker: Tracker, index: number, holder: Watched) => void,
  index = 0,
): void {
  if (!node.isDirty && node.cleanedAt <= since) return;
  const { left, right, page } = node;
  if (time) {
    node.clean(time);
    page?.clean(time);
    for (const child of left ? [left, right] : [page]) if (child !== node) child?.heldBy(node);
  }
  if (left) {
    forEachChanged(left, since, time, visit, index);
    forEachChanged(right!, since, time, visit, index + left.size);
  } else if (page?.trackers) {
    for (let rest = node.mask; rest; rest &= rest - 1, index++) {
      const tracker = page.trackers[lowestBit(rest)];
      if (tracker) visit(tracker, index, page);
    }
  }
}
