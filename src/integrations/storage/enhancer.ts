import { isPlainObject } from '../../support/plain-object';
import { LOADED, MERGED } from './fields';

type Reducer = (state: unknown, action: { type: string; payload?: unknown }) => unknown;

interface Store {
  dispatch(action: object): unknown;
  replaceReducer(reducer: Reducer): void;
}

/**
 * A store enhancer that lets `autosave` set a Redux store's state. Loading dispatches `frostwork/loaded`, which your reducer sees
 * with the loaded state, and taking in another tab's change dispatches `frostwork/merged`, which it does not. O(1) an action.
 */
export function autosaveEnhancer<CreateStore>(createStore: CreateStore): CreateStore {
  if (typeof createStore !== 'function')
    throw new TypeError('autosaveEnhancer: pass it as it is, without calling it');
  return function (reducer: Reducer, ...rest: unknown[]): object {
    const held = new Map<string, unknown>();
    const store = (createStore as (...args: unknown[]) => Store)(accepting(reducer, held), ...rest);
    return {
      ...store,
      replaceReducer: (next: Reducer) => store.replaceReducer(accepting(next, held)),
      setState: (payload: unknown, _?: unknown, action?: object) =>
        void store.dispatch({ type: MERGED, ...action, payload }),
    };
  } as CreateStore;
}

/**
 * The reducer fills in what a loaded state lacks, and drops the slices that it does not have. Those are `held`, and put
 * back when it gains them. It is not shown every merge: if it changed the state on any action, two tabs would answer each
 * other for ever.
 */
const accepting =
  (reducer: Reducer, held: Map<string, unknown>): Reducer =>
  (state, action) => {
    const { type, payload } = action;
    if (type === LOADED || type === MERGED) {
      const next = type === LOADED || lacking(state, payload).length > 0 ? reducer(payload, action) : payload;
      for (const key of lacking(next, payload)) held.set(key, (payload as Record<string, unknown>)[key]);
      return next;
    }
    const next = reducer(state, action);
    const gained = held.size > 0 ? lacking(state, next).filter((key) => held.has(key)) : [];
    if (gained.length === 0) return next;
    return reducer(
      { ...(state as object), ...Object.fromEntries(gained.map((key) => [key, held.get(key)])) },
      action,
    );
  };

/** The keys of `whole` that `part` does not have. */
const lacking = (part: unknown, whole: unknown): string[] =>
  isPlainObject(part) && isPlainObject(whole)
    ? Object.keys(whole).filter((key) => !Object.hasOwn(part, key))
    : [];
