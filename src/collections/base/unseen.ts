import type { AnyCollection } from './protocol';

/**
 * Visits the entries of a collection, except under the tree nodes that are `seen`, and gives the other nodes.
 * Versions share their nodes. So if the caller adds those to `seen`, each later version costs only what changed.
 * @param visit `slot` is an index or a key. A set's element is both arguments.
 */
export function forEachUnseen(
  collection: AnyCollection,
  seen: { has(node: object): boolean },
  visit?: (value: unknown, slot: unknown) => void,
): object[] {
  const nodes: object[] = [];
  const skip = (node: object): boolean => {
    if (seen.has(node)) return true;
    nodes.push(node);
    return false;
  };
  collection._walk((value, slot) => void visit?.(value, slot), skip);
  return nodes;
}
