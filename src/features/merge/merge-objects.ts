import { type Child, childrenOf, withChildren } from '../../changes/children';
import type { Combining } from '../../changes/walk-pairs';
import { ABSENT } from '../../support/absent';
import { isOwnField, ownKeys, setOwn } from '../../support/own-property';

/** Merges three plain objects. The order of their keys is no change in itself, as a server need not keep it. */
export function* mergeObjects(base: object, ours: object, theirs: object): Combining {
  const [old, others] = [ownKeys(base), ownKeys(theirs)];
  const hasSameKeys = areInOrder(old, others);
  const changes: Child[] = [];
  let areAllOurs = true;
  for (const key of hasSameKeys ? old : new Set([...old, ...others])) {
    const was = hasSameKeys ? base[key as never] : ownValue(base, key);
    const other = hasSameKeys ? theirs[key as never] : ownValue(theirs, key);
    if (Object.is(was, other)) continue;
    const own = ownValue(ours, key);
    const value = yield [[was, own, other], key];
    if (!Object.is(value, own)) changes.push([key, value]);
    areAllOurs &&= own !== ABSENT && value !== ABSENT;
  }
  if (changes.length === 0) return ours;
  if (hasSameKeys && areAllOurs) return withChildren(ours, changes);

  const values = new Map([...childrenOf(ours), ...changes]);
  const result = Object.create(Object.getPrototypeOf(ours) as object | null) as object;
  for (const key of areInOrder(old, ownKeys(ours)) ? new Set([...others, ...values.keys()]) : values.keys())
    if (values.has(key) && values.get(key) !== ABSENT) setOwn(result, key as PropertyKey, values.get(key));
  return result;
}

const ownValue = (object: object, key: PropertyKey): unknown =>
  isOwnField(object, key) ? object[key as never] : ABSENT;
const areInOrder = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((key, i) => key === b[i]);
