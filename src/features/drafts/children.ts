// The children of a value that Immer would draft, read and written in place.
import type { Fields } from './fields';

/** As in Immer, only the enumerable properties with string keys count. */
export function forEachChild(holder: object, visit: (child: unknown, key: unknown) => void): void {
  if (Array.isArray(holder)) for (let index = 0; index < holder.length; index++) visit(holder[index], index);
  else if (holder instanceof Map) holder.forEach(visit);
  else for (const key in holder) visit((holder as Fields)[key], key);
}

export function setChild(holder: object, key: unknown, child: unknown): void {
  if (holder instanceof Map) holder.set(key, child);
  else (holder as Fields)[key as PropertyKey] = child;
}
