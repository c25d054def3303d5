import {
  childOf,
  containerKind,
  isPropertyKey,
  lengthOf,
  toIndex,
  withChild,
  withoutChild,
} from '../../changes/children';
import { type AnyMap, hasDefaultKeying, isMap, isSet } from '../../collections/base/protocol';
import { ABSENT, isObject, isPlainObject, kindOf } from '../../support/values';
import { checkCount, checkFunction, checkIndex, describe, wrongArgument } from '../../support/arguments';
import { behindDraft, isDraft } from '../../support/drafts';
import { MAX_DEPTH } from '../../support/limits';
import { isHistory } from '../history/is-history';
import type { Elements, Holder, Missing, Path, ValueIn, Within } from './path-types';

/**
 * The value at `path`, or `undefined` if the path leads nowhere. One lookup a key.
 * A path goes through collections, builders, arrays, Maps, Sets, the fields of objects and the present of a history.
 */
export function getIn<T, const P extends readonly unknown[]>(root: T, path: Path<T, P>): ValueIn<T, P>;
/** The value at `path`, or `fallback` if the path leads nowhere. A stored `undefined` is a value. One lookup a key. */
export function getIn<T, const P extends readonly unknown[], F = never>(
  root: T,
  path: Path<T, P>,
  fallback: F | NoInfer<ValueIn<T, P, 'set'>>,
): ValueIn<T, P, 'set'> | F;
export function getIn(root: unknown, path: readonly unknown[], fallback?: unknown): unknown {
  checkPath('getIn', path);
  const value = find(root, path);
  return value === ABSENT ? fallback : value;
}

/** Whether `path` leads to a value, which may be `undefined`. One lookup a key. */
export function hasIn<T, const P extends readonly unknown[]>(root: T, path: Path<T, P>): boolean;
export function hasIn(root: unknown, path: readonly unknown[]): boolean {
  checkPath('hasIn', path);
  return find(root, path) !== ABSENT;
}

/**
 * `root` with `value` at `path`, or `root` itself if it was there already. One write a key: O(log n) in a
 * collection, a shallow copy of an array or object. A missing step before a string key becomes a plain object,
 * even where the types call for a collection. To write only where the path exists, use {@link modifyIn}.
 * @throws RangeError for an index out of range; TypeError if the path enters anything but a List, a
 * dictionary, an array, a Map or a plain object, or would add a key such as `"7"` beside the number.
 * @example
 * ```ts
 * setIn({ rows: List.of({ done: false }) }, ['rows', 0, 'done'], true).rows.first(); // => { done: true }
 * ```
 */
export function setIn<T, const P extends readonly unknown[]>(
  root: T,
  path: Path<T, P, 'set'>,
  value: NoInfer<ValueIn<T, P, 'set'>>,
): T;
/** The same in generic code, where the last key is a type parameter. */
export function setIn<T, const P extends readonly unknown[], K extends keyof Holder<T, P>>(
  root: T,
  path: readonly [...P, K] & NoInfer<Within<T, P>>,
  value: NoInfer<Holder<T, P>[K]>,
): T;
/** The same in generic code, where the type of the elements is a type parameter. */
export function setIn<T, K extends string, V>(
  root: T & Elements<Record<NoInfer<K>, unknown>> & Elements<{ [Key in K]: V }>,
  path: readonly [index: number, key: K],
  value: NoInfer<V>,
): T;
export function setIn(root: unknown, path: readonly unknown[], value: unknown): unknown {
  checkPath('setIn', path);
  return rewrite('setIn', root, path, () => value);
}

/** `updateIn` for a path that ends at a field, whose name may be a type parameter. It costs what {@link setIn} does. */
export function updateIn<T, const P extends readonly unknown[], K extends keyof Holder<T, P>>(
  root: T,
  path: readonly [...P, K] & NoInfer<Within<T, P>>,
  updater: NoInfer<(value: Holder<T, P>[K] | Missing<T, P>) => Holder<T, P>[K] | Missing<T, P>>,
): T;
/**
 * `root` with the value at `path` replaced by `updater(value)`, at the cost and by the rules of {@link setIn}.
 * `updater` gets `undefined` for a missing key. If it returns what it got, the result is `root` itself.
 */
export function updateIn<T, const P extends readonly unknown[]>(
  root: T,
  path: Path<T, P, 'set'>,
  updater: NoInfer<(value: ValueIn<T, P, 'update'>) => ValueIn<T, P, 'update'>>,
): T;
/** The same in generic code, where the type of the elements is a type parameter. */
export function updateIn<T, K extends string, V>(
  root: T & Elements<Record<NoInfer<K>, unknown>> & Elements<{ [Key in K]: V }>,
  path: readonly [index: number, key: K],
  updater: NoInfer<(value: V) => V>,
): T;
export function updateIn(
  root: unknown,
  path: readonly unknown[],
  updater: (value: never) => unknown,
): unknown {
  checkPath('updateIn', path);
  checkFunction('updateIn', updater);
  return rewrite('updateIn', root, path, (current) => {
    const next = resultOf('updateIn', updater, orUndefined(current));
    return next === undefined && current === ABSENT ? ABSENT : next;
  });
}

/** `modifyIn` for a path that ends at a field, whose name may be a type parameter. It costs what {@link setIn} does. */
export function modifyIn<T, const P extends readonly unknown[], K extends keyof Holder<T, P>>(
  root: T,
  path: readonly [...P, K] & NoInfer<Within<T, P>>,
  modifier: NoInfer<(value: Holder<T, P>[K]) => Holder<T, P>[K]>,
): T;
/**
 * `root` with the value at `path` replaced by `modifier(value)`, at the cost of {@link setIn}.
 * If any step of the path is missing, `modifier` is not called and the result is `root` itself.
 */
