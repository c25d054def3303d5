// What differs between two versions of a dictionary. Unlike a patch it lists no steps, so it is cheap to find, and the
// search stops as soon as there is too much to be worth following.
import {
  type AnyCollection,
  type AnyIndexedMap,
  type AnyMap,
  hasPositions,
  sameKeying,
} from '../../collections/base/protocol';
import { haveSameContents } from '../../collections/base/same-contents';
import { kindOf } from '../../support/brand';
import type { KeyedLeaf } from '../../trees/counted/node';
import { forEachDifference } from '../../trees/hamt/differences';
import { KEY, type Trie, VALUE } from '../../trees/hamt/node';
import { forEachUnshared, type Row } from '../diff/unshared';
import { seemsUnrelated } from './probes';

export interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  /** Its position, or -1 in a dictionary that has none. */
  readonly index: number;
}

/**
 * An entry that has moved, or whose key is another object, is both `gone` and `come`. All the entries that stay are in
 * the same order in both versions. Each list is in the order of its positions.
 */
export interface Delta {
  /** As they were in the old version. */
  readonly gone: Entry[];
  /** As they are in the new version. */
  readonly come: Entry[];
  /** The entries that stay and have another value, as they are in the new version. */
  readonly changed: (Entry & { readonly oldValue: unknown })[];
}

/** Following an edit costs about as much as computing 32 entries afresh. */
export const mostEdits = (size: number): number => 16 + (size >> 5);

const TOO_MANY = /* @__PURE__ */ new Error('There are too many differences');

/** The differences, or `undefined` if there are more than `limit`, or the two cannot be compared. */
export function deltaOf(before: AnyMap, after: AnyMap, limit = mostEdits(after.size)): Delta | undefined {
  if (!areAlike(before, after) || Math.abs(before.size - after.size) > limit) return undefined;
  const isIndexed = hasPositions(after._traits);
  if (isIndexed && seemsUnrelated(before as AnyIndexedMap, after as AnyIndexedMap, limit)) return undefined;
  const delta: Delta = { gone: [], come: [], changed: [] };
  const note: Note = (list, entry) => {
    if (--limit < 0) throw TOO_MANY;
    list.push(entry);
  };
  try {
    (isIndexed ? compareInOrder : compareTries)(before, after, delta, note);
    return delta;
  } catch (error) {
    if (error === TOO_MANY) return undefined;
    throw error;
  }
}

type Note = <Item>(list: Item[], entry: Item) => void;

const areAlike = (a: AnyCollection, b: AnyCollection): boolean => kindOf(a) === kindOf(b) && sameKeying(a, b);

function compareTries(before: AnyMap, after: AnyMap, { gone, come, changed }: Delta, note: Note): void {
  forEachDifference(before._tree() as Trie, after._tree() as Trie, before.comparer, (old, entry) => {
    if (old && entry && Object.is(old[KEY], entry[KEY]))
      return note(changed, { key: entry[KEY], value: entry[VALUE], index: -1, oldValue: old[VALUE] });
    if (old) note(gone, { key: old[KEY], value: old[VALUE], index: -1 });
    if (entry) note(come, { key: entry[KEY], value: entry[VALUE], index: -1 });
  });
}

function compareInOrder(before: AnyMap, after: AnyMap, { gone, come, changed }: Delta, note: Note): void {
  forEachUnshared<KeyedLeaf>(before, after, (oldRow, newRow) => {
    const old = new Cursor(oldRow);
    const now = new Cursor(newRow);
    while (!old.isDone || !now.isDone) {
      if (!old.isDone && !now.isDone && Object.is(old.key, now.key)) {
        if (!Object.is(old.value, now.value))
          note(changed, { key: now.key, value: now.value, index: now.index, oldValue: old.value });
        old.advance();
        now.advance();
      } else if (
        now.isDone ||
        (!old.isDone && now.distanceTo(old.key, after) >= old.distanceTo(now.key, before))
      ) {
        // Of two entries that are out of step, the one whose partner is farther off is taken to have moved.
        note(gone, old.take());
      } else {
        note(come, now.take());
      }
    }
  });
}

/** Reads a row of leaves an entry at a time. */
class Cursor {
  index: number;
  private readonly end: number;
  private readonly leaves: readonly KeyedLeaf[];
  private leaf = 0;
  private slot = 0;

  constructor({ start, nodes }: Row<KeyedLeaf>) {
    this.index = start;
    this.end = nodes.reduce((end, leaf) => end + leaf.length, start);
    this.leaves = nodes;
  }

  get isDone(): boolean {
    return this.index === this.end;
  }

  get key(): unknown {
    return this.leaves[this.leaf].keys[this.slot];
  }

  get value(): unknown {
    return this.leaves[this.leaf].values[this.slot];
  }

  advance(): void {
    this.index++;
    if (++this.slot < this.leaves[this.leaf].length) return;
    this.leaf++;
    this.slot = 0;
  }

  take(): Entry {
    const entry = { key: this.key, value: this.value, index: this.index };
    this.advance();
    return entry;
  }

  /** How far ahead `key` lies in this row of `owner`, or `Infinity`. */
  distanceTo(key: unknown, owner: AnyMap): number {
    const index = (owner as AnyIndexedMap).indexOf(key);
    return index >= this.index && index < this.end ? index - this.index : Infinity;
  }
}

/** `previous` if it has the very same keys and values as `next`, in the same order; otherwise `next`. */
export function keepSame<C extends AnyCollection>(previous: C | undefined, next: C): C {
  return previous && areAlike(previous, next) && haveSameContents(previous, next) ? previous : next;
}
