import type { AnyMap } from '../../collections/base/protocol';
import { forEachDifference } from '../../trees/hamt/differences';
import { KEY, type Trie, VALUE } from '../../trees/hamt/node';
import type { DictionaryChange, KeyTest } from './change';

type Patch = DictionaryChange<unknown, unknown>[];

/** Gives the changes to keys that stay, then the removals, and then the additions. */
export function diffHashed(before: AnyMap, after: AnyMap, sameEntry: KeyTest): Patch {
  const changes: Patch = [];
  const removals: Patch = [];
  const additions: Patch = [];
  forEachDifference(before._tree() as Trie, after._tree() as Trie, before.comparer, (old, entry) => {
    if (old && entry && sameEntry(old[KEY], entry[KEY])) {
      if (Object.is(old[VALUE], entry[VALUE])) return;
      changes.push({ op: 'replace', key: entry[KEY], oldValue: old[VALUE], value: entry[VALUE] });
    } else {
      if (old) (entry ? changes : removals).push({ op: 'remove', key: old[KEY], oldValue: old[VALUE] });
      if (entry) (old ? changes : additions).push({ op: 'add', key: entry[KEY], value: entry[VALUE] });
    }
  });
  return changes.concat(removals, additions);
}
