import { isPlainObject } from '../../support/values';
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
    const held = new Set<string>();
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
 * The reducer fills in what a loaded state lacks, and drops the slices that it does not have yet. Those are `held`: they stay in
 * the state, for selectors and for saving, and the reducer gets them once it gives their keys. It is not shown every merge: if
 * it changed the state on any action, two tabs would answer each other for ever.
 */
function accepting(reducer: Reducer, held: Set<string>): Reducer {
  const part = (state: unknown, isHeld: boolean): object =>
    Object.fromEntries(Object.entries(state as object).filter(([key]) => held.has(key) === isHeld));
  return function accept(state, action): unknown {
    const { type, payload } = action;
    if (type === LOADED || type === MERGED) {
      if (type === MERGED && lacking(state, payload).length === 0) return payload;
      const next = reducer(payload, action);
      held.clear();
      for (const key of lacking(next, payload)) held.add(key);
      return held.size === 0 ? next : { ...(next as object), ...part(payload, true) };
    }
    if (held.size === 0 || !isPlainObject(state)) return reducer(state, action);
    const known = part(state, false);
    const next = reducer(known, action);
    if (lacking(known, next).filter((key) => held.delete(key)).length > 0) return accept(state, action);
    return next === known ? state : { ...(next as object), ...part(state, true) };
  };
}

/** The keys of `whole` that `part` does not have. */
const lacking = (part: unknown, whole: unknown): string[] =>
  isPlainObject(part) && isPlainObject(whole)
    ? Object.keys(whole).filter((key) => !Object.hasOwn(part, key))
    : [];
