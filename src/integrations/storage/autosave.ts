import { type IdOptions, readIdFields } from '../../changes/ids';
import { Names, type SerializeOptions } from '../../features/serialize/values/options';
import { checkFunction, wrongArgument } from '../../support/arguments';
import { isObject, isPlainData } from '../../support/values';
import { type AutosaveStore, StoreFields } from './fields';
import type { Log } from './log';
import type { AutosaveStorage } from './storage';
import { Notes } from './notes';
import { type Base, Replica } from './replica';
import { type Run, type Saver, startSaver } from './saver';
import { StoredState } from './stored-state';
import { Tab } from './tab';
import { UnsavableSteps } from './unsavable-steps';
import { Versions } from './versions';

/** It is typed as a method, so that its parameter may have any type. */
type Migration<Result> = { migrate(state: unknown): Result | PromiseLike<Result> }['migrate'];

/** The options of {@link autosave}. */
export interface AutosaveOptions<State, Version extends number = number> extends SerializeOptions, IdOptions {
  /** Where to keep the state: what `indexedDbStorage` or `webStorage` gives. */
  readonly storage: AutosaveStorage;
  /** The top-level fields to save. It is required if the state is a plain object, and any other state is saved whole. */
  readonly keys?: readonly (keyof State & string)[] | undefined;
  /** The version of the state's shape, from 1, which is the default. */
  readonly version?: Version | undefined;
  /**
   * `migrations[n]` turns the saved fields of version n − 1 into those of version n. Give its parameter the type that they
   * had. It may give a promise. The last one must give the types that the store has.
   */
  readonly migrations?:
    | (Readonly<Record<number, Migration<unknown>>> &
        (number extends Version ? unknown : { readonly [_ in NoInfer<Version>]?: Migration<Partial<State>> }))
    | undefined;
}

/** Ignoring one of redux-persist's, such as `whitelist`, would save what was meant to be left out. */
const OPTIONS = ['storage', 'keys', 'version', 'migrations', 'idField', 'types', 'comparers'];

/** For each store and `tabKey`, the latest run on each backend, once the latest call has started. */
const runs = /* @__PURE__ */ new WeakMap<object, Map<string, Promise<Map<Log, Run>>>>();

/**
 * Loads what was saved into `store`, and then saves each change. Edits that are made while it loads are kept, and every tab
 * may edit. Loading costs O(n). Saving an edit to a collection, or taking in another tab's, costs O(log n), with a compaction
 * now and then. A plain object, array, Map or Set that has been edited is read whole.
 *
 * A second call for one store and storage closes the first saver, and takes over from it.
 *
 * The promise rejects, and nothing is written, if the storage is damaged, a migration fails, or the stored version is a later one.
 */
export async function autosave<State, Version extends number = number>(
  store: AutosaveStore<State>,
  options: AutosaveOptions<NoInfer<State>, Version>,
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
  const [names, idFields] = [new Names(method, options), readIdFields(method, options)];
  checkKeys(keys, store.getState());
  const fields = new StoreFields(store, keys);
  const versions = new Versions(keys && [...fields.initial.keys()], version, migrations);

  const log = storage._open();

  function start(last?: Base): Run {
    const base = { ...last, fields: new Map([...fields.initial, ...(last?.fields ?? [])]) };
    const [tab, notes] = [new Tab(log), new Notes(log, names, idFields)];
    const stored = new StoredState(log, names, versions, notes, tab);
    const replica = new Replica(fields, stored, tab, idFields, new UnsavableSteps(names), base);
    return startSaver(store, log, tab, notes, replica);
  }

  /** With no earlier call it starts at once, as the page may be left before anything has been read. */
  async function takeOver(earlier: Promise<Map<Log, Run>> | undefined): Promise<Map<Log, Run>> {
    const all = new Map(earlier && (await earlier));
    for (const [other, run] of all) {
      await run.opening.catch(() => undefined);
      if ((await log.isSameAs?.(other).catch(() => false)) === false) continue;
      all.delete(other);
      return all.set(log, start(await run.handOver()));
    }
    return all.set(log, start());
  }

  const byKey = runs.get(store) ?? new Map<string, Promise<Map<Log, Run>>>();
  const starting = takeOver(byKey.get(log.tabKey));
  runs.set(store, byKey.set(log.tabKey, starting));
  return (await starting).get(log)!.opening;
}

/** Some may be missing, as a slice may be added later. If all are, nothing would ever be saved. */
function checkKeys(keys: unknown, state: unknown): void {
  const fields = isPlainData(state) ? Object.keys(state).join(', ') : undefined;
  if (keys === undefined && fields === undefined) return;
  if (keys === undefined) throw new TypeError(`autosave: keys must name the fields to save, from ${fields}`);
  if (!Array.isArray(keys) || keys.some((key) => typeof key !== 'string'))
    wrongArgument('autosave', 'keys', 'an array of strings', keys);
  if (!isPlainData(state))
    throw new TypeError(
      'autosave: keys need a state that is a plain object. Leave them out to save it whole',
    );
  if (!(keys as string[]).some((key) => Object.hasOwn(state, key)))
    throw new TypeError(`autosave: the state has none of the keys [${keys.join(', ')}]. It has ${fields}`);
}
