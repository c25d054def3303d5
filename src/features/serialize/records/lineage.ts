// Finds, for each collection, an earlier one to save it as an edit of, wherever the two sit in the state.
//
// Related versions share nodes. Walking a collection down to the nodes seen before, and no further, visits each node of
// the whole state once. The newest of the nodes that it stops at is the one that the fewest versions have, so its last
// user is the nearest relative. The walk only proposes, and `diffExactly` decides, so a stale note costs text at worst.
import { areAlike } from '../../../changes/same-contents';
import { type AnyCollection, isSnapshot } from '../../../collections/base/protocol';
import { forEachUnseen } from '../../../collections/base/unseen';
import { type Weak, weakly } from '../../../support/weak-ref';

interface NodeUse {
  /** Nodes are numbered as they are first met. */
  readonly serial: number;
  /** Weak, as a node that lives on must not keep alive the version that used it last. */
  lastUser: Weak<AnyCollection>;
}

/** A smaller collection is not worth a search for its relatives. */
export const SMALLEST_VERSION = 8;

/** A base is at most this many times larger, since diffing costs what was removed. */
const MAX_SHRINKAGE = 4;

export class Lineage {
  private readonly nodes = new WeakMap<object, NodeUse>();
  private nodeCount = 0;

  /** Makes `collection` the last user of its nodes. Gives those of their previous users that suit it, likeliest first. */
  meet(collection: AnyCollection): AnyCollection[] {
    const user = weakly(collection);
    const newestNodes = new Map<Weak<AnyCollection>, number>();
    const has = (node: object): boolean => {
      const use = this.nodes.get(node);
      if (use && use.lastUser !== user) {
        newestNodes.set(use.lastUser, Math.max(use.serial, newestNodes.get(use.lastUser) ?? 0));
        use.lastUser = user;
      }
      // Noted at once, since a List may hold one node many times.
      if (!use) this.nodes.set(node, { serial: this.nodeCount++, lastUser: user });
      return !!use;
    };
    forEachUnseen(collection, { has });
    const sharers = [...newestNodes].sort((a, b) => b[1] - a[1]).map(([sharer]) => sharer.deref());
    return sharers.filter((sharer) => suits(sharer, collection));
  }
}

/** Whether `collection` may be saved as edits to `base`. */
export const suits = (base: unknown, collection: AnyCollection): base is AnyCollection =>
  base !== collection &&
  isSnapshot(base) &&
  areAlike(collection, base) &&
  base.size <= collection.size * MAX_SHRINKAGE;
