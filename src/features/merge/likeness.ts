// Which values are compared part by part, and the short cuts for that.
import { containerKind } from '../../changes/children';
import { areSameLeaves } from '../../changes/likeness';
import { sameKeying } from '../../collections/base/protocol';
import { isObject, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isDraft } from '../../support/is-draft';
import { isPlainData } from '../../support/plain-object';
import { shareBy } from '../combine/share';
import { isHistory } from '../history/is-history';
import type { Rules } from './rules';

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

/** Whether two values have the same contents. It costs their differences, or a reading of both if they share nothing. */
export function areEqual(rules: Rules, a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return areSameLeaves(a, b);
  const areSame = (x: object, y: object): boolean =>
    isHistory(x) && isHistory(y) ? areEqual(rules, x.present, y.present) : areSameLeaves(x, y);
  const { method, idFields } = rules;
  return shareBy({ method, idFields, areSameLeaves: areSame, mindsKeyOrder: false }, a, b) === a;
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
