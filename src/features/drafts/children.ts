// The children of a value that Immer would draft, read and written in place.
import { isNative } from '../../support/drafts';
import { copyObject } from '../../support/values';

export type Fields = Record<PropertyKey, unknown>;
export type Visit = (child: unknown, key: unknown, holder: object) => void;

export function shallowCopy(value: object): object {
  // `slice` is very slow on a frozen array.
  if (Array.isArray(value))
    return Object.isFrozen(value) ? [...(value as [])] : (Array.prototype.slice.call(value) as []);
  if (isNative(value)) return value instanceof Map ? new Map(value) : new Set(value);
  return copyObject(value);
}

/** As in Immer, only the enumerable properties with string keys count. */
export function forEachChild(holder: object, visit: Visit): void {
  if (Array.isArray(holder)) for (let i = 0; i < holder.length; i++) visit(holder[i], i, holder);
  else if (holder instanceof Map) holder.forEach(visit);
  else for (const key in holder) visit((holder as Fields)[key], key, holder);
}

export function setChild(holder: object, key: unknown, child: unknown): void {
  if (holder instanceof Map) holder.set(key, child);
  else (holder as Fields)[key as PropertyKey] = child;
}
