import { isSnapshot } from '../../collections/base/protocol';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import { isObject, kindOf } from '../../support/values';
import { wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/drafts';
import type {
  AnyChange,
  Change,
  DeepChange,
  DictionaryChange,
  HashSetChange,
  ListChange,
  OrderedDictionaryChange,
  OrderedSetChange,
} from './change';
import { currentOf } from './fit';
import { patched } from './patcher';

/**
 * The list with each change of `patch` applied in turn. O(log n) for each, plus the values that it names.
 * Keys, positions and old values are checked. An old value is compared by its contents, so a copy of a patch fits too.
 * @throws Error naming the change that does not fit: a `RangeError` for a position, a `TypeError` if it is malformed.
 */
export function applyPatch<T>(collection: List<T>, patch: readonly ListChange<T>[]): List<T>;
/** The ordered dictionary with each change applied in turn. O(log n) for each. */
export function applyPatch<K, V>(
  collection: OrderedDictionary<K, V>,
  patch: readonly OrderedDictionaryChange<K, V>[],
): OrderedDictionary<K, V>;
/** The dictionary with each change applied in turn. O(log n) for each. */
export function applyPatch<K, V>(
  collection: Dictionary<K, V>,
  patch: readonly DictionaryChange<K, V>[],
): Dictionary<K, V>;
/** The sorted dictionary with each change applied in turn. O(log n) for each. */
export function applyPatch<K, V>(
  collection: SortedDictionary<K, V>,
  patch: readonly DictionaryChange<K, V>[],
): SortedDictionary<K, V>;
/** The ordered set with each change applied in turn. O(log n) for each. */
export function applyPatch<T>(
  collection: OrderedSet<T>,
  patch: readonly OrderedSetChange<T>[],
): OrderedSet<T>;
/** The sorted set with each change applied in turn. O(log n) for each. */
export function applyPatch<T>(collection: SortedSet<T>, patch: readonly HashSetChange<T>[]): SortedSet<T>;
/** The set with each change applied in turn. O(log n) for each. */
export function applyPatch<T>(collection: HashSet<T>, patch: readonly HashSetChange<T>[]): HashSet<T>;
/**
 * The state with each change of a deep patch applied in turn. O(log n) for each step of a path, plus the values that a change
 * names. A plain container is copied once, and an array, a Map or a Set costs O(n) for each run of changes to it.
 * @throws Error naming the path, if the old values that a change has are not there.
 */
export function applyPatch<T>(state: T, patch: readonly DeepChange[]): T;
export function applyPatch(state: unknown, patch: readonly (Change | DeepChange)[]): unknown {
  const isDeep = Array.isArray(patch) && patch.every((change) => isObject(change) && 'path' in change);
  if (!isSnapshot(state) && (!isDeep || kindOf(state)?.endsWith('Builder')))
    wrongArgument('applyPatch', 'collection', 'a collection', state);
  checkPatch('applyPatch', patch as Change[]);
  // A draft is written only once the whole patch is known to fit.
  const result = patched(currentOf(state), patch as AnyChange[], false);
  return isDraft(state) ? patched(state, patch as AnyChange[], true) : result;
}

/** The patch that undoes a list's patch. O(changes). */
export function invertPatch<T>(patch: readonly ListChange<T>[]): ListChange<T>[];
/** The patch that undoes an ordered dictionary's patch. O(changes). */
export function invertPatch<K, V>(
  patch: readonly OrderedDictionaryChange<K, V>[],
): OrderedDictionaryChange<K, V>[];
/** The patch that undoes a dictionary's patch. O(changes). */
export function invertPatch<K, V>(patch: readonly DictionaryChange<K, V>[]): DictionaryChange<K, V>[];
/** The patch that undoes an ordered set's patch. O(changes). */
export function invertPatch<T>(patch: readonly OrderedSetChange<T>[]): OrderedSetChange<T>[];
/** The patch that undoes a set's patch. O(changes). */
export function invertPatch<T>(patch: readonly HashSetChange<T>[]): HashSetChange<T>[];
/** The patch that undoes a deep patch. O(changes). */
export function invertPatch(patch: readonly DeepChange[]): DeepChange[];
export function invertPatch(patch: readonly (Change | DeepChange)[]): unknown[] {
  checkPatch('invertPatch', patch as Change[]);
  return patch
    .map((change) => ({ ...('path' in change && { path: change.path }), ...invert(change as Change) }))
    .reverse();
}

const OPS = ['splice', 'add', 'remove', 'replace', 'move'];

function checkPatch(method: string, patch: readonly Change[]): void {
  if (!Array.isArray(patch)) wrongArgument(method, 'patch', 'an array', patch);
  for (const [position, change] of (patch as readonly Change[]).entries()) {
    if (!isObject(change)) wrongArgument(method, `change ${position}`, 'an object', change);
    if (!OPS.includes(change.op))
      wrongArgument(method, `the op of change ${position}`, OPS.join(' or '), change.op);
    if ('path' in change && !Array.isArray(change.path))
      wrongArgument(method, `the path of change ${position}`, 'an array', change.path);
    if (change.op !== 'splice') continue;
    for (const part of ['removed', 'inserted'] as const) {
      if (!Array.isArray(change[part]))
        wrongArgument(method, `${part} of change ${position}`, 'an array', change[part]);
    }
  }
}

function invert(change: Change): Change {
  if (change.op === 'splice') return { ...change, removed: change.inserted, inserted: change.removed };
  if (change.op === 'move') return { ...change, from: change.to, to: change.from };
  if (change.op === 'replace') return { ...change, oldValue: change.value, value: change.oldValue };
  const place = 'index' in change && { index: change.index };
  if (!('key' in change))
    return { op: change.op === 'add' ? 'remove' : 'add', value: change.value, ...place } as Change;
  return change.op === 'add'
    ? { op: 'remove', key: change.key, oldValue: change.value, ...place }
    : { op: 'add', key: change.key, value: change.oldValue, ...place };
}
