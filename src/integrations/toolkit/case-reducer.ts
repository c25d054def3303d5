import { isDraft } from '../../support/is-draft';
import { currentOf, finish, isReplacement, openScope, runRecipe } from '../../features/drafts/recipe';
import { type Fields, trackerOf } from '../../features/drafts/tracker';
import { ABSENT } from '../../support/absent';
import { isPlainObject } from '../../support/plain-object';
import { immer } from './immer';

type Reducer = (this: unknown, state: unknown, ...args: unknown[]) => unknown;

/** A state on its way through Redux Toolkit, which makes no draft of an instance of a class. */
class Parcel {
  constructor(public state: unknown) {}
}

/** One of Redux Toolkit's reducers, all of whose cases are `withDrafts`, spared the making of Immer's own drafts. */
export function parcelling(reducer: Reducer, getInitialState: () => unknown): Reducer {
  return (state = getInitialState(), action) => (reducer(new Parcel(state), action) as Parcel).state;
}

/**
 * A case reducer that Redux Toolkit can run, made of one that expects our drafts. Like Redux Toolkit's own, it
 * changes a draft that it is given, so one reducer can call another.
 */
export function withDrafts(reducer: Reducer): Reducer {
  return function (state, ...args) {
    const isParcel = state instanceof Parcel;
    const recipe = (draft: unknown): unknown => reducer.call(this, draft, ...args);
    const next = isParcel ? reduce(recipe, state.state, isDraft(state.state)) : reduce(recipe, state, true);
    // Redux Toolkit reports a case that returns nothing for a state which has no draft.
    if (next === ABSENT) return undefined;
    return isParcel ? ((state.state = next), state) : next;
  };
}

function reduce(recipe: (draft: unknown) => unknown, state: unknown, isInPlace: boolean): unknown {
  if (trackerOf(state)) {
    const returned = recipe(state);
    return isReplacement(returned, state) ? returned : state;
  }
  const base = isDraft(state) ? currentOf(immer, state) : state;
  let isLost = false;
  const next = runRecipe(immer, base, (draft) => {
    const returned = recipe(draft);
    isLost = returned === undefined && draft === base && base !== null;
    isInPlace &&= !isReplacement(returned, draft);
    return returned;
  });
  if (isLost) return ABSENT;
  if (!isInPlace || !(Array.isArray(base) || isPlainObject(base))) return next;
  if (next !== base) copyChanges(state as Fields, base as Fields, next as Fields);
  return state;
}

/** Turns `draft`, which now has the value `before`, into `after`. */
function copyChanges(draft: Fields, before: Fields, after: Fields): void {
  if (Array.isArray(after)) draft.length = after.length;
  else for (const key of Reflect.ownKeys(before)) if (!Object.hasOwn(after, key)) delete draft[key];
  for (const key of Array.isArray(after) ? after.keys() : Reflect.ownKeys(after)) {
    if (!Object.is(after[key], before[key]) || !Object.hasOwn(before, key)) draft[key] = after[key];
  }
}

/** Freezes an initial state, which Redux Toolkit does only as far as its collections. */
export function frozen<S>(state: S): S {
  return finish(openScope(immer), state) as S;
}
