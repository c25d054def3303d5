import { type AnyCollection, isMap, isSnapshot } from '../../collections/base/protocol';
import type { Change } from '../diff/change';
import { diffExactly } from '../diff/diff';
import { sameComparer } from '../../equality/comparer';
import { kindOf } from '../../collections/base/brand';
import { MAX_DEPTH } from '../../support/limits';
import { cellsInChanges } from './changes';

/** A collection that has been met while writing. */
export interface Version {
  readonly collection: AnyCollection;
  /** Its record, once all its contents are written. Only then can it be a base. */
  record?: { readonly position: number; readonly depth: number };
  /** The versions that it may be an edit of, likeliest first. */
  relatives: Version[];
  /** The slots in those of its nodes that no earlier version has: about what it costs in memory. */
  ownSlots: number;
}

export interface Delta {
  readonly base: NonNullable<Version['record']>;
  readonly changes: readonly Change[];
}

interface NodeUse {
  /** Nodes are numbered as they are first met. */
  readonly serial: number;
  lastUser: Version;
}

/** How many of the versions that share nodes with a collection are tried as its base. */
const RELATIVES_TRIED = 3;

/** A base is at most this many times larger, since diffing costs what was removed. */
const MAX_SHRINKAGE = 4;

/**
 * Finds, for each collection, an earlier one to save it as an edit of, wherever the two sit in the state.
 *
 * Related versions share nodes. Walking a collection down to the nodes seen before, and no further, visits
 * each node of the whole state once. The newest of the nodes that it stops at is the one that the fewest
 * versions have, so its last user is the nearest relative. The walk knows no layout: a node is any object
 * under a collection's fields that is not one of the user's values. It only proposes; `diffExactly` decides.
 */
export class Lineage {
  private readonly nodes = new Map<object, NodeUse>();
  private readonly lastByPlace = new Map<string, Version>();

  constructor(private readonly isWritten: (value: object) => boolean) {}

  meet(collection: AnyCollection, place: string): Version {
    const version: Version = { collection, relatives: [], ownSlots: 0 };
    const sharers = [...this.claimNodes(version)].filter(([other]) => areAlike(version, other));
    // A version that is still being written holds this one, and may be an edit of it.
    for (const [other] of sharers) if (!other.record) other.relatives = [version];
    sharers.sort((a, b) => b[1] - a[1]);
    version.relatives = sharers.slice(0, RELATIVES_TRIED).map(([other]) => other);

    // `filter` and the like rebuild every node, but their result usually takes the place of their source.
    const key = `${kindOf(collection)} ${place}`;
    const previous = this.lastByPlace.get(key);
    if (previous && areAlike(version, previous) && !version.relatives.includes(previous)) {
      version.relatives.push(previous);
    }
    this.lastByPlace.set(key, version);
    return version;
  }

  /** Makes `version` the last user of its nodes. Gives their previous users, each with its newest node. */
  private claimNodes(version: Version): Map<Version, number> {
    const sharers = new Map<Version, number>();
    const pending: object[] = [version.collection];
    for (let parent = pending.pop(); parent; parent = pending.pop()) {
      const slots: unknown[] = Array.isArray(parent) ? parent : Object.values(parent);
      version.ownSlots += slots.length;
      for (const slot of slots) {
        if (typeof slot !== 'object' || slot === null || this.isWritten(slot)) continue;
        const use = this.nodes.get(slot);
        if (!use) {
          // A collection may be built on another, which is then one of its nodes.
          if (!mayBeNode(slot) && !(parent === version.collection && isSnapshot(slot))) continue;
          this.nodes.set(slot, { serial: this.nodes.size, lastUser: version });
          pending.push(slot);
        } else if (use.lastUser !== version) {
          sharers.set(use.lastUser, Math.max(use.serial, sharers.get(use.lastUser) ?? 0));
          use.lastUser = version;
        }
      }
    }
    return sharers;
  }
}

/** Far more slots than a node has. A longer array is the user's, and may be nearly all holes. */
const MAX_NODE_LENGTH = 1024;

function mayBeNode(value: object): boolean {
  try {
    // Unrelated collections share empty arrays.
    if (Array.isArray(value)) return value.length > 0 && value.length <= MAX_NODE_LENGTH;
    return kindOf(value) === undefined && !ArrayBuffer.isView(value);
  } catch {
    return false; // A revoked proxy. The writer reports it, with its path.
  }
}

function areAlike({ collection }: Version, { collection: base }: Version): boolean {
  return (
    kindOf(collection) === kindOf(base) &&
    sameComparer(collection.comparer, base.comparer) &&
    base.size <= collection.size * MAX_SHRINKAGE
  );
}

/**
 * The edits that make `version` from one of its relatives, if they are shorter than its contents.
 * Each relative is tried once. `nesting` is how deep the version sits.
 */
export function findDelta(version: Version, nesting: number): Delta | undefined {
  const { collection } = version;
  let best: Delta | undefined;
  let fewestCells = collection.size * (isMap(collection) ? 2 : 1);
  for (const { collection: before, record: base } of version.relatives.splice(0)) {
    // A version counts as no shallower than its base, which must not push it past the limit.
    if (!base || nesting + base.depth > MAX_DEPTH) continue;
    const changes = diffExactly(before, collection);
    const cells = cellsInChanges(changes);
    if (cells >= fewestCells) continue;
    best = { base, changes };
    fewestCells = cells;
    if (cells <= version.ownSlots) break; // As small as in memory: a further diff would not pay.
  }
  return best;
}
