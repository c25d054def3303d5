// One step of a path, in any kind of container.
import { forWriting, isMap, isSequence, isSnapshot } from '../../collections/base/protocol';
import { ABSENT } from '../../support/absent';
import { isIndex, isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { copyObject, setOwn } from '../../support/own-property';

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

/** What `parent` holds under `key`, or `ABSENT`. It reads no prototype, and no field of our own objects. */
export function childOf(parent: unknown, key: unknown): unknown {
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

/** A version of `parent` with `child` under `key`, or without `key` if `child` is `ABSENT`. The key must suit it. */
export function withChild(parent: object, key: unknown, child: unknown): object {
  const removing = child === ABSENT;
  if (isSnapshot(parent)) parent = forWriting(parent);
  if (isMap(parent)) return removing ? parent.remove(key) : parent.set(key, child);
  if (isSequence(parent)) return removing ? parent.removeAt(toIndex(key)) : parent.set(toIndex(key), child);
  if (Array.isArray(parent)) {
    const copy = (parent as unknown[]).slice();
    if (removing) copy.splice(toIndex(key), 1);
    else copy[toIndex(key)] = child;
    return copy;
  }
  const copy = copyObject(parent);
  if (removing) delete copy[key as PropertyKey];
  else setOwn(copy, key as PropertyKey, child);
  return copy;
}
