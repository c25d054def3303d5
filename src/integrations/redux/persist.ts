import { KINDS } from '../../features/serialize/kinds';
import { UndoHistory } from '../../features/history/undo-history';
import { describe, isObject } from '../../support/arguments';
import { kindOf } from '../../collections/base/brand';
import { isPlainObject } from '../../support/plain-object';
import { ComparerNames } from '../../features/serialize/comparer-names';
import { parse, type SerializeOptions, stringify } from '../../features/serialize/index';
import { isSpreadOf, refuseSpread } from './spread';

/** Marks what this transform wrote, so that state saved before an application adopted it still loads. */
const TAG = '@@frostwork/persist';

/** A transform for redux-persist. `key` is the name of the slice. */
export interface PersistTransform {
  /** A slice of `state`, as it is to be stored. O(n). */
  in(slice: unknown, key?: PropertyKey, state?: unknown): unknown;
  /** A slice, from what was stored. O(n). */
  out(stored: unknown, key?: PropertyKey): unknown;
  /** A transform that passes `options` to `stringify` and `parse`, for a state with custom comparers. O(1). */
  withOptions(options: SerializeOptions): PersistTransform;
}

/**
 * For the `transforms` of redux-persist. It saves each slice with `stringify` and loads it with `parse`, so that
 * collections and histories come back real and sharing structure. O(n) in the size of a slice that changed.
 */
export const persistTransform: PersistTransform = /* @__PURE__ */ createTransform();

function createTransform(options?: SerializeOptions): PersistTransform {
  // Refuses bad options now: redux-persist would swallow the error on loading.
  new ComparerNames('persistTransform.withOptions', options);
  // `in` gets the same state once for each of its slices, and there may be thousands.
  const checked = new WeakSet<object>();
  return {
    in(slice, key, state) {
      if (isObject(state) && !checked.has(state)) {
        checkUnspread(state);
        checked.add(state);
      }
      // redux-persist deletes a slice that is undefined.
      return slice === undefined ? undefined : { [TAG]: naming(key, () => stringify(slice, options)) };
    },
    out(stored, key) {
      const text = isPlainObject(stored) ? stored[TAG] : undefined;
      return typeof text === 'string' ? naming(key, () => parse(text, options)) : stored;
    },
    withOptions: createTransform,
  };
}

/**
 * Checks the whole state, so that every slice fails and the storage stays as it is.
 * If only the ruined slice failed, redux-persist would write the others without it.
 */
function checkUnspread(state: object): void {
  const models = Object.values(KINDS).map((kind) => kind.empty());
  for (const model of [...models, UndoHistory.of(undefined)]) {
    if (isSpreadOf(state, model)) refuseSpread('persistTransform', `the ${kindOf(model)} at the root`);
    for (const [key, slice] of Object.entries(state)) {
      if (isSpreadOf(slice, model)) refuseSpread('persistTransform', `the ${kindOf(model)} ${describe(key)}`);
    }
  }
}

/** Runs `convert`, and adds the name of the slice to its error. */
function naming<T>(key: PropertyKey | undefined, convert: () => T): T {
  try {
    return convert();
  } catch (cause) {
    throw new Error(`persistTransform: in the slice ${describe(key)}, ${(cause as Error).message}`, {
      cause,
    });
  }
}
