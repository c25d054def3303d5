import { type Counted, type CountedBranch, type CountedNode, shiftOf, startOf } from './node';
import { alignSoon, type Gap } from './align';

/** Neighbouring nodes of one height, and the position at which the first starts. */
export interface Row<Node> {
  readonly start: number;
  readonly nodes: readonly Node[];
}

/**
 * Visits, from left to right, the stretches of leaves in which two counted trees differ, and tells whether `visit`
 * ended that early. It lines up one level by node identity, and opens only the nodes that do not match. A shared subtree
 * is thus never entered, even when an edit before it has shifted its position.
 * @param byLeaf Whether neighbouring leaves may be visited one by one, which is quicker where that is possible.
 */
export function someUnshared<Leaf extends Counted>(
  before: unknown,
  after: unknown,
  visit: (before: Row<Leaf>, after: Row<Leaf>) => boolean,
  byLeaf = false,
): boolean {
  type Level = Row<CountedNode<Leaf>>;
  const height = (row: Level): number => (row.nodes.length > 0 ? shiftOf(row.nodes[0]) : 0);

  function open({ start, nodes }: Level): Level {
    return { start, nodes: flatten(nodes, (node) => (node as CountedBranch<Leaf>).children) };
  }

  /** Gives the parts of a row, which must be asked for in order. */
  function cutter({ start, nodes }: Level): (from: number, to: number) => Level {
    let passed = 0;
    return (from, to) => {
      while (passed < from) start += nodes[passed++].length;
      return { start, nodes: nodes.slice(from, to) };
    };
  }

  function compare(a: Level, b: Level): boolean {
    if (height(a) > height(b)) return compare(open(a), b);
    if (height(a) < height(b)) return compare(a, open(b));
    const cutA = cutter(a);
    const cutB = cutter(b);
    return evenOut(a.nodes, b.nodes, alignSoon(a.nodes, b.nodes)).some(([aStart, aEnd, bStart, bEnd]) =>
      descend(cutA(aStart, aEnd), cutB(bStart, bEnd)),
    );
  }

  /** Goes into two rows of one height that have no node in common. One of them may be empty. */
  function descend(a: Level, b: Level): boolean {
    if (height(a) + height(b) === 0) return visit(a as Row<Leaf>, b as Row<Leaf>);
    const [[left], [right]] = [a.nodes, b.nodes] as CountedBranch<Leaf>[][];
    if (a.nodes.length !== 1 || b.nodes.length !== 1) return compare(open(a), open(b));
    const descendAt = (slot: number): boolean =>
      descend(
        { start: a.start + startOf(left, slot), nodes: [left.children[slot]] },
        { start: b.start + startOf(right, slot), nodes: [right.children[slot]] },
      );
    // After one edit this is the way down. It reads no other child, each of which would be a cache miss.
    const slot = onlyDifference(left, right);
    if (slot >= 0) return descendAt(slot);
    // By Note [Size tables], branches that share their table have passed no element from one child to another.
    return byLeaf && left.starts && left.starts === right.starts
      ? left.children.some((child, i) => child !== right.children[i] && descendAt(i))
      : compare(open(a), open(b));
  }

  const top = (root: unknown): Level => ({ start: 0, nodes: [root as CountedNode<Leaf>] });
  return compare(top(before), top(after));
}

/** The one slot in which two branches have different children, or -1 if there is not exactly one. */
export function onlyDifference(
  { children: a }: CountedBranch<unknown>,
  { children: b }: CountedBranch<unknown>,
): number {
  let found = -1;
  if (a.length !== b.length) return -1;
  for (let slot = 0; slot < a.length; slot++) {
    if (a[slot] === b[slot]) continue;
    if (found >= 0) return -1;
    found = slot;
  }
  return found;
}

/**
 * A run of one repeated node, as in `List.repeat`, matches at many offsets. This slides each such run to
 * where the gaps before it add or remove the fewest elements.
 */
function evenOut(a: readonly Counted[], b: readonly Counted[], gaps: Gap[]): Gap[] {
  const total = (nodes: readonly Counted[], from: number, to: number): number =>
    nodes.slice(from, to).reduce((sum, node) => sum + node.length, 0);
  for (let i = 1, growth = 0; i < gaps.length; i++) {
    const gap = gaps[i - 1];
    const next = gaps[i];
    growth += total(b, gap[2], gap[3]) - total(a, gap[0], gap[1]);
    // The side that is short takes the first node of the run, which takes one from the next gap.
    const [nodes, start, end, sign] = growth > 0 ? [a, 0, 1, 1] : [b, 2, 3, -1];
    const node = nodes[gap[end]];
    while (
      2 * sign * growth > node.length &&
      next[start] < next[end] &&
      nodes.slice(gap[end], next[start] + 1).every((other) => other === node)
    ) {
      gap[end]++;
      next[start]++;
      growth -= sign * node.length;
    }
  }
  return gaps;
}

/** `flatMap`, at a fraction of the built-in's cost. The items of a single node are not copied. */
export function flatten<Node, Item>(
  nodes: readonly Node[],
  itemsOf: (node: Node) => readonly Item[],
): readonly Item[] {
  if (nodes.length === 1) return itemsOf(nodes[0]);
  const items: Item[] = [];
  for (const node of nodes) for (const item of itemsOf(node)) items.push(item);
  return items;
}
