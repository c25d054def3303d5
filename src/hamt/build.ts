import type { Comparer } from '../equality/comparer';
import { scratch } from '../pool/scratch';
import { BITS } from '../support/branching';
import {
  bitAt,
  BUCKET_SHIFT,
  childSlot,
  EMPTY_TRIE,
  ENTRY_SIZE,
  entriesEnd,
  entrySlot,
  FIRST_ENTRY,
  KEY,
  nodeFor,
  type Trie,
  VALUE,
  writeEntry,
} from './node';
import type { Pending } from './pending';
import { insert } from './write';

/**
 * Adds the pending keys, all of them absent, with `values` as their values. Calls no user code.
 * O(count × log n). `shared` is as in Note [Ownership].
 */
export function insertAll(
  root: Trie,
  shared: Trie,
  size: number,
  pending: Pending<unknown, unknown>,
  values: readonly unknown[],
  comparer: Comparer,
): Trie {
  const { count, keys } = pending;
  if (count <= size) {
    for (let i = 0; i < count; i++)
      root = insert(root, shared, 0, pending.hashAt(i), keys[i], values[i], comparer);
    return root;
  }

  // The entries of a node form a linked list in `next`, which each level deals out among its children.
  // So every node is allocated once, at its final size.
  const next = scratch.take(count);
  for (let i = 0; i < count; i++) next[i] = i + 1;
  next[count - 1] = -1;

  function build(first: number, shift: number): Trie {
    let seen = 0;
    let repeated = 0;
    for (let i = first; i >= 0; i = next[i]) {
      const bit = bitAt(shift, pending.hashAt(i), keys[i], comparer);
      repeated |= seen & bit;
      seen |= bit;
    }
    const node = nodeFor(seen & ~repeated, repeated);
    const firstChild = entriesEnd(node);
    // Until a child is built, its slot holds the head of its list.
    for (let slot = firstChild; slot < node.length; slot++) node[slot] = -1;
    for (let i = first, following; i >= 0; i = following) {
      following = next[i];
      const hash = pending.hashAt(i);
      const bit = bitAt(shift, hash, keys[i], comparer);
      if (repeated & bit) {
        const slot = childSlot(node, bit);
        next[i] = node[slot] as number;
        node[slot] = i;
      } else {
        writeEntry(node, entrySlot(node, bit), hash, keys[i], values[i]);
      }
    }
    const buildChild = shift + BITS === BUCKET_SHIFT ? buildBucket : build;
    for (let slot = firstChild; slot < node.length; slot++)
      node[slot] = buildChild(node[slot] as number, shift + BITS);
    return node;
  }

  function buildBucket(first: number): Trie {
    let bucket = EMPTY_TRIE;
    for (let i = first; i >= 0; i = next[i]) {
      bucket = insert(bucket, bucket, BUCKET_SHIFT, pending.hashAt(i), keys[i], values[i], comparer);
    }
    return bucket;
  }

  const built = build(0, 0);
  scratch.give(next);
  return insertTrie(built, root, comparer);
}

/** Adds the entries of the smaller, old trie to the new one, in place. */
function insertTrie(target: Trie, source: Trie, comparer: Comparer): Trie {
  const end = entriesEnd(source);
  let slot = FIRST_ENTRY;
  for (; slot < end; slot += ENTRY_SIZE) {
    target = insert(
      target,
      EMPTY_TRIE,
      0,
      source[slot] as number,
      source[slot + KEY],
      source[slot + VALUE],
      comparer,
    );
  }
  for (; slot < source.length; slot++) target = insertTrie(target, source[slot] as Trie, comparer);
  return target;
}
