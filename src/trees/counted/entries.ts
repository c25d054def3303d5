// What is the same for any counted tree whose leaves hold keys and values.
import { BaseIterator, ENTRIES, KEYS, type Yield } from '../../support/iterator';
import { allocate } from '../nodes/arrays';
import type { Sameness } from '../nodes/entry';
import { agree } from './agree';
import { type CountedBranch, type CountedNode, isBranch, type KeyedLeaf, slotAt, startOf } from './node';
import { searchLeaves } from './walk';

type Root = CountedNode<KeyedLeaf>;

/** An entry's leaf, and its slot there. */
export interface Spot<Leaf> {
  readonly leaf: Leaf;
  readonly slot: number;
}

/** The spot at a position that is in range. O(log n). */
export function spotAt<Leaf extends KeyedLeaf>(node: CountedNode<Leaf>, index: number): Spot<Leaf> {
  while (isBranch(node)) {
    const slot = slotAt(node, index);
    index -= startOf(node, slot);
    node = node.children[slot];
  }
  return { leaf: node, slot: index };
}

/** The first position from `from` on whose entry passes the test, or -1. */
export function findEntry<K, V>(root: Root, from: number, test: (value: V, key: K) => unknown): number {
  return searchLeaves<KeyedLeaf>(root, from, ({ keys, values }, start) => {
    for (let i = Math.max(from - start, 0); i < keys.length; i++)
      if (test(values[i] as V, keys[i] as K)) return start + i;
    return -1;
  });
}

/** Whether two trees of one length hold the same keys and values. O(n), less the nodes that they share. */
export function sameEntries(a: Root, b: Root, sameKey: Sameness, sameValue: Sameness): boolean {
  const same = (x: KeyedLeaf, i: number, y: KeyedLeaf, j: number): boolean =>
    sameKey(x.keys[i], y.keys[j]) && sameValue(x.values[i], y.values[j]);
  return agree(a, 0, b, 0, a.length, same);
}

/** Iterates from the first entry if `step` is 1, and from the last if it is -1. */
export class EntryIterator extends BaseIterator {
  private keys: readonly unknown[] | undefined = undefined;
  private values: readonly unknown[] | undefined = undefined;
  private slot = 0;
  /** The slot just past the current leaf, in the direction of travel. */
  private stop = 0;
  /** How many entries lie beyond the current leaf. */
  private left: number;

  constructor(
    private readonly root: Root,
    private readonly yields: Yield,
    private readonly step: 1 | -1,
  ) {
    super();
    this.left = root.length;
  }

  next(): { value: unknown; done: boolean } {
    const done = this.slot === this.stop && !this.nextLeaf();
    let value: unknown;
    if (!done) {
      const { slot, yields } = this;
      this.slot = slot + this.step;
      if (yields === ENTRIES) value = [this.keys![slot], this.values![slot]];
      else value = (yields === KEYS ? this.keys : this.values)![slot];
    }
    return { value, done };
  }

  private nextLeaf(): boolean {
    const { root, left, step } = this;
    if (left === 0) return false;
    const { leaf, slot } = spotAt<KeyedLeaf>(root, step > 0 ? root.length - left : left - 1);
    this.keys = leaf.keys;
    this.values = leaf.values;
    this.slot = slot;
    this.stop = step > 0 ? leaf.length : -1;
    this.left -= leaf.length;
    return true;
  }
}

/** A tree of the same shape with each value mapped. Every subtree in which nothing changed is shared. O(n). */
export function mapValues<Node extends Root, K, V>(
  node: Node,
  mapper: (value: V, key: K) => unknown,
  withItems: (model: Node, items: unknown[]) => Node,
): Node {
  const { children, keys, values } = node as Partial<CountedBranch<KeyedLeaf>> & KeyedLeaf;
  const old = children ?? values;
  const items = allocate<unknown>(old.length);
  let changed = false;
  for (let i = 0; i < old.length; i++) {
    items[i] = children ? mapValues(old[i] as Node, mapper, withItems) : mapper(old[i] as V, keys[i] as K);
    changed ||= !Object.is(items[i], old[i]);
  }
  return changed ? withItems(node, items) : node;
}
