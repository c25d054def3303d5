import type { Seen, Visit } from '../nodes/entry';
import { ENTRY_SIZE, entriesEnd, FIRST_ENTRY, KEY, type Trie, VALUE } from './node';

/** Visits the entries under the nodes that are not `seen`, and adds those nodes to `nodes`. */
export function unseenInTrie(node: Trie, seen: Seen, nodes: object[], visit?: Visit): void {
  if (seen.has(node)) return;
  nodes.push(node);
  const end = entriesEnd(node);
  for (let slot = FIRST_ENTRY; visit && slot < end; slot += ENTRY_SIZE)
    visit(node[slot + VALUE], node[slot + KEY]);
  for (let slot = end; slot < node.length; slot++) unseenInTrie(node[slot] as Trie, seen, nodes, visit);
}
