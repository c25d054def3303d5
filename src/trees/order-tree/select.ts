// Drops and reorders entries in bulk, in the order tree and in the trie of their labels, without hashing.
// `sources` has the old position of each entry that stays, in the new order.
import type { Trie } from '../hamt/node';
import { KEEP, transform } from '../hamt/transform';
import { scratch } from '../../support/pool/scratch';
import { ABSENT } from '../../support/values';
import { WIDTH } from '../nodes/branching';
import { PagedArray, pushPair } from '../nodes/paged-array';
import { spotAt } from '../btree/access';
import { appendEntries, removeEntries } from './edit';
import { labelAt, valueOfLabel } from './labels';
import { EMPTY_ORDER, type OrderTree } from './node';

/** An array, paged or not. */
type Positions = { readonly length: number; at(index: number): number | undefined };

/** Builds a new tree, in which each entry's label is its position. O(n log n). */
export function rearrange(labels: Trie, tree: OrderTree, sources: Positions): [Trie, OrderTree] {
  const entries = new PagedArray<unknown>();
  // Labels index this table directly unless they are too sparse, when positions have to do.
  const byLabel = tree.nextLabel <= 4 * tree.root.length;
  const count = byLabel ? tree.nextLabel : tree.root.length;
  const places = scratch.take(count).fill(-1, 0, count);
  for (let place = 0; place < sources.length; place++) {
    const source = sources.at(place)!;
    const { leaf, slot } = spotAt(tree.root, source);
    pushPair(entries, leaf.keys[slot], leaf.values[slot]);
    places[byLabel ? leaf.labels[slot] : source] = place;
  }
  const old = { index: 0 };
  const relabelled = transform(labels, (label: number) => {
    if (!byLabel) valueOfLabel(tree, label, old);
    const place = places[byLabel ? label : old.index];
    return place < 0 ? ABSENT : place;
  });
  scratch.give(places);
  return [relabelled, appendEntries(EMPTY_ORDER, entries)];
}

/** `rearrange` for ascending `sources`. If few entries go, the rest stay shared with the old tree. */
export function select(labels: Trie, tree: OrderTree, sources: Positions): [Trie, OrderTree] {
  const size = tree.root.length;
  if ((size - sources.length) * WIDTH > size) return rearrange(labels, tree, sources);
  const positions: number[] = [];
  for (let index = 0; index < size; index++)
    if (index - positions.length === sources.length || sources.at(index - positions.length) !== index)
      positions.push(index);
  const gone = new Set(positions.map((index) => labelAt(tree, index)));
  return [
    transform(labels, (label: number) => (gone.has(label) ? ABSENT : KEEP)),
    removeEntries(tree, positions),
  ];
}

/** Beyond this, the next edit might take labels that a number cannot hold exactly. It is billions of edits away. */
export const LAST_LABEL = 2 ** 52;

/** The same entries in the same order, with their labels starting from 0 again. O(n log n). */
export function relabel(labels: Trie, tree: OrderTree): [Trie, OrderTree] {
  return rearrange(labels, tree, { length: tree.root.length, at: (index) => index });
}
