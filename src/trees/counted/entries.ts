// Reads by position in any counted tree whose leaves hold keys and values.
import { isIndex } from '../../support/arguments';
import { BaseIterator, ENTRIES, KEYS, type Yield } from '../../support/iterator';
import { type CountedNode, isBranch, type KeyedLeaf, slotAt, startOf } from './node';
import { someLeaf } from './walk';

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

// These three give `undefined` for anything but an integer in range.

export function keyAt(root: Root, index: number): unknown {
  if (!isIndex(index, root.length)) return undefined;
  const { leaf, slot } = spotAt<KeyedLeaf>(root, index);
  return leaf.keys[slot];
}

export function valueAt(root: Root, index: number): unknown {
  if (!isIndex(index, root.length)) return undefined;
  const { leaf, slot } = spotAt<KeyedLeaf>(root, index);
  return leaf.values[slot];
}

export function entryAt<K, V>(root: Root, index: number): [K, V] | undefined {
  if (!isIndex(index, root.length)) return undefined;
  const { leaf, slot } = spotAt<KeyedLeaf>(root, index);
  return [leaf.keys[slot] as K, leaf.values[slot] as V];
}

/** The first position from `from` on whose entry passes the test, or -1. */
export function findEntry<K, V>(root: Root, from: number, test: (value: V, key: K) => unknown): number {
  let found = -1;
  someLeaf<KeyedLeaf>(root, from, ({ keys, values }, start) => {
    for (let i = Math.max(from - start, 0); i < keys.length; i++) {
      if (test(values[i] as V, keys[i] as K)) {
        found = start + i;
        return true;
      }
    }
    return false;
  });
  return found;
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
