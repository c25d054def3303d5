import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  type AnySet,
  isOrderedMap,
  isSequence,
  isSet,
} from '../../collections/base/protocol';
import type { Change, HashSetChange, ListChange, OrderedDictionaryChange } from '../../features/diff/change';
import { applyPatch } from '../../features/diff/patch';

/** Maps a key or a value; `old` is the value that it took the place of, if any. */
type Mapper = (value: unknown, old?: unknown) => unknown;

/**
 * `after`, with `map` applied to the keys and values that `patch` brings in on its way from `before`.
 * O(log n) for each. It gives `after` itself if `map` changes nothing.
 */
export function mapChanges(
  before: AnyCollection,
  after: AnyCollection,
  patch: Change[],
  map: Mapper,
): AnyCollection {
  if (isSequence(before)) return mapListChanges(before, patch as ListChange<unknown>[], map) ?? after;
  if (isSet(after)) return mapSetChanges(after, patch as HashSetChange<unknown>[], map);
  return mapKeyedChanges(after as AnyMap, patch as OrderedDictionaryChange<unknown, unknown>[], map);
}

function mapListChanges(
  before: AnySequence,
  patch: ListChange<unknown>[],
  map: Mapper,
): AnyCollection | undefined {
  const moved = new Set(patch.flatMap((change) => change.removed));
  const mapped = patch.map((change) => ({ ...change, inserted: [...change.inserted] }));
  let changed = false;
  // Loops, not callbacks: `map` recurses, and 1,000 levels must fit on the stack.
  for (const { removed, inserted } of mapped) {
    for (let index = 0; index < inserted.length; index++) {
      const value = inserted[index];
      if (!moved.has(value)) inserted[index] = map(value, removed[index]);
      changed ||= !Object.is(inserted[index], value);
    }
  }
  return changed ? applyPatch(before as never, mapped) : undefined;
}

function mapSetChanges(set: AnySet, patch: HashSetChange<unknown>[], map: Mapper): AnyCollection {
  for (const { op, value } of patch) {
    const mapped = op === 'add' ? map(value) : value;
    if (!Object.is(mapped, value)) set = set.remove(value).add(mapped);
  }
  return set;
}

function mapKeyedChanges(
  dictionary: AnyMap,
  patch: OrderedDictionaryChange<unknown, unknown>[],
  map: Mapper,
): AnyCollection {
  for (const change of patch) {
    if (change.op !== 'add' && change.op !== 'replace') continue;
    const key = map(change.key);
    const value = map(change.value, change.op === 'replace' ? change.oldValue : undefined);
    if (!Object.is(key, change.key)) dictionary = replaceEntry(dictionary, change.key, key, value);
    else if (!Object.is(value, change.value)) dictionary = dictionary.set(key, value);
  }
  return dictionary;
}

/** An OrderedDictionary gives `key` the position of `oldKey`, unless it has one already. */
function replaceEntry(dictionary: AnyMap, oldKey: unknown, key: unknown, value: unknown): AnyMap {
  const rest = dictionary.remove(oldKey);
  if (!isOrderedMap(rest) || rest.has(key)) return rest.set(key, value);
  return rest.insert((dictionary as typeof rest).indexOf(oldKey), key, value);
}
