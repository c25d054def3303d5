/** A key and its value, as one version of a dictionary has them. */
export interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  /** Its position, or -1 in a dictionary that has none. */
  readonly index: number;
}

/** Where a key was found, which is all that a write to it needs. */
export interface Place<V> {
  value: V;
  /** The entry's slot in its trie node, or -1 while it is pending in a builder. */
  readonly slot: number;
  /** The entry's position, if it is pending or in an ordered dictionary. */
  index: number;
}

/** Told of an entry that differs between two versions, one of which may lack it. A truthy answer ends the search. */
export type EntryVisitor = (before: Entry | undefined, after: Entry | undefined) => unknown;

/** Asked about each node that a walk reaches. If it says yes, the walk leaves out all that is under the node. */
export type Skip = (node: object) => boolean;

/** Whether two values count as unchanged. It holds at least for those that are identical. */
export type Sameness = (before: unknown, after: unknown) => boolean;
