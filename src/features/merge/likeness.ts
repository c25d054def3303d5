// Which values are compared part by part, and the short cuts for that.
import { containerKind } from '../../changes/children';
import { areSameLeaves } from '../../changes/likeness';
import type { Combining } from '../../changes/walk-pairs';
import { sameKeying } from '../../collections/base/protocol';
import { wrongArgument } from '../../support/arguments';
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

export function refuseDrafts(method: string, values: readonly unknown[]): void {
  for (const value of values)
    if (isDraft(value)) wrongArgument(method, 'each version', 'free of drafts (pass current(draft))', value);
}
