import { type IdOptions, readIdFields } from '../../changes/ids';
import { readNames, type SerializeOptions } from '../../features/serialize/values/options';
import { checkFunction, isObject, wrongArgument } from '../../support/arguments';
import { isPlainData } from '../../support/plain-object';
import { type AutosaveStore, StoreFields } from './fields';
import type { AutosaveStorage } from './log';
import { Replica } from './replica';
import { type Saver, startSaver } from './saver';
import { StoredState } from './stored-state';
import { Versions } from './versions';

/** It is typed as a method, so that its parameter may have any type. */
type Migration = { migrate(state: unknown): unknown }['migrate'];

/** The options of {@link autosave}. */
export interface AutosaveOptions<State> extends SerializeOptions, IdOptions {
  /** Where to keep the state: what `indexedDbStorage` or `webStorage` gives. */
  readonly storage: AutosaveStorage;
  /** The top-level fields to save. By default, all that are not functions. */
  readonly keys?: readonly (keyof State & string)[] | undefined;
  /** The version of the state's shape, from 1, which is the default. */
  readonly version?: number | undefined;
  /**
   * `migrations[n]` turns the saved fields of version n − 1 into those of version n. Give its parameter the type that they
   * had. It may give a promise.
   */
  readonly migrations?: Readonly<Record<number, Migration>> | undefined;
}

/** Ignoring one of redux-persist's, such as `whitelist`, would save what was meant to be left out. */
const OPTIONS = ['storage', 'keys', 'version', 'migrations', 'idField', 'types', 'comparers'];

/**
 * Loads what was saved into `store`, and then saves each change. Edits that are made while it loads are kept, and every tab
 * may edit. Loading costs O(n). Saving an edit to a collection, or taking in another tab's, costs O(log n), with a compaction
 * now and then. A plain object, array, Map or Set that has been edited is read whole.
 *
 * The promise rejects, and nothing is written, if the storage is damaged, a migration fails, or the stored version is a later one.
 */
export async function autosave<State>(
  store: AutosaveStore<State>,
  options: AutosaveOptions<NoInfer<State>>,
): Promise<Saver> {
  const method = 'autosave';
  for (const name of ['getState', 'subscribe'])
    checkFunction(method, (store as unknown as Record<string, unknown>)?.[name], `store.${name}`);
  if (typeof store.setState !== 'function')
    throw new TypeError('autosave: the store has no setState. Make a Redux store with autosaveEnhancer');
  if (!isObject(options) || typeof options.storage?._open !== 'function')
    wrongArgument(method, 'storage', 'what indexedDbStorage or webStorage gives', options?.storage);
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown)
    throw new TypeError(`autosave: there is no option ${unknown}. The options are ${OPTIONS.join(', ')}`);
  const { storage, keys, version, migrations } = options;
  const [names, idField] = [readNames(method, options), readIdFields(method, options)];
  if (keys !== undefined) checkKeys(keys, store.getState());
  const fields = new StoreFields(store, keys);
  const versions = new Versions(fields.isWhole ? undefined : [...fields.get().keys()], version, migrations);

  return startSaver(store, (onChange) => {
    const log = storage._open(onChange);
    return [log, new Replica(fields, new StoredState(log, names, versions), idField)];
  });
}

/** Some may be missing, as a slice may be added later. If all are, nothing would ever be saved. */
function checkKeys(keys: unknown, state: unknown): void {
  if (!Array.isArray(keys) || keys.some((key) => typeof key !== 'string'))
    wrongArgument('autosave', 'keys', 'an array of strings', keys);
  if (!isPlainData(state))
    throw new TypeError(
      'autosave: keys need a state that is a plain object. Leave them out to save it whole',
    );
  if (!(keys as string[]).some((key) => Object.hasOwn(state, key)))
    throw new TypeError(
      `autosave: the state has none of the keys [${keys.join(', ')}]. It has ${Object.keys(state).join(', ')}`,
    );
}
