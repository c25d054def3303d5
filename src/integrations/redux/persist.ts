import { KINDS } from '../../features/serialize/values/kinds';
import { UndoHistory } from '../../features/history/undo-history';
import { SharedHistory } from '../../features/merge/shared-history';
import { checkFunction, describe, isObject } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { isPlainObject } from '../../support/plain-object';
import { readNames } from '../../features/serialize/values/options';
import { parse, type SerializeOptions, stringify } from '../../features/serialize/index';
import { isSpreadOf, refuseSpread } from './spread';
import { Storages, type StoredSlices } from './stored-slices';
import { checkEarlier, watchLater } from './transform-order';

/** Marks what this transform wrote, so that state saved before an application adopted it still loads. */
const TAG = '@@frostwork/persist';

/** The options of `persistTransform.withOptions`. */
export interface PersistOptions extends SerializeOptions {
  /** Told when a slice cannot be saved or loaded. By default, `console.error`. */
  onError?: ((error: Error) => void) | undefined;
  /**
   * Gives the state to use for a slice that cannot be loaded, which is then saved over the stored one. If there is
   * no `recover`, or it gives `undefined`, nothing is loaded and all that is stored stays as it is.
   */
  recover?: ((key: string, error: Error) => unknown) | undefined;
}

/** A transform for redux-persist. `key` is the name of the slice. */
export interface PersistTransform {
  /** A slice of `state`, as it is to be stored. O(n). */
  in(slice: unknown, key?: PropertyKey, state?: unknown): unknown;
  /** A slice, from what was stored for it in `item`. O(n). */
  out(stored: unknown, key?: PropertyKey, item?: unknown): unknown;
  /** A transform with options, which it also passes to `stringify` and `parse`. O(1). */
  withOptions(options: PersistOptions): PersistTransform;
}

/**
 * For the `transforms` of redux-persist. It saves each slice with `stringify` and loads it with `parse`, so that
 * collections and histories come back real and sharing structure. O(n) in the size of a slice that changed.
 *
 * If a slice cannot be saved or loaded, what was stored stays, and the error goes to `console.error`.
 */
export const persistTransform: PersistTransform = /* @__PURE__ */ createTransform();

function createTransform(options?: PersistOptions): PersistTransform {
  const method = 'persistTransform.withOptions';
  // Refuses bad options now: redux-persist would swallow the error on loading.
  readNames(method, options);
  const { onError = (error: Error) => console.error(error), recover = () => undefined } = options ?? {};
  checkFunction(method, onError, 'onError');
  checkFunction(method, recover, 'recover');
  const storages = new Storages();
  // `in` gets the same state once for each of its slices, and there may be thousands.
  const checked = new WeakSet<object>();
  const reported = new Set<string>();

  // redux-persist deletes a slice that is undefined.
  const save = (slice: unknown, key?: PropertyKey): unknown =>
    slice === undefined ? undefined : { [TAG]: naming(key, () => stringify(slice, options)) };

  function load(stored: unknown, key?: PropertyKey): unknown {
    const text = isPlainObject(stored) ? stored[TAG] : undefined;
    try {
      return typeof text === 'string' ? naming(key, () => parse(text, options)) : stored;
    } catch (error) {
      const replacement = recover(String(key), error as Error);
      if (replacement === undefined) throw error;
      return replacement;
    }
  }

  function check(state: object, slices: StoredSlices | undefined): void {
    if (slices?.refusal) throw slices.refusal;
    try {
      if (!checked.has(state)) checkUnspread(state);
      if (slices?.failure) checkAllKept(state, slices);
    } catch (error) {
      // A later write would lack the slices that have thrown by then.
      if (slices) slices.refusal = error as Error;
      throw error;
    }
    checked.add(state);
  }

  return {
    in(slice, key, state) {
      const slices = isObject((state as { _persist?: unknown })?._persist)
        ? storages.forSaving(state as never)
        : undefined;
      if (isObject(state)) check(state, slices);
      if (!slices || key === undefined) return save(slice, key);
      try {
        if (!slices.failure || !slices.stored.has(key)) slices.stored.set(key, save(slice, key));
      } catch (error) {
        onError(error as Error);
      }
      const report = (error: Error): unknown =>
        reported.has(error.message) || (reported.add(error.message), onError(error));
      checkEarlier(slice, (state as Record<PropertyKey, unknown>)[key], key, report);
      const stored = slices.stored.get(key);
      return isPlainObject(stored) && TAG in stored && key !== '_persist'
        ? watchLater(stored, slice, key, report)
        : stored;
    },
    out(stored, key, item) {
      if (!isObject(item) || key === undefined) return load(stored, key);
      const slices = storages.forLoading(item);
      slices.stored.set(key, stored);
      try {
        if (!slices.failure) slices.loaded.set(key, load(stored, key));
      } catch (error) {
        slices.failure = error as Error;
      }
      // The error ends the load, so it waits until every stored slice has been seen.
      if (!slices.failure || slices.stored.size < Object.keys(item).length) return slices.loaded.get(key);
      const advice =
        'What is stored is kept, and changes are not saved. To drop it, pass `recover` to withOptions: after `purge`, the next change would store it again';
      onError(new Error(`${slices.failure.message}. ${advice}`, { cause: slices.failure }));
      throw slices.failure;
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
  for (const model of [...models, UndoHistory.of(undefined), SharedHistory.of(undefined)]) {
    if (isSpreadOf(state, model)) refuseSpread('persistTransform', `the ${kindOf(model)} at the root`);
    for (const [key, slice] of Object.entries(state)) {
      if (isSpreadOf(slice, model)) refuseSpread('persistTransform', `the ${kindOf(model)} ${describe(key)}`);
    }
  }
}

/** redux-persist deletes a stored slice that the state lacks, such as one that a migration would have renamed. Only an error stops it. */
function checkAllKept(state: object, { stored, failure }: StoredSlices): void {
  const lost = [...stored.keys()].find((key) => (state as Record<PropertyKey, unknown>)[key] === undefined);
  if (lost === undefined) return;
  throw new Error(
    `persistTransform: nothing is saved, since that would delete the slice ${describe(lost)} after a failed load`,
    { cause: failure },
  );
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
