// The entries in which two versions of a dictionary differ. A set is the dictionary from each element to itself.
import { type AnyIndexedMap, type AnyMap, hasPositions } from '../collections/base/protocol';
import { compareKeys } from '../equality/key-order';
import { longestIncreasing } from '../trees/counted/increasing';
import type { EntryLeaf } from '../trees/btree/node';
import { flatten, type Row, someUnshared } from '../trees/counted/unshared';
import { someDifference } from '../trees/hamt/differences';
import type { Trie } from '../trees/hamt/node';
import type { EntryVisitor, Sameness } from '../trees/nodes/entry';

export type { Entry } from '../trees/nodes/entry';

/** Whether an entry whose key went from `before` to an equal `after` is still the same entry. */
export type KeyTest = (before: unknown, after: unknown) => boolean;

/**
 * Visits the entries that are not identical in two dictionaries of one kind and keying, in the order of their positions,
 * and tells whether it ended early. O(log n) for each edit between related versions.
 *
 * The two sides come together where their keys are equal. In an ordered dictionary they must also pass `sameEntry` and
 * keep their place. So an entry that has moved is visited twice: once where it was, and once where it is.
 * @param lookups Which entries have moved is known only once all are looked up. It ends early rather than look up more.
 * @param same An entry that stays, and whose values pass this, need not be visited.
 */
export function someChangedEntry(
  before: AnyMap,
  after: AnyMap,
  visit: EntryVisitor,
  sameEntry: KeyTest = Object.is,
  lookups = Infinity,
  same: Sameness = Object.is,
): boolean {
  if (!hasPositions(before._traits)) {
    // Another copy of the package may be of another release, and so hash differently. It shares no node in any case.
    const trie = after._alike('diff', before)._tree();
    return someDifference(trie as Trie, after._tree() as Trie, before.comparer, visit, same);
  }

  const compareRows = (oldRow: Row<EntryLeaf>, row: Row<EntryLeaf>): boolean => {
    const oldKeys = flatten(oldRow.nodes, (leaf) => leaf.keys);
    const oldValues = flatten(oldRow.nodes, (leaf) => leaf.values);
    const keys = flatten(row.nodes, (leaf) => leaf.keys);
    const values = flatten(row.nodes, (leaf) => leaf.values);
    const find = (key: unknown): number => {
      const index = --lookups < 0 ? -1 : (after as AnyIndexedMap).indexOf(key) - row.start;
      return index in keys && sameEntry(key, keys[index]) ? index : -1;
    };
    let targets: number[] | undefined;
    for (let i = 0, j = 0; i < oldKeys.length || j < keys.length;) {
      // Below 0 the old entry comes first and alone, and above 0 the new one.
      let order = i === oldKeys.length ? 1 : j === keys.length ? -1 : 0;
      if (order === 0 && (targets || !Object.is(oldKeys[i], keys[j]))) {
        order = before._traits.sorted
          ? compareKeys(oldKeys[i], keys[j], before.compare)
          : (!targets && surplusAt(oldKeys, i, keys, j)) || (targets ??= staying(oldKeys, keys, find))[i] - j;
        if (lookups < 0) return true;
      }
      if (order !== 0 || !same(oldValues[i], values[j]) || !Object.is(oldKeys[i], keys[j])) {
        const old = order > 0 ? undefined : { key: oldKeys[i], value: oldValues[i], index: oldRow.start + i };
        if (visit(old, order < 0 ? undefined : { key: keys[j], value: values[j], index: row.start + j }))
          return true;
      }
      if (order <= 0) i++;
      if (order >= 0) j++;
    }
    return false;
  };
  return someUnshared(before._tree(), after._tree(), compareRows, true);
}

/** -1 if the old keys from `i` are the new ones from `j` with one more in front, 1 if it is the other way round, or else 0. */
function surplusAt(oldKeys: readonly unknown[], i: number, keys: readonly unknown[], j: number): number {
  const surplus = keys.length - j - (oldKeys.length - i);
  if (Math.abs(surplus) !== 1) return 0;
  for (let back = Math.min(keys.length - j, oldKeys.length - i); back > 0; back--)
    if (!Object.is(oldKeys[oldKeys.length - back], keys[keys.length - back])) return 0;
  return surplus;
}

/** Where each old key is among the new ones, or -1 if it goes or moves. As many as possible stay, and the others move round them. */
function staying(
  oldKeys: readonly unknown[],
  keys: readonly unknown[],
  find: (key: unknown) => number,
): number[] {
  let next = 0;
  const found = oldKeys.map((key) => {
    const index = next < keys.length && Object.is(keys[next], key) ? next : find(key);
    if (index >= 0) next = index + 1;
    return index;
  });
  const targets = found.map(() => -1);
  for (const i of longestIncreasing(found)) targets[i] = found[i];
  return targets;
}
