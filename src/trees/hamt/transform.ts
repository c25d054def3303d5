import { ABSENT } from '../../support/values';
import { compact, isUnderfull } from './copies';
import { entriesEnd, ENTRY_SIZE, FIRST_ENTRY, KEY, type Trie, VALUE } from './node';

/** What `change` gives to leave an entry as it is. */
export const KEEP: unique symbol = /* @__PURE__ */ Symbol();

/**
 * Gives each entry, in iteration order, the value that `change` returns, or drops it for ABSENT. O(n), with
 * no hashing. Every subtree in which nothing changed is shared.
 */
export function transform<K, V>(node: Trie, change: (value: V, key: K) => unknown): Trie {
  const end = entriesEnd(node);
  let result = node;
  let dropped = 0;
  let loose = false;
  let slot = FIRST_ENTRY;
  for (let bits = node[0]; slot < end; slot += ENTRY_SIZE, bits &= bits - 1) {
    const value = change(node[slot + VALUE] as V, node[slot + KEY] as K);
    if (value === KEEP) continue;
    loose ||= value === ABSENT;
    if (value === ABSENT && bits !== 0) {
      dropped |= bits & -bits;
    } else {
      if (result === node) result = node.slice() as Trie;
      result[slot + VALUE] = value;
    }
  }
  for (; slot < node.length; slot++) {
    const child = transform(node[slot] as Trie, change);
    if (child === node[slot]) continue;
    if (result === node) result = node.slice() as Trie;
    result[slot] = child;
    loose ||= isUnderfull(child);
  }
  return loose ? compact(result, dropped) : result;
}
