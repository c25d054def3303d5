import * as toolkit from '@reduxjs/toolkit';
import type { Fields } from '../../features/drafts/children';
import type { Callback } from '../../features/drafts/part';
import { isObject } from '../../support/values';
import { frozen, parcelling, withDrafts } from './case-reducer';
import type { ActionReducerMapBuilder, CreateSlice, ReducerWithInitialState } from './slice-types';

/** The fields of a reducer's definition that are case reducers: with `prepare`, or for an async thunk. */
const CASES = ['reducer', 'pending', 'fulfilled', 'rejected', 'settled'];

/** A case reducer, or a definition that has some, with drafts. Anything else is left for Redux Toolkit to refuse. */
function adapt(definition: unknown): unknown {
  if (typeof definition === 'function') return Object.assign(withDrafts(definition as Callback), definition);
  if (!isObject(definition)) return definition;
  const adapted: Fields = { ...definition };
  for (const name of CASES) if (adapted[name]) adapted[name] = adapt(adapted[name]);
  return adapted;
}

const adaptAll = (reducers: unknown): Fields =>
  Object.fromEntries(Object.entries(reducers ?? {}).map(([name, definition]) => [name, adapt(definition)]));

/** A builder is made for one call, and each of its methods takes its reducers last. */
function adaptBuilding(build: unknown): unknown {
  if (typeof build !== 'function') return build;
  return (builder: Record<string, Callback>): unknown => {
    for (const [name, add] of Object.entries(builder))
      builder[name] = (...args) => add(...args.slice(0, -1), adapt(args.at(-1)));
    return (build as Callback)(builder);
  };
}

const adaptInitial = (state: unknown): unknown =>
  typeof state === 'function' ? () => frozen((state as Callback)()) : frozen(state);

/**
 * Redux Toolkit's `buildCreateSlice`, for a `createSlice` that has `create.asyncThunk`. Its slices are those of
 * {@link createSlice}. O(1).
 */
export function buildCreateSlice(config?: Parameters<typeof toolkit.buildCreateSlice>[0]): CreateSlice {
  return ((options: Fields): unknown => {
    const { initialState, reducers, extraReducers } = options;
    const slice = (toolkit.buildCreateSlice(config) as Callback)({
      ...options,
      initialState: adaptInitial(initialState),
      reducers:
        typeof reducers === 'function'
          ? (create: unknown) => adaptAll((reducers as Callback)(create))
          : adaptAll(reducers),
      extraReducers: adaptBuilding(extraReducers),
    }) as toolkit.Slice;
    const reducer = parcelling(slice.reducer, slice.getInitialState);
    // An injected slice is a copy of this one, so it has the new reducer too.
    const injectInto = slice.injectInto.bind(slice);
    slice.reducer = reducer;
    slice.injectInto = (root, config) =>
      injectInto({ inject: (own, rest) => root.inject({ ...own, reducer }, rest) }, config) as never;
    return slice;
  }) as unknown as CreateSlice;
}

/**
 * Redux Toolkit's `createSlice`, with every option and form. In each case reducer, collections are drafts too, as in
 * `produce` and at its cost. The initial state is frozen, with the elements of its collections, in O(n).
 */
export const createSlice: CreateSlice = /* @__PURE__ */ buildCreateSlice();

/** Redux Toolkit's `createReducer`, with the drafts and the costs of {@link createSlice}. */
export function createReducer<S>(
  initialState: S | (() => S),
  build: (builder: ActionReducerMapBuilder<S>) => void,
): ReducerWithInitialState<S> {
  const reducer = toolkit.createReducer(adaptInitial(initialState) as never, adaptBuilding(build) as never);
  return Object.assign(parcelling<S>(reducer as never, reducer.getInitialState), reducer);
}
