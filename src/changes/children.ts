// What a container holds, and under which keys. A container is a plain object, an array, a Map, a Set or a collection.
import { type AnyMap, forWriting, isMap, isSequence, isSnapshot } from '../collections/base/protocol';
import { ABSENT } from '../support/absent';
import { isIndex, isObject } from '../support/arguments';
import { kindOf } from '../support/brand';
import { isWritable } from '../support/draftable';
import { isDraft } from '../support/is-draft';
import { copyObject, isOwnField, setOwn } from '../support/own-property';
import { isPlainData } from '../support/plain-object';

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
  if (Array.isArray(parent) && typeof key === 'number')
    return isIndex(key, parent.length) ? parent[key] : ABSENT;
  if (key === 'present' && /History$/.test(kindOf(parent) ?? ''))
    return (parent as { present: unknown }).present;
  if (containerKind(parent) === 'Map')
    return (parent as Map<unknown, unknown>).has(key) ? (parent as Map<unknown, unknown>).get(key) : ABSENT;
  if (isMap(parent)) return parent.get(key, ABSENT);
  const length = lengthOf(parent);
  if (length !== undefined) {
    const index = toIndex(key);
    if (!isIndex(index, length)) return ABSENT;
    return isSequence(parent) ? parent.get(index) : (parent as unknown[])[index];
  }
  return isObject(parent) && !kindOf(parent) && isPropertyKey(key) && Object.hasOwn(parent, key)
    ? (parent as Record<PropertyKey, unknown>)[key]
    : ABSENT;
}

/**
 * A version of a collection, an array, a Map or a plain object with these children set in it. Plain data is copied once.
 * @param inDraft Whether the write has started from a draft, and so acts in place wherever it can.
 */
export function withChildren(parent: object, children: Child[], inDraft = false): object {
  const target = inDraft && isWritable(parent) ? parent : copyToWrite(parent);
  if (isSnapshot(parent) || containerKind(parent) === 'Map')
    return children.reduce((result, [key, value]) => result.set(key, value), target as AnyMap);
  for (const [key, value] of children) {
    if (isDraft(target) || Object.hasOwn(target, key as PropertyKey))
      (target as Record<PropertyKey, unknown>)[key as PropertyKey] = value;
    else setOwn(target, key as PropertyKey, value);
  }
  return target;
}

/** A version of one of those without a child that it has. The later elements of a sequence move down. */
export function withoutChild(parent: object, key: unknown, inDraft = false): object {
  const target = withChildren(parent, [], inDraft);
  if (isMap(target)) return target.remove(key);
  if (isSequence(target)) return target.removeAt(key as number);
  if (Array.isArray(target)) target.splice(key as number, 1);
  else if (containerKind(target) === 'Map') (target as Map<unknown, unknown>).delete(key);
  else delete target[key as never];
  return target;
}

function copyToWrite(parent: object): object {
  if (isSnapshot(parent)) return forWriting(parent);
  if (containerKind(parent) === 'Map') return new Map(parent as Map<unknown, unknown>);
  return Array.isArray(parent) ? parent.slice() : copyObject(parent);
}

/** The size of a List or an array; `undefined` for anything else. */
export function lengthOf(value: unknown): number | undefined {
  return isSequence(value) ? value.size : Array.isArray(value) ? value.length : undefined;
}

export function isPropertyKey(key: unknown): key is PropertyKey {
  return typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol';
}

/** A step into a List or an array may be an index as text, as splitting `'rows.0'` gives. */
export function toIndex(key: unknown): number {
  return (typeof key === 'string' && String(Number(key)) === key ? Number(key) : key) as number;
}
