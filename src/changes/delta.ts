// All that differs between two versions, for code that would rather start afresh than follow many edits. The search
// stops as soon as there is too much to be worth following.
import {
  type AnyIndexedMap,
  type AnyMap,
  type AnySequence,
  hasPositions,
  isOrderedMap,
} from '../collections/base/protocol';
import { type Entry, someChangedEntry } from './entries';
import { seemsUnrelated, seemsUnrelatedList } from './probes';
import { areAlike } from './same-contents';
import { alignBriefly, someSplice } from './splices';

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

/** The differences between two dictionaries, or `undefined` if there are many, or the two cannot be compared. */
export function deltaOf(before: AnyMap, after: AnyMap, limit = mostEdits(after.size)): Delta | undefined {
  if (
    !areAlike(before, after) ||
    Math.abs(before.size - after.size) > limit ||
    (hasPositions(after._traits) && seemsUnrelated(before as AnyIndexedMap, after as AnyIndexedMap, limit))
  )
    return undefined;
  const delta: Delta = { gone: [], come: [], changed: [] };
  const { gone, come, changed } = delta;
  const note = (old: Entry | undefined, entry: Entry | undefined): boolean => {
    if (old && entry && Object.is(old.key, entry.key)) {
      changed.push({ key: entry.key, value: entry.value, index: entry.index, oldValue: old.value });
    } else {
      if (old) gone.push(old);
      if (entry) come.push(entry);
    }
    return gone.length + come.length + changed.length > limit;
  };
  // A move counts twice, and takes up to three lookups.
  return someChangedEntry(before, after, note, Object.is, 2 * limit) ? undefined : delta;
}

/** Makes the edits to the mapped entries. One that has only moved is not mapped again. */
export function followMapping(
  before: AnyMap,
  delta: Delta,
  map: (value: unknown, key: unknown) => unknown,
): AnyMap {
  let mapped = before;
  const oldValues = new Map<unknown, unknown>();
  for (const { key, value } of delta.gone) {
    oldValues.set(key, value);
    mapped = mapped.remove(key);
  }
  for (const { key, value, index } of delta.come) {
    const result =
      oldValues.has(key) && Object.is(oldValues.get(key), value) ? before.get(key) : map(value, key);
    mapped = isOrderedMap(mapped) ? mapped.insert(index, key, result) : mapped.set(key, result);
  }
  for (const { key, value } of delta.changed) mapped = mapped.set(key, map(value, key));
  return mapped;
}

type Splice = [index: number, removed: number, inserted: unknown[]];

/** The splices between two Lists, or `undefined` if they touch many elements. */
export function fewSplices(
  before: AnySequence,
  after: AnySequence,
  allowance = mostEdits(after.size),
): Splice[] | undefined {
  const splices: Splice[] = [];
  const areMany =
    Math.abs(before.size - after.size) > allowance ||
    seemsUnrelatedList(before, after, allowance) ||
    someSplice(before, after, alignBriefly, (index, { length }, inserted) => {
      splices.push([index, length, inserted]);
      return (allowance -= Math.max(length, inserted.length)) < 0;
    });
  return areMany ? undefined : splices;
}
