import { type Child, childOf, childrenOf, isPropertyKey, withChild } from '../../changes/children';
import { type Combining, type Sides, walkPairs } from '../../changes/walk-pairs';
import { isMap, traitsOf } from '../../collections/base/protocol';
import type { SomeDictionary } from '../../collections/collection';
import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { SortedDictionary } from '../../collections/sorted-dictionary/sorted-dictionary';
import { entriesFor } from '../../collections/keyed/fields';
import { describe, wrongArgument } from '../../support/arguments';
import { isObject, isPlainData, isPlainObject } from '../../support/values';
import { isDraft } from '../../support/drafts';
import { isHistory } from '../history/is-history';
import type { Drafted, Opaque } from '../paths/path-types';

/** What {@link mergeDeep} can merge into a `T`: any of its parts, in plain objects or dictionaries. */
export type DeepPatch<T> =
  T extends SomeDictionary<infer K, infer V>
    ? | Dictionary<K, DeepPatch<V>>
      | OrderedDictionary<K, DeepPatch<V>>
      | SortedDictionary<K, DeepPatch<V>>
      | ([K] extends [string]
          ? string extends K
            ? { readonly [key: string]: DeepPatch<V> }
            : { readonly [Key in K]?: DeepPatch<V> }
          : never)
    : T extends Opaque
      ? T | DeepPatch<Drafted<T>>
      : T extends object
        ? | { readonly [K in keyof T]?: DeepPatch<T[K]> }
          | Dictionary<string, DeepPatch<T[keyof T]>>
          | OrderedDictionary<string, DeepPatch<T[keyof T]>>
          | SortedDictionary<string, DeepPatch<T[keyof T]>>
        : T;

/**
 * `base` with every part of `patch` set in it, or `base` itself if that changes nothing. It goes through plain objects
 * and dictionaries alike, and each stays of the kind that it is in `base`. Anything else in `patch`, such as a List, an
 * array or `undefined`, replaces what was there. O(log n) for each part of `patch`, plus a copy of each changed object.
 * Given a draft, it writes in place.
 * @throws RangeError for a cycle, or nesting deeper than 1,000; TypeError for the builder of a dictionary, or if `patch`
 * has fields for an instance of a class, a Map or a history.
 * @example
 * ```ts
 * mergeDeep({ view: { zoom: 1, grid: true } }, { view: { zoom: 2 } }); // => { view: { zoom: 2, grid: true } }
 * ```
 */
export function mergeDeep<T>(base: T, patch: NoInfer<DeepPatch<T> | Partial<T>>): T {
  if (!canMerge(base, patch)) return patch as T;
  return walkPairs('mergeDeep', [base, patch], (sides) => merge(sides, isDraft(base))) as T;
}

/** Whether `part` is merged into `old`, or else replaces it. */
function canMerge(old: unknown, part: unknown): boolean {
  if (isRecord(old)) return isRecord(part);
  // These have fields or entries too, and to replace one by some of them would lose the rest.
  if (
    (isHistory(old) || (!isPlainObject(old) && /^\[object (Object|Map)]$/.test(describe(old)))) &&
    isRecord(part)
  )
    throw new TypeError(
      'mergeDeep: cannot merge into an instance of a class, a Map or a history. Use setIn to replace it',
    );
  return false;
}

function isRecord(value: unknown): boolean {
  if (isPlainData(value) || isMap(value)) return true;
  // It looks like a dictionary, so replacing it would silently lose entries.
  if (traitsOf(value)?.shape === 'map') wrongArgument('mergeDeep', 'a builder', 'frozen first', value);
  return false;
}

function* merge([base, patch]: Sides, inDraft: boolean): Combining {
  if (base === patch) return base;
  let merged = base as object;
  for (const [key, part] of partsOf(patch as object, merged)) {
    // Two keys of the patch may be one key of the base, so each change is made at once.
    const old = childOf(merged, key);
    const value = isObject(old) && canMerge(old, part) ? yield [[old, part], key] : part;
    if (!Object.is(value, old)) merged = withChild(merged, key, value, inDraft || merged !== base);
  }
  return merged;
}

/** The entries of `patch`, whose keys must suit `base`. */
function partsOf(patch: object, base: object): Iterable<Child> {
  if (!isMap(patch)) {
    // Only for its check of the keys: it leaves symbols out.
    if (isMap(base)) entriesFor('mergeDeep', base as never, patch);
    return childrenOf(patch);
  }
  if (!isMap(base)) {
    for (const [key] of patch) {
      if (!isPropertyKey(key)) wrongArgument('mergeDeep', 'each key for an object', 'a property name', key);
    }
  }
  return patch;
}
