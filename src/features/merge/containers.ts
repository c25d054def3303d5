// Which values are compared part by part, and how their parts are read and written.
// A set is the map from each element to itself, and `ABSENT` is what a missing child is.
import {
  type Child,
  childOf,
  containerKind,
  lengthOf,
  withChildren,
  withoutChild,
} from '../../changes/children';
import { someChangedEntry } from '../../changes/entries';
import {
  type AnyMap,
  type AnyOrderedMap,
  isOrderedMap,
  isSet,
  isSnapshot,
  sameKeying,
} from '../../collections/base/protocol';
import { ABSENT, kindOf, ownKeys } from '../../support/values';
import { wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/drafts';
import { isHistory } from '../history/is-history';

/** The kind of a value that is compared part by part. */
export const kindOfWhole = (value: unknown): string | undefined =>
  isHistory(value) ? kindOf(value) : containerKind(value);

/** Whether two values can be compared part by part. */
export function areComparable(a: unknown, b: unknown): boolean {
  const kind = kindOfWhole(a);
  return (
    kind !== undefined && kind === kindOfWhole(b) && (!kindOf(a) || sameKeying(a as object, b as object))
  );
}

export function refuseDrafts(method: string, values: readonly unknown[]): void {
  for (const value of values)
    if (isDraft(value)) wrongArgument(method, 'each version', 'free of drafts (pass current(draft))', value);
}

export const isSetLike = (value: unknown): value is Set<unknown> => !!containerKind(value)?.endsWith('Set');

/** The dictionary that a collection with keys is, or is made of. */
export const mapOf = (keyed: object): AnyMap => (isSet(keyed) ? keyed._elements : (keyed as AnyMap));

export function valueAt(container: unknown, key: unknown): unknown {
  const child = childOf(container, key);
  if (child !== ABSENT || !isSetLike(container) || !container.has(key)) return child;
  return isSet(container) ? container._elements.get(key) : key;
}

export const keysOf = (plain: object): unknown[] =>
  containerKind(plain) === 'Object' ? ownKeys(plain) : [...(plain as Set<unknown>).keys()];

export const areInOrder = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((key, i) => Object.is(key, b[i]));

/**
 * The keys under which two containers of one kind may differ, and whether any may have come to a new place. It costs the
 * edits to a collection, and a reading of anything else.
 */
export function changedKeys(before: object, after: object): [keys: unknown[], hasArrivals: boolean] {
  if (!isSnapshot(before)) {
    const [old, now] = [keysOf(before), keysOf(after)];
    const areSame = areInOrder(old, now);
    const read = areSame && containerKind(before) === 'Object' ? Reflect.get : valueAt;
    const differs = (key: unknown): boolean =>
      !Object.is(read(before, key as never), read(after, key as never));
    return [(areSame ? old : [...new Set([...old, ...now])]).filter(differs), !areSame];
  }
  const keys: unknown[] = [];
  let hasArrivals = false;
  someChangedEntry(mapOf(before), mapOf(after), (old, entry) => {
    hasArrivals ||= !old;
    // One that has moved is visited twice.
    if (old || !mapOf(before).has(entry!.key)) keys.push((old ?? entry)!.key);
  });
  return [keys, hasArrivals];
}

/** A container with these children set or removed. Positions are those that it has now. Plain data is copied once. */
export function withChanges(container: object, changes: Child[]): object {
  if (changes.length === 0) return container;
  if (isSet(container)) {
    const put = (map: AnyMap, [key, value]: Child): AnyMap =>
      value === ABSENT ? map.remove(key) : withEntry(map, key, value, value);
    return container._with(changes.reduce(put, container._elements));
  }
  const [kept, gone]: Child[][] = [[], []];
  for (const change of changes) (change[1] === ABSENT ? gone : kept).push(change);
  if (isSetLike(container)) {
    const copy = new Set(container);
    for (const [key] of changes) copy.delete(key);
    return kept.reduce((set, [, value]) => set.add(value), copy);
  }
  if (Array.isArray(container) && gone.length > 0)
    return [...(withChildren(container, changes) as unknown[])].filter((item) => item !== ABSENT);
  if (lengthOf(container) !== undefined) gone.sort(([a], [b]) => (b as number) - (a as number));
  return gone.reduce((copy, [key]) => withoutChild(copy, key, true), withChildren(container, kept));
}

/** A dictionary with an entry in the place of the one under `old`. Unlike `set`, it stores the key that it is given. */
export function withEntry(map: AnyMap, old: unknown, key: unknown, value: unknown): AnyMap {
  const index = isOrderedMap(map) ? map.indexOf(old) : -1;
  const rest = map.remove(old);
  return index < 0 || rest.has(key)
    ? rest.set(key, value)
    : (rest as AnyOrderedMap).insert(index, key, value);
}
