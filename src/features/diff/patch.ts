import {
  type AnyCollection,
  type AnyMap,
  type AnyOrderedMap,
  type AnySequence,
  type AnySet,
  forWriting,
  isSnapshot,
} from '../../collections/base/protocol';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import { keyIsAbsent, keyIsPresent } from '../../collections/keyed/keyed-reader';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import type { OrderedSet } from '../../collections/sets/ordered-set';
import type { SortedSet } from '../../collections/sets/sorted-set';
import { checkRange, describe, isObject, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { behindDraft, isDraft } from '../../support/is-draft';
import type {
  Change,
  DeepChange,
  DictionaryChange,
  HashSetChange,
  ListChange,
  OrderedDictionaryChange,
  OrderedSetChange,
} from './change';
import { DeepPatcher } from './patch-deep';

/**
 * The list with each change of `patch` applied in turn. O(log n) for each, plus the elements put in.
 * Keys and positions are checked; old values are not, so a patch still fits after a trip through JSON.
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
 * The state with each change of a deep patch applied in turn. O(log n) for each step of a path, and one copy of each plain
 * container that changes.
 * @throws Error naming the path, if the old values that a change has are not there.
 */
export function applyPatch<T>(state: T, patch: readonly DeepChange[]): T;
export function applyPatch(state: unknown, changes: readonly (Change | DeepChange)[]): unknown {
  const patch = changes as Change[];
  const isDeep = Array.isArray(patch) && patch.every((change) => isObject(change) && 'path' in change);
  if (!isSnapshot(state) && (!isDeep || kindOf(state)?.endsWith('Builder')))
    wrongArgument('applyPatch', 'collection', 'a collection', state);
  checkPatch('applyPatch', patch);
  if (!isDraft(state)) return applyAll(state, patch, isDeep, false);
  // A patch that does not fit must leave the draft as it is.
  applyAll(
    (behindDraft(state) as { current(): unknown } | undefined)?.current() ?? state,
    patch,
    isDeep,
    false,
  );
  return applyAll(state, patch, isDeep, true);
}

function applyAll(state: unknown, patch: Change[], isDeep: boolean, inDraft: boolean): unknown {
  const writable = (collection: AnyCollection): AnyCollection =>
    inDraft ? collection : forWriting(collection);
  const deep = new DeepPatcher((collection, change) => applyChange(writable(collection), change), inDraft);
  const result = patch.reduce(
    (current: unknown, change, position) => {
      try {
        return isDeep
          ? deep.apply(current, change as DeepChange)
          : applyChange(current as AnyCollection, change);
      } catch (cause) {
        const Kind =
          cause instanceof RangeError ? RangeError : cause instanceof TypeError ? TypeError : Error;
        throw new Kind(`applyPatch: change ${position} does not fit: ${(cause as Error)?.message}`, {
          cause,
        });
      }
    },
    isSnapshot(state) ? writable(state) : state,
  );
  deep.finish();
  return result;
}

function applyChange(collection: AnyCollection, change: Change): AnyCollection {
  const apply = { sequence: applyToSequence, map: applyToMap, set: applyToSet }[collection._traits.shape];
  return (
    apply(collection as never, change) ??
    wrongArgument(change.op, 'the change', `one for a ${kindOf(collection)}`, change)
  );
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

// Each of these gives `undefined` for a change that is meant for another kind of collection.

function applyToSequence(list: AnySequence, change: Change): AnySequence | undefined {
  if (change.op !== 'splice') return undefined;
  const { index, removed, inserted } = change;
  checkRange('splice', index, removed.length, list.size);
  return list._spliceAsArray([index, removed.length, ...inserted]);
}

function applyToSet(set: AnySet, change: Change): AnySet | undefined {
  if ('key' in change || change.op === 'splice' || (change.op as string) === 'replace') return undefined;
  const { op, value } = change;
  if (set._traits.ordered) return applyToMap(set as never, { ...change, key: value }) as AnySet | undefined;
  if (op === 'move') return undefined;
  if (set.has(value) === (op === 'add')) (op === 'add' ? keyIsPresent : keyIsAbsent)(op, value);
  return set[op](value);
}

function applyToMap(dictionary: AnyMap, anyChange: Change): AnyMap | undefined {
  if (!('key' in anyChange) || (anyChange as Change).op === 'splice') return undefined;
  const change = anyChange as OrderedDictionaryChange<unknown, unknown>;
  const { op, key } = change;
  // An ordered set has the same members for this, and its `insert` takes no value.
  const ordered = dictionary._traits.ordered ? (dictionary as AnyOrderedMap) : undefined;
  if (op === 'add')
    return ordered ? ordered.insert(change.index, key, change.value) : dictionary.add(key, change.value);
  if (!dictionary.has(key)) keyIsAbsent(op, key);
  if (op === 'replace') return dictionary.set(key, change.value);
  const index = op === 'move' ? change.from : change.index;
  if (ordered && ordered.indexOf(key) !== index) {
    throw new RangeError(
      `${op}: the key ${describe(key)} is at index ${ordered.indexOf(key)}, not ${describe(index)}`,
    );
  }
  return op === 'move' ? ordered?.move(index, change.to) : dictionary.remove(key);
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
