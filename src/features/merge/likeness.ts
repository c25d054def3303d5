// When two values count as the same, although they are not the same object, as after a trip through saved text.
import { childrenOf, containerKind } from '../../changes/children';
import type { Combining } from '../../changes/walk-pairs';
import { sameKeying } from '../../collections/base/protocol';
import { equals } from '../../equality/equals';
import { isObject, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isDraft } from '../../support/is-draft';
import { isPlainData } from '../../support/plain-object';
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

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** What tells a leaf from others of its class, if it is one of those that say so. */
function textOf(value: object): string | undefined {
  const tag = tagOf(value);
  if (tag === '[object Date]') return tag + Number(value);
  const isText = /RegExp|URL|Temporal/.test(tag) || (ArrayBuffer.isView(value) && 'length' in value);
  return isText ? tag + (value as { toString(): string }).toString() : undefined;
}

export function areSameLeaves(a: unknown, b: unknown): boolean {
  if (equals(a, b)) return true;
  return isObject(a) && isObject(b) && (textOf(a) ?? a) === textOf(b);
}

/** Whether `b` has the contents of `a`, which is when merging it into `a` changes nothing. For use inside a merge. */
export function* areSameContents(a: unknown, b: unknown, key?: unknown): Combining<boolean> {
  return areComparable(a, b) ? (yield [[a, a, b], key]) === a : areSameLeaves(a, b);
}

const LONGEST_ROW = 64;

/** A quick yes for the commonest copy: a row of a few levels, whose leaves are identical and in one order. */
export function areSameRows(a: unknown, b: unknown, levels = 3): boolean {
  const areSame = (x: unknown, y: unknown): boolean =>
    Object.is(x, y) || (levels > 1 && areSameRows(x, y, levels - 1));
  if (Array.isArray(a))
    return (
      Array.isArray(b) &&
      a.length === b.length &&
      a.length <= LONGEST_ROW &&
      a.findIndex((x, i) => !areSame(x, b[i])) < 0
    );
  if (!isPlainData(a) || !isPlainData(b)) return false;
  const [keys, others] = [Object.keys(a), Object.keys(b)];
  return (
    keys.length === others.length &&
    keys.length <= LONGEST_ROW &&
    keys.every((key, i) => key === others[i] && areSame(a[key], b[key])) &&
    Object.getOwnPropertySymbols(a).length + Object.getOwnPropertySymbols(b).length === 0
  );
}

/** A sketch reads this many parts, so that it costs little however large its value is. */
const PARTS_SKETCHED = 200;

/** A text that is the same for equal values, and seldom for others. It only proposes which elements to compare. */
export function sketchOf(root: object): string {
  const parts: unknown[] = [root];
  let text = '';
  for (const part of parts) {
    const kind = containerKind(part);
    text += ` ${kind ?? (isObject(part) ? (textOf(part) ?? tagOf(part)) : String(part)).slice(0, 200)}`;
    if (!kind) continue;
    let children = kind === 'Array' ? (part as unknown[]).entries() : childrenOf(part as object);
    if (kind === 'Object') children = [...children].sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
    for (const [key, child] of children) {
      if (parts.length > PARTS_SKETCHED) break;
      parts.push(key, child);
    }
  }
  return text;
}

export function refuseDrafts(method: string, values: readonly unknown[]): void {
  for (const value of values)
    if (isDraft(value)) wrongArgument(method, 'each version', 'free of drafts (pass current(draft))', value);
}
