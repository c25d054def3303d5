// Whether what is there is the old value that a change names.
import { containerKind } from '../../changes/children';
import { areSameValues } from '../../changes/likeness';
import { ABSENT } from '../../support/values';
import { describe } from '../../support/arguments';
import { behindDraft } from '../../support/drafts';

/** What one of our drafts stands for by now. Any other value is itself. */
export const currentOf = (value: unknown): unknown =>
  (behindDraft(value) as { current(): unknown } | undefined)?.current() ?? value;

/** The contents count, since a patch that has come through saved text holds copies. */
export const fits = (found: unknown, expected: unknown): boolean => areSameValues(currentOf(found), expected);

/** Throws unless it fits. Either may be `ABSENT`. */
export function checkOld(found: unknown, expected: unknown): void {
  if (fits(found, expected)) return;
  const [is, was] = [found, expected].map((value) => (value === ABSENT ? 'nothing' : describe(value)));
  if (is !== was) throw new Error(`there is ${is} where the patch has ${was}`);
  const isInstance = is === '[object Object]' && !containerKind(found);
  throw new Error(
    `${is} is not as the patch has it${isInstance ? ' (a copy of an instance fits only by its equals and hashCode)' : ''}`,
  );
}
