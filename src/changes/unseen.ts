import { type AnyCollection, hasPositions, isSet } from '../collections/base/protocol';
import { type Counted, type CountedNode, isBranch, type KeyedLeaf } from '../trees/counted/node';
import { ENTRY_SIZE, entriesEnd, FIRST_ENTRY, KEY, type Trie, VALUE } from '../trees/hamt/node';

/** `slot` is an index or a key. A set's element is both arguments. */
export type Visit = (value: unknown, slot: unknown) => void;

/** A collection of up to this many elements is quicker to search than to remember. */
export const SMALL = 32;

/**
 * Visits the entries of a collection, except under the tree nodes that are `seen`, and gives the other nodes.
 * Versions share their nodes. So if the caller adds those to `seen`, each later version costs only what changed.
 */
export function forEachUnseen(
  collection: AnyCollection,
  seen: { has(node: object): boolean },
  visit?: Visit,
): object[] {
  const nodes: object[] = [];

  function inTrie(node: Trie): void {
    if (seen.has(node)) return;
    nodes.push(node);
    const end = entriesEnd(node);
    for (let slot = FIRST_ENTRY; visit && slot < end; slot += ENTRY_SIZE)
      visit(node[slot + VALUE], node[slot + KEY]);
    for (let slot = end; slot < node.length; slot++) inTrie(node[slot] as Trie);
  }

  function inCounted(node: CountedNode<Counted>, start: number): void {
    if (seen.has(node)) return;
    nodes.push(node);
    if (isBranch(node)) {
      for (const child of node.children) {
        inCounted(child, start);
        start += child.length;
      }
    } else if (visit) {
      const { keys, values } = Array.isArray(node) ? { keys: undefined, values: node } : (node as KeyedLeaf);
      for (let i = 0; i < node.length; i++) visit(values[i], keys ? keys[i] : start + i);
    }
  }

  const root = (isSet(collection) ? collection._elements : collection)._tree();
  if (hasPositions(collection._traits)) inCounted(root as Counted, 0);
  else inTrie(root as Trie);
  return nodes;
}
