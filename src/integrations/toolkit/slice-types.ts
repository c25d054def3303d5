// Redux Toolkit's types for slices, wherever they speak of a draft. All else is taken from Redux Toolkit.
import type * as Toolkit from '@reduxjs/toolkit';
import type { Draft } from '../../features/drafts/draft-types';
import type { Atomic } from '../../features/drafts/undrafted';
import type { Timeline } from '../../features/history/timeline';

/** A reducer for one kind of action. It changes its draft, or returns a new state. */
export type CaseReducer<S, A extends Toolkit.Action = Toolkit.UnknownAction> = (
  state: Draft<S>,
  action: A,
) => NoInfer<S> | Draft<NoInfer<S>> | void;

/** A state with drafts for its collections, from which Redux Toolkit's own type of draft gives the rest. */
type Predrafted<T> = T extends Atomic
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: Predrafted<T[K]> }
    : T extends Iterable<unknown> | Timeline<unknown>
      ? Draft<T>
      : { [K in keyof T]: Predrafted<T[K]> };

/** The forms of reducer that Redux Toolkit knows. */
type Form = Toolkit.SliceCaseReducers<unknown>[string];

/** The type that Redux Toolkit gives an action whose type is not written out, with and without `prepare`. */
type UntypedAction = Parameters<Extract<Form, (...args: never) => unknown>>[1];
type PreparedAction = Parameters<Extract<Form, { prepare: unknown }>['reducer']>[1];

/** What the callback form of `reducers` makes. */
type Definition = Exclude<Form, { prepare: unknown } | ((...args: never) => unknown)>;

/** The `reducers` of a slice. */
export type SliceCaseReducers<S> =
  | Record<string, Definition>
  | Record<
      string,
      | CaseReducer<S, UntypedAction>
      | { reducer: CaseReducer<S, PreparedAction>; prepare: Toolkit.PrepareAction<UntypedAction['payload']> }
    >;

/** Requires each `prepare` to make the action that its reducer takes. */
export type ValidateSliceCaseReducers<S, Reducers> = Reducers & {
  [Name in keyof Reducers]: Reducers[Name] extends {
    /** The case reducer. */
    reducer(state: Draft<S>, action?: infer A): unknown;
  }
    ? {
        /** Makes the action that it takes. */
        prepare(...args: never[]): Omit<A, 'type'>;
      }
    : unknown;
};

/** The action that is made of what `Prepare` gives. */
type Prepared<Prepare extends Toolkit.PrepareAction<unknown>> = Toolkit.Action &
  Pick<ReturnType<Prepare>, Extract<keyof ReturnType<Prepare>, 'payload' | 'meta' | 'error'>>;

/** What the callback form of `reducers` is given. */
export interface ReducerCreators<S> extends Pick<Toolkit.ReducerCreators<Predrafted<S>>, 'asyncThunk'> {
  /** A reducer whose action has no payload. O(1). */
  reducer(reducer: CaseReducer<S, Toolkit.PayloadAction>): CaseReducer<S, Toolkit.PayloadAction> & Definition;
  /** A reducer whose action has a payload. O(1). */
  reducer<P>(
    reducer: CaseReducer<S, Toolkit.PayloadAction<P>>,
  ): CaseReducer<S, Toolkit.PayloadAction<P>> & Definition;
  /** A reducer whose action is made by `prepare`. O(1). */
  preparedReducer<Prepare extends Toolkit.PrepareAction<unknown>>(
    prepare: Prepare,
    reducer: CaseReducer<S, Prepared<Prepare>>,
  ): Definition & { prepare: Prepare; reducer: CaseReducer<S, Prepared<Prepare>> };
}

type ActionCreator = ((...args: never[]) => Toolkit.Action) & { type: string };

/** The builder of `extraReducers` and `createReducer`. */
export interface ActionReducerMapBuilder<S> extends Omit<
  Toolkit.ActionReducerMapBuilder<Predrafted<S>>,
  'addCase' | 'addMatcher' | 'addDefaultCase'
> {
  /** Handles the actions of one creator. O(1). */
  addCase<Creator extends ActionCreator>(
    creator: Creator,
    reducer: CaseReducer<S, ReturnType<Creator>>,
  ): ActionReducerMapBuilder<S>;
  /** Handles the actions of one type. O(1). */
  addCase<Type extends string, A extends Toolkit.Action<Type>>(
    type: Type,
    reducer: CaseReducer<S, A>,
  ): ActionReducerMapBuilder<S>;
  /** Handles the actions that `matcher` accepts. O(1). */
  addMatcher<A>(
    matcher:
      ((action: UntypedAction['payload']) => action is A) | ((action: UntypedAction['payload']) => boolean),
    reducer: CaseReducer<S, A extends Toolkit.Action ? A : A & Toolkit.Action>,
  ): Omit<ActionReducerMapBuilder<S>, 'addCase' | 'addAsyncThunk'>;
  /** Handles the actions that nothing else does. O(1). */
  addDefaultCase(reducer: CaseReducer<S, Toolkit.Action>): Record<never, never>;
}

/** A reducer that can tell its initial state. */
export type ReducerWithInitialState<S> = Toolkit.Reducer<S> & { getInitialState: () => S };

/** The options of `createSlice`. */
export interface CreateSliceOptions<
  S,
  Reducers extends SliceCaseReducers<S> = SliceCaseReducers<S>,
  Name extends string = string,
  Path extends string = Name,
  Selectors extends Toolkit.SliceSelectors<S> = Toolkit.SliceSelectors<S>,
> extends Pick<
  Toolkit.CreateSliceOptions<S, never, Name, Path, Selectors>,
  'name' | 'reducerPath' | 'initialState' | 'selectors'
> {
  /** The case reducers, each of which gets an action creator. */
  reducers: ValidateSliceCaseReducers<S, Reducers> | ((create: ReducerCreators<S>) => Reducers);
  /** Adds case reducers for actions that are defined elsewhere. */
  extraReducers?: (builder: ActionReducerMapBuilder<S>) => void;
}

/** Stands for the state where Redux Toolkit's types would check a reducer against their own type of draft. */
type Unchecked = UntypedAction['payload'];

/** A slice. It is Redux Toolkit's own, with the types of our drafts in its `caseReducers`. */
export type Slice<
  S,
  Reducers extends SliceCaseReducers<Unchecked> = SliceCaseReducers<S>,
  Name extends string = string,
  Path extends string = Name,
  Selectors extends Toolkit.SliceSelectors<S> = Toolkit.SliceSelectors<S>,
> = Toolkit.Slice<S, Reducers, Name, Path, Selectors>;

/** The type of `createSlice`. */
export type CreateSlice = <
  S,
  Reducers extends SliceCaseReducers<S>,
  Name extends string,
  Selectors extends Toolkit.SliceSelectors<S>,
  Path extends string = Name,
>(
  options: CreateSliceOptions<S, Reducers, Name, Path, Selectors>,
) => Slice<S, Reducers, Name, Path, Selectors>;