export function modifyIn<T, const P extends readonly unknown[]>(
  root: T,
  path: Path<T, P, 'set'>,
  modifier: NoInfer<(value: ValueIn<T, P, 'set'>) => ValueIn<T, P, 'set'>>,
): T;
/** The same in generic code, where the type of the elements is a type parameter. */
export function modifyIn<T, K extends string, V>(
  root: T & Elements<Record<NoInfer<K>, unknown>> & Elements<{ [Key in K]: V }>,
  path: readonly [index: number, key: K],
  modifier: NoInfer<(value: V) => V>,
): T;
export function modifyIn(
  root: unknown,
  path: readonly unknown[],
  modifier: (value: never) => unknown,
): unknown {
  checkPath('modifyIn', path);
  checkFunction('modifyIn', modifier);
  return find(root, path) === ABSENT
    ? root
    : rewrite('modifyIn', root, path, (current) => resultOf('modifyIn', modifier, current));
}

/**
 * `root` without the entry, element or property at `path`, at the cost of {@link setIn}; `root` itself if there
 * is none. Later elements of a List or array move down. As with `delete`, the types refuse a required property.
 */
export function removeIn<T, const P extends readonly unknown[]>(root: T, path: Path<T, P, 'remove'>): T;
export function removeIn(root: unknown, path: readonly unknown[]): unknown {
  checkPath('removeIn', path);
  if (path.length === 0) throw new RangeError('removeIn: path must not be empty');
  return find(root, path) === ABSENT ? root : rewrite('removeIn', root, path, () => ABSENT);
}

function checkPath(method: string, path: readonly unknown[]): void {
  if (!Array.isArray(path)) wrongArgument(method, 'path', 'an array', path);
  checkCount(method, 'the length of path', path.length, MAX_DEPTH);
}

function orUndefined(value: unknown): unknown {
  return value === ABSENT ? undefined : value;
}

/** What is needed here of the part behind a draft: see Note [Drafts]. */
type Part = { modified: number; source?: object; scope: { epoch: number } } | undefined;

/** A callback that changes its draft, and returns nothing or the result of that write, would replace the value by that. */
function resultOf(method: string, callback: (value: never) => unknown, value: unknown): unknown {
  const part = behindDraft(value) as Part;
  const epoch = part ? part.scope.epoch++ : 0;
  const result = callback(value as never);
  if (!part || part.modified <= epoch || result === value) return result;
  const isNew = isObject(result) && (!isDraft(result) || (behindDraft(result) as Part)?.source);
  return isNew
    ? result
    : wrongArgument(method, 'the result of a callback that changes its draft', 'that draft', result);
}

function find(value: unknown, path: readonly unknown[]): unknown {
  for (let i = 0; i < path.length; i++) value = stepInto(value, path[i]);
  return value;
}

/** A path can read more than it can write: also the element of a set, and the getter of a class. */
function stepInto(parent: unknown, key: unknown): unknown {
  const child = childOf(parent, key);
  if (child !== ABSENT || !isObject(parent) || isPlainObject(parent)) return child;
  if (isSet(parent) || containerKind(parent) === 'Set')
    return (parent as Set<unknown>).has(key) ? key : ABSENT;
  if (kindOf(parent) || containerKind(parent)) return ABSENT;
  const isInherited = isPropertyKey(key) && key in parent && !(key in Object.prototype);
  return isInherited && typeof parent[key as never] !== 'function' ? parent[key as never] : ABSENT;
}

/** Replaces the end of the path by what `change` makes of it, and copies its ancestors if that differs. */
function rewrite(
  method: string,
  root: unknown,
  path: readonly unknown[],
  change: (current: unknown) => unknown,
): unknown {
  const steps: [parent: object, key: unknown][] = [];
  const inDraft = isDraft(root);
  let value = root;
  for (const key of path) {
    // Any other key could belong to a List, an array or a dictionary, so nothing is made up for it.
    const parent = orUndefined(value) === undefined && typeof key === 'string' ? {} : orUndefined(value);
    const isKeyed = takesKey(parent, key, inDraft);
    if (!isKeyed)
      checkIndex(method, toIndex(key), lengthOf(parent) ?? refuseKey(method, parent, path, steps.length));
    steps.push([parent as object, isKeyed ? key : toIndex(key)]);
    value = childOf(parent, key);
    if (value === ABSENT) refuseNumeral(method, parent as AnyMap, key);
  }
  const next = change(value);
  if (Object.is(next, value)) return root;
  return steps.reduceRight(
    (child, [parent, key]) =>
      child === ABSENT ? withoutChild(parent, key, inDraft) : withChild(parent, key, child, inDraft),
    next,
  );
}

/** Splitting a text gives a key such as `"7"`, which would go in beside the number. */
function refuseNumeral(method: string, parent: AnyMap, key: unknown): void {
  if (!Object.is(toIndex(key), key) && hasDefaultKeying(parent) && childOf(parent, toIndex(key)) !== ABSENT)
    wrongArgument(method, 'the key', `the number ${key as string}, as it is in the dictionary`, key);
}

function refuseKey(method: string, parent: unknown, path: readonly unknown[], depth: number): never {
  const place = path.slice(0, depth).map(describe).join(', ');
  throw new TypeError(
    `${method}: cannot write key ${describe(path[depth])} into ${describe(parent)} at [${place}]`,
  );
}

function takesKey(parent: unknown, key: unknown, inDraft: boolean): boolean {
  if (isPlainObject(parent)) return isPropertyKey(key);
  if (isMap(parent) || containerKind(parent) === 'Map') return true;
  // Only the draft of a history knows what a write to its present is to be: one step.
  return isHistory(parent) && inDraft && isDraft(parent) && key === 'present';
}
