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
    const store = (createStore as (...args: unknown[]) => Store)(accepting(reducer), ...rest);
    return {
      ...store,
      replaceReducer: (next: Reducer) => store.replaceReducer(accepting(next)),
      setState: (payload: unknown, _?: unknown, action?: object) =>
        void store.dispatch({ type: MERGED, ...action, payload }),
    };
  } as CreateStore;
}

/**
 * The reducer fills in what a loaded state lacks, and drops the slices that it does not have. It is not shown every merge:
 * if it changed the state on any action, two tabs would answer each other for ever.
 */
const accepting =
  (reducer: Reducer): Reducer =>
  (state, action) => {
    const { type, payload } = action;
    if (type !== LOADED && type !== MERGED) return reducer(state, action);
    const gainsKey =
      isPlainObject(payload) && isPlainObject(state) && Object.keys(payload).some((key) => !(key in state));
    return type === LOADED || gainsKey ? reducer(payload, { type }) : payload;
  };
