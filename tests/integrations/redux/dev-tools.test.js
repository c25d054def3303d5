import { ActionCreators, instrument } from '@redux-devtools/instrument';
import { immutableSerialize } from '@redux-devtools/serialize';
import { configureStore } from '@reduxjs/toolkit';
import jsan from 'jsan';
import { describe, it } from 'vitest';
import { devToolsOptions, middlewareOptions } from '../../../src/integrations/redux/index';
import { actions, expectRestored, reducer } from './sample-state';

// The extension cannot run here, but it is made of these three packages. It joins them as below, and
// calls a reviver only if `immutable` is set.
const { immutable, refs, replacer, reviver } = devToolsOptions.serialize;
const codec = immutableSerialize(immutable, refs, replacer, reviver);
const throughFile = (value) =>
  jsan.parse(jsan.stringify(value, codec.replacer, undefined, codec.options), immutable && codec.reviver);

function instrumentedStore(...dispatched) {
  const store = configureStore({
    reducer,
    middleware: (defaults) => defaults(middlewareOptions),
    enhancers: (defaults) => defaults().concat(instrument()),
  });
  for (const action of dispatched) store.dispatch(action);
  return store;
}

describe('devToolsOptions', () => {
  it('brings back the collections in exported actions', () => {
    const store = instrumentedStore();
    store.liftedStore.dispatch(ActionCreators.importState(throughFile(actions)));
    expectRestored(store.getState());
  });

  it('brings back the collections and histories in an exported state', () => {
    const source = instrumentedStore(...actions);
    source.liftedStore.dispatch(ActionCreators.commit());
    const store = instrumentedStore();
    store.liftedStore.dispatch(ActionCreators.importState(throughFile(source.liftedStore.getState())));
    expectRestored(store.getState());
  });

  it('brings back every computed state, though they share collections', () => {
    const { computedStates } = throughFile(instrumentedStore(...actions).liftedStore.getState());
    expectRestored(computedStates.at(-1).state);
  });
});
