// What `with` needs: telling whether its input has changed, and keeping its result when new stages give the same.
import { type AnyCollection, type AnyMap, isSnapshot } from '../../collections/base/protocol';
import { isPlainObject } from '../../support/plain-object';
import { deltaOf, keepSame } from './delta';
import type { Last } from './stage';

/** Looks one level into a plain object or an array, since a selector of several inputs makes a new one on every call. */
export function sameInput(a: unknown, b: unknown): boolean {
  if (!(Array.isArray(a) && Array.isArray(b)) && !(isPlainObject(a) && isPlainObject(b))) return isSame(a, b);
  const [left, right] = [a, b] as Record<PropertyKey, unknown>[];
  const keys = Reflect.ownKeys(left);
  return (
    keys.length === Reflect.ownKeys(right).length &&
    keys.every((key) => Object.hasOwn(right, key) && isSame(left[key], right[key]))
  );
}

/** Collections and Dates are often made anew too, and so count by their contents. */
const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) ||
  (isSnapshot(a) && isSnapshot(b)
    ? keepSame(a, b) === a
    : a instanceof Date && b instanceof Date && +a === +b);

/** The results of `groupBy`. Their values are ours to replace, unlike those of any other dictionary. */
const GROUPS = /* @__PURE__ */ new WeakSet<object>();

export function markAsGroups<Groups extends object>(groups: Groups): Groups {
  GROUPS.add(groups);
  return groups;
}

/** The stage that gives its last result again, or its last groups, wherever the new ones have the same contents. */
export function keepResult(result: unknown, last: Last<unknown, unknown> | undefined): unknown {
  if (!last || !isSnapshot(result) || !isSnapshot(last.output)) return result;
  if (!GROUPS.has(result) || !GROUPS.has(last.output)) return keepSame(last.output, result);
  const [before, kept, groups] = [last.input, last.output, result] as AnyMap[];
  const keep = (group: unknown, key: unknown): unknown =>
    keepSame(kept.get(key) as AnyCollection | undefined, group as AnyCollection);
  const delta = deltaOf(before, groups);
  if (!delta) return markAsGroups(keepSame(kept, groups.map(keep)));
  let next = kept;
  for (const { key } of delta.gone) next = next.remove(key);
  for (const { key, value } of [...delta.changed, ...delta.come]) next = next.set(key, keep(value, key));
  return markAsGroups(next);
}
