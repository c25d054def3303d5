import { type IdOptions, readIdFields } from '../../changes/ids';
import { readNames, type SerializeOptions } from '../../features/serialize/values/options';
import { checkFunction, isObject, wrongArgument } from '../../support/arguments';
import { isPlainData } from '../../support/plain-object';
import { type AutosaveStore, StoreFields } from './fields';
import type { AutosaveStorage } from './log';
import { Notes } from './notes';
import { type Base, Replica } from './replica';
import { type Saver, startSaver } from './saver';
import { StoredState } from './stored-state';
import { identifyTab } from './tab';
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

interface Run {
  readonly identity: readonly unknown[];
  /** Closes its saver, once that has loaded, and gives what the store's state has come from. */
  readonly end: () => Promise<Base | undefined>;
}

/** The latest call for each storage of a store. */
const runs = /* @__PURE__ */ new WeakMap<object, Run[]>();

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
  const [names, idFields] = [readNames(method, options), readIdFields(method, options)];
  checkKeys(keys, store.getState());
  const fields = new StoreFields(store, keys);
  const versions = new Versions(keys && [...fields.initial.keys()], version, migrations);

  const all = runs.get(store) ?? [];
  const earlier = all.find(({ identity }) => identity.every((part, i) => part === storage._identity[i]));
  let base: Base | undefined;
  let replica: Replica | undefined;
  /** Once a saver has saved all and closed, the store may have been reset, which must not count as an edit. */
  let isOver = false;
  const opening = (async (): Promise<Saver> => {
    const last = await earlier?.end();
    const start = (base = {
      fields: new Map([...fields.initial, ...(last?.fields ?? [])]),
      isLoaded: !!last?.isLoaded,
    });
    const tab = await identifyTab(`${storage._identity[0] as string}tab`);
    return startSaver(store, (onNews) => {
      const log = storage._open(onNews);
      const notes = new Notes(
        log.notes,
        tab.id,
        { types: options.types, comparers: options.comparers },
        idFields,
        onNews,
      );
      const stored = new StoredState(log, names, versions, notes, tab);
      replica = new Replica(fields, stored, tab, idFields, new UnsavableSteps(names), start);
      function release(isSaved: boolean): Promise<unknown> {
        isOver = isSaved;
        log.close();
        notes.close();
        return tab.leave();
      }
      return { log, replica, release };
    });
  })();
  async function end(): Promise<Base | undefined> {
    if (isOver) return undefined;
    const saver = await opening.catch(() => undefined);
    // What it cannot save stays in the store, as an edit since its base.
    await saver?.close().catch(() => undefined);
    return saver?.status === 'cleared' ? undefined : (replica?.base ?? base);
  }
  runs.set(store, [...all.filter((run) => run !== earlier), { identity: storage._identity, end }]);
  return opening;
}

/** Some may be missing, as a slice may be added later. If all are, nothing would ever be saved. */
function checkKeys(keys: unknown, state: unknown): void {
  if (keys === undefined && !isPlainData(state)) return;
  if (keys === undefined)
    throw new TypeError(
      `autosave: keys must name the fields to save, from ${Object.keys(state as object).join(', ')}`,
    );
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
