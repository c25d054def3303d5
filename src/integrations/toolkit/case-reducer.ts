import type { Reducer } from '@reduxjs/toolkit';
import { isSnapshot } from '../../collections/base/protocol';
import type { Fields } from '../../features/drafts/children';
import { isReplacement } from '../../features/drafts/outcome';
import { type Callback, partOf } from '../../features/drafts/part';
import { openScope, runRecipe } from '../../features/drafts/recipe';
import { isHistory } from '../../features/history/is-history';
import { ABSENT, isObject, isPlainObject } from '../../support/values';
import { isDraft, isDraftable } from '../../support/drafts';
import { immer } from './peer';

/** A state on its way through Redux Toolkit, which makes no draft of an instance of a class. */
class Parcel {
  constructor(public state: unknown) {}
}

/** One of Redux Toolkit's reducers, all of whose cases are `withDrafts`, spared the making of Immer's own drafts. */
export function parcelling<S>(reducer: Reducer<S>, getInitialState: () => S): Reducer<S> {
  return (state = getInitialState(), action) =>
    (reducer(new Parcel(state) as S, action) as Parcel).state as S;
}

/**
 * A case reducer that Redux Toolkit can run, made of one that expects our drafts. Like Redux Toolkit's own, it
 * changes a draft that it is given, so one reducer can call another.
 */
export function withDrafts(reducer: Callback): Callback {
  return function (this: unknown, state, ...args) {
    const recipe = (draft: unknown): unknown => reducer.call(this, draft, ...args);
    const isParcel = state instanceof Parcel;
    const next = reduce(recipe, isParcel ? state.state : state);
    // Redux Toolkit reports a case that returns nothing for a state which has no draft.
    if (next === ABSENT) return undefined;
    return isParcel ? ((state.state = next), state) : next;
  };
}

function reduce(recipe: (draft: unknown) => unknown, state: unknown): unknown {
  if (partOf(state)) {
    const returned = recipe(state);
    return isReplacement(returned, state) ? returned : state;
  }
  if (!isObject(state) || !(isDraftable(state) || isSnapshot(state) || isHistory(state))) {
    const returned = recipe(state);
    return returned !== undefined ? frozen(returned) : state === null ? state : ABSENT;
  }
  if (!isDraft(state)) return runRecipe(immer, state, recipe);

  // One of Immer's own drafts is changed in place, as Redux Toolkit's reducers do.
  let isInPlace = Array.isArray(state) || isPlainObject(state);
  const next = runRecipe(immer, state, (draft) => {
    const returned = recipe(draft);
    isInPlace &&= !isReplacement(returned, draft);
    return returned;
  });
  if (isInPlace && next !== state) copyInto(state as Fields, next as Fields);
  return isInPlace ? state : next;
}

function copyInto(draft: Fields, next: Fields): void {
  if (Array.isArray(next)) draft.length = next.length;
  else for (const key of Reflect.ownKeys(draft)) if (!Object.hasOwn(next, key)) delete draft[key];
  Object.assign(draft, next);
}

/** Freezes a state that no recipe has made, with the elements of its collections. */
export function frozen<S>(state: S): S {
  return isDraft(state) ? state : (openScope(immer).finish(state) as S);
}
