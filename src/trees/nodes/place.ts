/** Where a key was found, which is all that a write to it needs. */
export interface Place<V> {
  value: V;
  /** The entry's slot in its trie node, or -1 while it is pending in a builder. */
  readonly slot: number;
  /** The entry's position, if it is pending or in an ordered dictionary. */
  index: number;
}
