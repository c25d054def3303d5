import { type Entry, type KeyTest, someChangedEntry } from '../../changes/entries';
import type { AnyMap, AnyOrderedMap } from '../../collections/base/protocol';
import type { MapChange } from './change';

/** A sorted dictionary's changes are in key order. A hashed one's removals and then its additions come last. */
export function diffUnordered(before: AnyMap, after: AnyMap, sameEntry: KeyTest): MapChange[] {
  const changes: MapChange[] = [];
  const removals: MapChange[] = [];
  const additions: MapChange[] = [];
  someChangedEntry(before, after, (old, entry) => {
    if (old && entry && sameEntry(old.key, entry.key))
      return replace(changes, entry.key, old.value, entry.value);
    const isInPlace = before._traits.sorted || (old && entry);
    if (old) (isInPlace ? changes : removals).push({ op: 'remove', key: old.key, oldValue: old.value });
    if (entry) (isInPlace ? changes : additions).push({ op: 'add', key: entry.key, value: entry.value });
  });
  return changes.concat(removals, additions);
}

/** Removals and replacements come first, in the old order, and then additions and moves, in the new order. */
export function diffOrdered(before: AnyOrderedMap, after: AnyOrderedMap, sameEntry: KeyTest): MapChange[] {
  const patch: MapChange[] = [];
  // Each change is tried on `work`, which then knows the positions for the next.
  let work = before;
  const arrivals: Entry[] = [];
  const visit = (old: Entry | undefined, entry: Entry | undefined): void => {
    if (!old) return void arrivals.push(entry!);
    const { key, value: oldValue } = old;
    const now = entry ? [key, entry.value] : after.entryAt(after.indexOf(key));
    if (now && sameEntry(key, now[0])) return replace(patch, key, oldValue, now[1]);
    patch.push({ op: 'remove', key, oldValue, index: old.index - (before.size - work.size) });
    work = work.remove(key);
  };
  someChangedEntry(before, after, visit, sameEntry);

  // Each arrival goes right behind the entry that precedes it in `after`, which is in place by then.
  for (const { key, value, index: target } of arrivals) {
    const index = target > 0 ? work.indexOf(after.keyAt(target - 1)) + 1 : 0;
    const from = work.indexOf(key);
    if (from < 0) {
      patch.push({ op: 'add', key, value, index });
      work = work.insert(index, key, value);
    } else if (from !== index) {
      const to = from < index ? index - 1 : index;
      patch.push({ op: 'move', key, from, to });
      work = work.move(from, to);
    }
  }
  return patch;
}

function replace(patch: MapChange[], key: unknown, oldValue: unknown, value: unknown): void {
  if (!Object.is(oldValue, value)) patch.push({ op: 'replace', key, oldValue, value });
}
