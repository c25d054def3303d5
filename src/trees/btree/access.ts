// What reads a tree, or changes only its values.
import { BaseIterator, ENTRIES, KEYS, type Yield } from '../../support/iterator';
import { agree } from '../counted/agree';
import { slotAt, startOf } from '../counted/node';
import { searchLeaves } from '../counted/walk';
import { allocate } from '../nodes/arrays';
import type { Sameness, Skip } from '../nodes/entry';
import { type EntryBranch, type EntryLeaf, type EntryNode, isLeaf, withItems } from './node';

/** The leaf and the slot of the entry at a position that is in range. O(log n). */
export function spotAt<Label>(
  node: EntryNode<Label>,
  index: number,
): { leaf: EntryLeaf<Label>; slot: number } {
  while (!isLeaf(node)) {
    const slot = slotAt(node, index);
    index -= startOf(node, slot);
    node = node.children[slot];
  }
  return { leaf: node, slot: index };
}

/** The first position from `from` on whose entry passes the test, or -1. */
export function findEntry<K, V>(
  root: EntryNode,
  from: number,
  test: (value: V, key: K) => unknown,
  skip?: Skip,
): number {
  const search = ({ keys, values }: EntryLeaf, start: number): number => {
    for (let i = Math.max(from - start, 0); i < keys.length; i++)
      if (test(values[i] as V, keys[i] as K)) return start + i;
    return -1;
  };
  return searchLeaves(root, from, search, skip);
}

/** Whether two trees of one length hold the same keys and values. O(n), less the nodes that they share. */
export function sameEntries(a: EntryNode, b: EntryNode, sameKey: Sameness, sameValue: Sameness): boolean {
  const same = (x: EntryLeaf, i: number, y: EntryLeaf, j: number): boolean =>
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
    private readonly root: EntryNode,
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
    const { leaf, slot } = spotAt(root, step > 0 ? root.length - left : left - 1);
    this.keys = leaf.keys;
    this.values = leaf.values;
    this.slot = slot;
    this.stop = step > 0 ? leaf.length : -1;
    this.left -= leaf.length;
    return true;
  }
}

/**
 * Sets the value at a position that is in range. O(log n). See Note [Ownership]; here a node's place is
 * given by its label, so where the labels of the two trees differ, the rest of the path is copied.
 * Gives `node` back if the value was there already, or was written in place.
 */
export function assignValue<Label>(
  node: EntryNode<Label>,
  shared: EntryNode<Label>,
  index: number,
  value: unknown,
): EntryNode<Label> {
  const owned = node !== shared && node.label === shared.label && node.shift === shared.shift;
  if (isLeaf(node)) {
    if (Object.is(node.values[index], value)) return node;
    const values = owned ? node.values : node.values.slice();
    values[index] = value;
    return owned ? node : withItems(node, values);
  }
  const slot = slotAt(node, index);
  const child = node.children[slot];
  const twin = owned ? ((shared as EntryBranch<Label>).children[slot] ?? child) : child;
  const changed = assignValue(child, twin, index - startOf(node, slot), value);
  if (changed === child) return node;
  const children = owned ? node.children : node.children.slice();
  children[slot] = changed;
  return owned ? node : withItems(node, children);
}

/** A tree of the same shape with each value mapped. Every subtree in which nothing changed is shared. O(n). */
export function mapValues<Label, K, V>(
  node: EntryNode<Label>,
  mapper: (value: V, key: K) => unknown,
): EntryNode<Label> {
  const { children, keys, values } = node as Partial<EntryBranch<Label>> & Omit<EntryLeaf, 'shift'>;
  const old = children ?? values;
  const items = allocate<unknown>(old.length);
  let changed = false;
  for (let i = 0; i < old.length; i++) {
    items[i] = children ? mapValues(children[i], mapper) : mapper(old[i] as V, keys[i] as K);
    changed ||= !Object.is(items[i], old[i]);
  }
  return changed ? withItems(node, items) : node;
}
