import { isSnapshot } from '../../collections/base/protocol';
import { isHistory } from '../../features/history/is-history';
import { isObject, isPlainObject } from '../../support/values';
import { IMMERABLE } from '../../support/drafts';

/** What Redux Toolkit accepts by default, and our persistent values. A builder is mutable, so it is refused. */
function isSerializable(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'symbol' && typeof value !== 'bigint';
  return Array.isArray(value) || isPlainObject(value) || isSnapshot(value) || isHistory(value);
}

/**
 * The check remembers only deep-frozen values, so it would read whatever is listed here on every dispatch.
 * A collection lists nothing. A history lists its present: each other version was checked in its turn.
 */
function getEntries(value: unknown): [string, unknown][] {
  if (isHistory(value)) return [['present', value.present]];
  return isSnapshot(value) ? [] : Object.entries(value as object);
}

/** A collection is frozen all through when it is asked, so that a write to an element throws: see Note [Sealing]. */
function isImmutable(value: unknown): boolean {
  if (isSnapshot(value) || isHistory(value)) return !value[IMMERABLE as never];
  return typeof value !== 'object' || Object.isFrozen(value);
}

/**
 * For `getDefaultMiddleware(middlewareOptions)`, in a store that is not from `frostwork/toolkit`. Both development checks
 * accept collections and histories, whose contents are frozen at the cost of what has changed. Plain state is checked as usual.
 */
export const middlewareOptions = {
  /** The options of the check for values that cannot be serialized. */
  serializableCheck: {
    /** Accepts collections and histories as well as plain values. */
    isSerializable,
    /** Keeps the check out of collections, and out of all but the present of a history. */
    getEntries,
  },
  /** The options of the check for mutated state. */
  immutableCheck: {
    /** Freezes what a collection or a history holds, and stops the check there. */
    isImmutable,
  },
};
