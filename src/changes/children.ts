// What a container holds, and under which keys. A container is a plain object, an array, a Map, a Set or a collection.
import {
  type AnyMap,
  type AnySequence,
  forWriting,
  isMap,
  isSequence,
  isSnapshot,
  traitsOf,
} from '../collections/base/protocol';
import { ABSENT, copyObject, isObject, isOwnField, isPlainData, kindOf, setOwn } from '../support/values';
import { isIndex } from '../support/arguments';
import { isDraft, isWritable } from '../support/drafts';

/** The key is an index in a List, and the element itself in a set. */
export type Child = [key: unknown, value: unknown];

/** The name of a container's class. A subclass of Map or Set may have more to it than its contents, and so is none. */
export function containerKind(value: unknown): string | undefined {
  if (Array.isArray(value)) return 'Array';
  if (isPlainData(value)) return 'Object';
  if (isSnapshot(value)) return kindOf(value);
  const tag = (value as Map<unknown, unknown> | undefined)?.[Symbol.toStringTag];
  return (tag === 'Map' || tag === 'Set') && (value as object).constructor.name === tag ? tag : undefined;
}

/** The children of a container, in order. Those of an array or an object are its own enumerable properties. */
export function childrenOf(container: object): Iterable<Child> {
  if (!Array.isArray(container) && !isPlainData(container))
    return (container as Map<unknown, unknown>).entries();
  const children: Child[] = Object.entries(container);
  for (const key of Object.getOwnPropertySymbols(container))
    if (isOwnField(container, key)) children.push([key, container[key as never]]);
  return children;
}

/**
 * What `parent` holds under `key`, or `ABSENT`. It reads no prototype, and of our own objects' fields only the present of
 * a history.
 */
export function childOf(parent: unknown, key: unknown): unknown {
  if (!isObject(parent)) return ABSENT;
  if (Array.isArray(parent)) return isIndex(toIndex(key), parent.length) ? parent[toIndex(key)] : ABSENT;
  const kind = kindOf(parent);
  if (!kind) {
    if (isNativeMap(parent)) return parent.has(key) ? parent.get(key) : ABSENT;
    return isPropertyKey(key) && Object.hasOwn(parent, key) ? parent[key as never] : ABSENT;
  }
  const shape = traitsOf(parent)?.shape;
  if (shape === 'map') return (parent as AnyMap).get(key, ABSENT);
  const list = parent as AnySequence;
  if (shape === 'sequence') return isIndex(toIndex(key), list.size) ? list.get(toIndex(key)) : ABSENT;
  return key === 'present' && /History$/.test(kind) ? parent[key as never] : ABSENT;
}

/** A tag holds in every realm. */
const isNativeMap = (value: object): value is Map<unknown, unknown> =>
  (value as Map<unknown, unknown>)[Symbol.toStringTag] === 'Map';

/**
 * A version of a collection, an array, a Map or a plain object with a child set in it.
 * @param inPlace Whether to write in place wherever it can, as the parent is in a draft or is the caller's own copy.
 */
export function withChild(parent: object, key: unknown, value: unknown, inPlace = false): object {
  const target = toWrite(parent, inPlace);
  if (isSnapshot(target) || isNativeMap(target)) return (target as AnyMap).set(key, value);
  if (target === parent && isDraft(target))
    (target as Record<PropertyKey, unknown>)[key as PropertyKey] = value;
  else setOwn(target, key as PropertyKey, value);
  return target;
}

/** The same for several children. Plain data is copied once. */
export const withChildren = (parent: object, children: Child[], inPlace = false): object =>
  children.reduce((target, [key, value]) => withChild(target, key, value, true), toWrite(parent, inPlace));

/** A version of one of those without a child that it has. The later elements of a sequence move down. */
export function withoutChild(parent: object, key: unknown, inPlace = false): object {
  const target = toWrite(parent, inPlace);
  if (isMap(target)) return target.remove(key);
  if (isSequence(target)) return target.removeAt(key as number);
  if (Array.isArray(target)) target.splice(key as number, 1);
  else if (isNativeMap(target)) target.delete(key);
  else delete target[key as never];
  return target;
}

function toWrite(parent: object, inPlace: boolean): object {
  if (inPlace && isWritable(parent)) return parent;
  if (Array.isArray(parent)) return (parent as unknown[]).slice();
  return isSnapshot(parent) ? forWriting(parent) : isNativeMap(parent) ? new Map(parent) : copyObject(parent);
}

/** The size of a List or an array; `undefined` for anything else. */
export function lengthOf(value: unknown): number | undefined {
  return isSequence(value) ? value.size : Array.isArray(value) ? value.length : undefined;
}

export function isPropertyKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}

/** The most characters in a number, as in -0.0000012345678901234567. */
const LONGEST_NUMERAL = 25;

/** A step into a List or an array may be an index as text, as splitting `'rows.0'` gives. */
export function toIndex(key: unknown): number {
  // Most keys are told from numbers by their first character or their length, which is quicker than parsing them.
  const mayBeNumeral = typeof key === 'string' && key[0] <= '9' && key.length <= LONGEST_NUMERAL;
  return (mayBeNumeral && String(Number(key)) === key ? Number(key) : key) as number;
}
