// The one rule for what a recipe returns, which also holds for the callbacks of `update`, `modify` and `merge`.
import { checkFunction } from '../../support/arguments';
import { isObject } from '../../support/values';
import { isDraftable } from '../../support/drafts';
import { type Callback, partOf } from './part';

/**
 * Whether a recipe that was given `draft` has returned a new value. A write gives its draft back, so
 * `(state) => state.list.push(x)` has not, while `(list) => list.filter(test).push(x)` has.
 */
export function isReplacement(returned: unknown, draft: unknown): boolean {
  if (returned === undefined || returned === draft) return false;
  const part = partOf(returned);
  return (
    !(part && 'isWritten' in part && part.isWritten) ||
    (!!part.source && 'isWritten' in (partOf(draft) ?? {}))
  );
}

export function refuseBoth(method: string): never {
  throw new TypeError(
    `${method}: a recipe may change its draft or return a new value, but not both. Put its body in braces`,
  );
}

/** What `updater` makes of `value`. */
export function updated(method: string, value: unknown, updater: unknown, ...more: unknown[]): unknown {
  checkFunction(method, updater);
  const part = partOf(value);
  const epoch = part ? part.scope.epoch++ : 0;
  const returned = (updater as Callback)(value, ...more);
  if (!part && !(isObject(value) && isDraftable(value))) return returned;
  if (!isReplacement(returned, value)) return value;
  // Writes to the recipe's own object cannot be seen, but an assignment or a `push` gives itself away by its result.
  if (part ? part.modified > epoch : returned !== null && !isObject(returned)) refuseBoth(method);
  return returned;
}
