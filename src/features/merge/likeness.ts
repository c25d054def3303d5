// Which values are compared part by part.
import { containerKind } from '../../changes/children';
import { sameKeying } from '../../collections/base/protocol';
import { wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isDraft } from '../../support/is-draft';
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

export function refuseDrafts(method: string, values: readonly unknown[]): void {
  for (const value of values)
    if (isDraft(value)) wrongArgument(method, 'each version', 'free of drafts (pass current(draft))', value);
}
