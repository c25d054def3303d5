import { isSnapshot } from '../../collections/base/protocol';
import { draftOf, isDraft } from '../../features/drafts/draft';
import { autoFreezes, currentOf, isReplacement, runRecipe } from '../../features/drafts/recipe';
import { RecipeScope } from '../../features/drafts/scope';
import { settle } from '../../features/drafts/settle';
import { isPlainObject } from '../../support/plain-object';
import { immer } from './immer';

type Fields = Record<PropertyKey, unknown>;

/**
 * A case reducer that Redux Toolkit can run, made of one that expects our drafts. Like Redux Toolkit's own, it
 * changes a draft that it is given, so one reducer can call another.
 */
export function withDrafts(reducer: (state: unknown, action: unknown) => unknown): typeof reducer {
  return (state, action) => {
    if (draftOf(state)) {
      const returned = reducer(state, action);
      // Redux Toolkit wants a result for any state that is no Immer draft, as a collection is not.
      return isReplacement(returned, state) ? returned : state;
    }
    const base = isDraft(state) ? currentOf(immer, state) : state;
    let isReplaced = false;
    let isDrafted = false;
    const next = runRecipe(immer, base, (draft) => {
      const returned = reducer(draft, action);
      isReplaced = isReplacement(returned, draft) || (returned !== undefined && draft === base);
      isDrafted = draft !== base;
      return returned;
    });
    if (isReplaced) return next;
    // Returning nothing for a state that has no draft is left for Redux Toolkit to report.
    if (!isDrafted) return undefined;
    if (isSnapshot(base) || !(Array.isArray(base) || isPlainObject(base))) return next;
    if (next !== base) copyChanges(state as Fields, base as Fields, next as Fields);
    return state;
  };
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
  return settle(new RecipeScope(immer), state, { freezes: autoFreezes(immer), known: new WeakSet() }) as S;
}
