import type { Collection } from '../../collections/collection';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { Change, HashSetChange, ListChange, OrderedDictionaryChange } from '../../features/diff/change';
import { applyPatch } from '../../features/diff/patch';
import type { HashSet } from '../../collections/sets/hash-set';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import { kindOf } from '../../collections/base/brand';

type Keyed = Dictionary<unknown, unknown> | OrderedDictionary<unknown, unknown>;

/** Maps a key or a value; `old` is the value that it took the place of, if any. */
type Mapper = (value: unknown, old?: unknown) => unknown;

/**
 * `after`, with `map` applied to the keys and values that `patch` brings in on its way from `before`.
 * O(log n) for each. It gives `after` itself if `map` changes nothing.
 */
export function mapChanges(before: Collection, after: Collection, patch: Change[], map: Mapper): Collection {
  switch (kindOf(after)) {
    case 'List':
      return mapListChanges(before as List<unknown>, patch as ListChange<unknown>[], map) ?? after;
    case 'HashSet':
      return mapSetChanges(after as HashSet<unknown>, patch as HashSetChange<unknown>[], map);
    default:
      return mapKeyedChanges(after as Keyed, patch as OrderedDictionaryChange<unknown, unknown>[], map);
  }
}

function mapListChanges(
  before: List<unknown>,
  patch: ListChange<unknown>[],
  map: Mapper,
): Collection | undefined {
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
  return changed ? applyPatch(before, mapped) : undefined;
}

function mapSetChanges(set: HashSet<unknown>, patch: HashSetChange<unknown>[], map: Mapper): Collection {
  for (const { op, value } of patch) {
    const mapped = op === 'add' ? map(value) : value;
    if (!Object.is(mapped, value)) set = set.remove(value).add(mapped);
  }
  return set;
}

function mapKeyedChanges(
  dictionary: Keyed,
  patch: OrderedDictionaryChange<unknown, unknown>[],
  map: Mapper,
): Collection {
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
function replaceEntry(dictionary: Keyed, oldKey: unknown, key: unknown, value: unknown): Keyed {
  const rest = dictionary.remove(oldKey);
  if (!('insert' in rest) || rest.has(key)) return rest.set(key, value);
  return rest.insert((dictionary as typeof rest).indexOf(oldKey), key, value);
}
