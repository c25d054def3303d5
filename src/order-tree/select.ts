import { someLeaf } from '../counted-tree/walk';
import { ABSENT, type Trie } from '../hamt/node';
import { transform } from '../hamt/transform';
import { allocate } from '../support/arrays';
import { WIDTH } from '../support/branching';
import { cursor, seekLabel } from './access';
import { appendEntries, removeEntry } from './edit';
import { EMPTY_ORDER, type OrderLeaf, type OrderTree } from './node';

/**
 * Drops and reorders entries, in the order tree and in the trie of their labels, without hashing. O(n).
 * `places` has each entry's new position, or -1 to drop it; `count` entries remain.
 */
export function rearrange(
  labels: Trie,
  tree: OrderTree,
  places: readonly number[],
  count: number,
): [Trie, OrderTree] {
  const keys = allocate<unknown>(count);
  const values = allocate<unknown>(count);
  someLeaf<OrderLeaf>(tree.root, 0, (leaf, start) => {
    for (let i = 0; i < leaf.length; i++) {
      const place = places[start + i];
      if (place < 0) continue;
      keys[place] = leaf.keys[i];
      values[place] = leaf.values[i];
    }
  });
  // In a new tree, each entry's label is its position.
  const relabelled = transform(labels, (label: number) => {
    const place = placeOf(tree, places, label);
    return place < 0 ? ABSENT : place;
  });
  return [relabelled, appendEntries(EMPTY_ORDER, keys, values, count, allocate(count))];
}

/** `rearrange` for `places` that keep the order. If few entries go, it shares the rest with the old tree. */
export function select(
  labels: Trie,
  tree: OrderTree,
  places: readonly number[],
  count: number,
): [Trie, OrderTree] {
  if ((places.length - count) * WIDTH > places.length) return rearrange(labels, tree, places, count);
  let rest = tree;
  for (let index = places.length - 1; index >= 0; index--)
    if (places[index] < 0) rest = removeEntry(rest, index);
  return [transform(labels, (label: number) => (placeOf(tree, places, label) < 0 ? ABSENT : label)), rest];
}

function placeOf(tree: OrderTree, places: readonly number[], label: number): number {
  seekLabel(tree, label);
  return places[cursor.index];
}
