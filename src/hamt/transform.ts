import { compact, isUnderfull } from './compact';
import { ABSENT, ENTRY_SIZE, entriesEnd, FIRST_ENTRY, KEY, type Trie, VALUE } from './node';

/**
 * Maps the values in iteration order, and drops the entries that map to ABSENT. O(n), with no hashing.
 * Every subtree in which nothing changed is shared.
 */
export function transform<K, V>(node: Trie, change: (value: V, key: K) => unknown): Trie {
  const end = entriesEnd(node);
  let copy: Trie | undefined;
  let loose = false;
  for (let slot = FIRST_ENTRY; slot < end; slot += ENTRY_SIZE) {
    const value = change(node[slot + VALUE] as V, node[slot + KEY] as K);
    if (Object.is(value, node[slot + VALUE])) continue;
    (copy ??= node.slice() as Trie)[slot + VALUE] = value;
    loose ||= value === ABSENT;
  }
  for (let slot = end; slot < node.length; slot++) {
    const child = transform(node[slot] as Trie, change);
    if (child === node[slot]) continue;
    (copy ??= node.slice() as Trie)[slot] = child;
    loose ||= isUnderfull(child);
  }
  return loose ? compact(copy!) : (copy ?? node);
}
