import type { AnyMap, AnySequence } from '../../collections/base/protocol';
import { type Counted, type CountedBranch, type CountedNode, shiftOf } from '../../trees/counted/node';
import { align, type Gap } from './align';

/** Neighbouring nodes of one height, and the position at which the first starts. */
export interface Row<Node> {
  readonly start: number;
  readonly nodes: readonly Node[];
}

/**
 * Visits, from left to right, the stretches of leaves in which two counted trees differ. It lines up one level by
 * node identity, and opens only the nodes that do not match. A shared subtree is thus never entered, even
 * when an edit before it has shifted its position.
 */
export function forEachUnshared<Leaf extends Counted>(
  before: AnySequence | AnyMap,
  after: AnySequence | AnyMap,
  visit: (before: Row<Leaf>, after: Row<Leaf>) => void,
): void {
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

  function compare(a: Level, b: Level): void {
    if (height(a) > height(b)) return compare(open(a), b);
    if (height(a) < height(b)) return compare(a, open(b));
    const cutA = cutter(a);
    const cutB = cutter(b);
    for (const [aStart, aEnd, bStart, bEnd] of evenOut(a.nodes, b.nodes, align(a.nodes, b.nodes))) {
      if (height(a) > 0) compare(open(cutA(aStart, aEnd)), open(cutB(bStart, bEnd)));
      else visit(cutA(aStart, aEnd) as Row<Leaf>, cutB(bStart, bEnd) as Row<Leaf>);
    }
  }

  const top = (root: unknown): Level => ({ start: 0, nodes: [root as CountedNode<Leaf>] });
  compare(top(before._tree()), top(after._tree()));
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

/** `flatMap`, at a fraction of the built-in's cost. */
export function flatten<Node, Item>(
  nodes: readonly Node[],
  itemsOf: (node: Node) => readonly Item[],
): Item[] {
  const items: Item[] = [];
  for (const node of nodes) for (const item of itemsOf(node)) items.push(item);
  return items;
}
