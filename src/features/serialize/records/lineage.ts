// Finds, for each collection, an earlier one to save it as an edit of, wherever the two sit in the state.
//
// Related versions share nodes. Walking a collection down to the nodes seen before, and no further, visits each node of
// the whole state once. The newest of the nodes that it stops at is the one that the fewest versions have, so its last
// user is the nearest relative. The walk only proposes, and `diffExactly` decides, so a stale note costs text at worst.
import { areAlike } from '../../../changes/same-contents';
import type { AnyCollection } from '../../../collections/base/protocol';
import { forEachUnseen } from '../../../collections/base/unseen';
import type { Change } from '../../diff/change';
import { diffExactly } from '../../diff/diff';
import { MAX_DEPTH } from '../../../support/limits';
import { type Weak, weakly } from '../../../support/weak-ref';

/** A collection that has been met while writing. */
export interface Version {
  /** Weak, as a node that lives on must not keep alive the version that used it last. */
  readonly collection: Weak<AnyCollection>;
  /** Its record, once all its contents are written. Only then can it be a base. */
  record?: { readonly position: number; readonly depth: number } | undefined;
  /** The versions that it may be an edit of, likeliest first. */
  relatives: Version[];
}

export interface Edits {
  readonly base: NonNullable<Version['record']>;
  readonly changes: readonly Change[];
}

interface NodeUse {
  /** Nodes are numbered as they are first met. */
  readonly serial: number;
  lastUser: Version;
}

/** A smaller collection is not worth a search for its relatives. */
export const SMALLEST_VERSION = 8;

/** How many of the versions that share nodes with a collection are tried as its base. */
const RELATIVES_TRIED = 3;

/** A base is at most this many times larger, since diffing costs what was removed. */
const MAX_SHRINKAGE = 4;

export class Lineage {
  private readonly nodes = new WeakMap<object, NodeUse>();
  private nodeCount = 0;

  meet(collection: AnyCollection): Version {
    const version: Version = { collection: weakly(collection), relatives: [] };
    const sharers = [...this.claimNodes(version, collection)].filter(([other]) => suits(collection, other));
    // A version that is still being written holds this one, and may be an edit of it.
    for (const [other] of sharers) if (!other.record) other.relatives = [version];
    sharers.sort((a, b) => b[1] - a[1]);
    version.relatives = sharers.slice(0, RELATIVES_TRIED).map(([other]) => other);
    return version;
  }

  /** Makes `version` the last user of its nodes. Gives their previous users, each with its newest node. */
  private claimNodes(version: Version, collection: AnyCollection): Map<Version, number> {
    const sharers = new Map<Version, number>();
    const has = (node: object): boolean => {
      const use = this.nodes.get(node);
      if (use && use.lastUser !== version) {
        sharers.set(use.lastUser, Math.max(use.serial, sharers.get(use.lastUser) ?? 0));
        use.lastUser = version;
      }
      // Noted at once, since a List may hold one node many times.
      if (!use) this.nodes.set(node, { serial: this.nodeCount++, lastUser: version });
      return !!use;
    };
    forEachUnseen(collection, { has });
    return sharers;
  }
}

function suits(collection: AnyCollection, relative: Version): boolean {
  const base = relative.collection.deref();
  return !!base && areAlike(collection, base) && base.size <= collection.size * MAX_SHRINKAGE;
}

/**
 * The edits that make `collection` from the likeliest of its relatives for which they are `isShort`. Each relative is
 * tried once. `nesting` is how deep the collection sits.
 */
export function findEdits(
  collection: AnyCollection,
  relatives: Version[],
  nesting: number,
  isShort: (changes: readonly Change[]) => boolean,
): Edits | undefined {
  for (const relative of new Set(relatives.splice(0))) {
    const base = relative.record;
    // A version counts as no shallower than its base, which must not push it past the limit.
    if (!base || nesting + base.depth > MAX_DEPTH || !suits(collection, relative)) continue;
    const changes = diffExactly(relative.collection.deref()!, collection);
    if (isShort(changes)) return { base, changes };
  }
  return undefined;
}
