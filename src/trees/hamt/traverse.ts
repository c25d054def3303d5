// Iteration order: a node's entries, and then each of its children in turn.
import { BaseIterator, ENTRIES, KEYS, type Yield } from '../../support/iterator';
import type { Skip } from '../nodes/entry';
import { ENTRY_SIZE, entriesEnd, FIRST_ENTRY, KEY, type Trie, VALUE } from './node';

/** Visits entries until `visit` returns something truthy, and tells whether it did. */
export function someEntry<K, V>(node: Trie, visit: (value: V, key: K) => unknown, skip?: Skip): boolean {
  if (skip?.(node)) return false;
  const end = entriesEnd(node);
  let slot = FIRST_ENTRY;
  for (; slot < end; slot += ENTRY_SIZE)
    if (visit(node[slot + VALUE] as V, node[slot + KEY] as K)) return true;
  for (; slot < node.length; slot++) if (someEntry(node[slot] as Trie, visit, skip)) return true;
  return false;
}

/** How many keys lie under a node. The counts of nodes that have children are kept in `known`, if there is one. */
export function countKeys(node: Trie, known?: WeakMap<Trie, number>): number {
  let slot = entriesEnd(node);
  let count = (slot - FIRST_ENTRY) / ENTRY_SIZE;
  if (slot === node.length) return count;
  if (known?.has(node)) return known.get(node)!;
  for (; slot < node.length; slot++) count += countKeys(node[slot] as Trie, known);
  known?.set(node, count);
  return count;
}

export class TrieIterator extends BaseIterator {
  private slot = FIRST_ENTRY;
  private end: number;
  /** Nodes still to visit, the next one last. */
  private readonly waiting: Trie[] = [];

  constructor(
    private node: Trie,
    private readonly yields: Yield,
  ) {
    super();
    this.end = entriesEnd(node);
  }

  next(): { value: unknown; done: boolean } {
    const done = this.slot === this.end && !this.nextNode();
    let value: unknown;
    if (!done) {
      const { node, slot, yields } = this;
      this.slot = slot + ENTRY_SIZE;
      if (yields === ENTRIES) value = [node[slot + KEY], node[slot + VALUE]];
      else value = node[slot + (yields === KEYS ? KEY : VALUE)];
    }
    return { value, done };
  }

  /** Moves on to the next node that has entries. */
  private nextNode(): boolean {
    let { node, end } = this;
    do {
      for (let slot = node.length - 1; slot >= end; slot--) this.waiting.push(node[slot] as Trie);
      if (this.waiting.length === 0) return false;
      node = this.waiting.pop()!;
      end = entriesEnd(node);
    } while (end === FIRST_ENTRY);
    this.node = node;
    this.slot = FIRST_ENTRY;
    this.end = end;
    return true;
  }
}
