import { isSnapshot } from '../../collections/base/protocol';
import { isHistory } from '../../features/history/is-history';
import { isObject } from '../../support/arguments';
import { isPlainObject } from '../../support/plain-object';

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

/** A history is not listed, so that the check goes on into its present, and stops at its two Lists. */
function isImmutable(value: unknown): boolean {
  return typeof value !== 'object' || Object.isFrozen(value) || isSnapshot(value);
}

/**
 * For `getDefaultMiddleware(middlewareOptions)`. Both development checks accept collections and histories, in
 * O(1) each: they never look at the elements of a collection. Plain state is checked as usual.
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
    /** Stops the check at a collection. */
    isImmutable,
  },
};
