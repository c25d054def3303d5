import type { Seen, Visit } from '../../trees/nodes/entry';
import type { AnyCollection, AnyMap, AnySet } from './protocol';

/**
 * Visits the entries of a collection, except under the tree nodes that are `seen`, and gives the other nodes.
 * Versions share their nodes. So if the caller adds those to `seen`, each later version costs only what changed.
 */
export function forEachUnseen(collection: AnyCollection, seen: Seen, visit?: Visit): object[] {
  const source = (collection as AnySet)._elements ?? (collection as AnyMap);
  const nodes: object[] = [];
  source._unseen(source._tree() as never, seen, nodes, visit);
  return nodes;
}
