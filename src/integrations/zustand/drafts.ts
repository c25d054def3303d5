import type { StateCreator } from 'zustand/vanilla';
import type { Fields } from '../../features/drafts/children';
import { isReplacement } from '../../features/drafts/outcome';
import { checkFunction, wrongArgument } from '../../support/arguments';
import { isObject, kindOf } from '../../support/values';
import { produce } from '../immer/produce';
import type { Mutators } from './store-types';

type SetState = (update: unknown, replace?: boolean, ...added: unknown[]) => unknown;
type Creator = (set: SetState, get: () => unknown, store: { setState: SetState }) => unknown;

/**
 * A zustand middleware with which `set` and `store.setState` take a recipe, as `produce` does. A recipe changes its
 * draft, or returns the fields to merge. A state that is a collection, a history or an array is replaced, not merged.
 * O(1), and each recipe costs what `produce` does.
 * @example
 * ```ts
 * import { drafts } from 'frostwork/zustand';
 * import { createStore } from 'zustand/vanilla';
 *
 * const store = createStore(drafts(() => ({ todos: List.of({ done: false }) })));
 * store.setState((state) => {
 *   state.todos.get(0)!.done = true;
 * });
 * store.getState().todos.first(); // => { done: true }
 * ```
 */
export function drafts<Made, Outer extends Mutators = [], Inner extends Mutators = [], State = Made>(
  creator: StateCreator<State, [...Outer, ['frostwork/drafts', never]], Inner, Made>,
): StateCreator<State, Outer, [['frostwork/drafts', never], ...Inner], Made>;
export function drafts(creator: unknown): unknown {
  checkFunction('drafts', creator, 'creator');
  const withDrafts: Creator = (set, get, store) => {
    // A recipe always replaces, because zustand's merge would bring back a key that it has deleted.
    store.setState = (update, replace, ...added) =>
      typeof update === 'function'
        ? set((state: unknown) => nextState(state, update as Recipe, !replace, get), true, ...added)
        : set(update, isIndivisible(update) || replace, ...added);
    return (creator as Creator)(store.setState, get, store);
  };
  return withDrafts;
}

type Recipe = (draft: unknown) => unknown;

/** The whole state after `recipe`. It asks `get` for the rest, since a recipe may call another action. */
function nextState(state: unknown, recipe: Recipe, mayMerge: boolean, get: () => unknown): unknown {
  const before = get();
  let isReplaced = false;
  const result = produce(state, (draft) => {
    const returned = recipe(draft);
    isReplaced = isReplacement(returned, draft);
    // As `(state) => state.selected.union(more)` would, with no assignment.
    if (mayMerge && isReplaced && isIndivisible(returned) && !isIndivisible(state))
      wrongArgument(
        'set',
        'what a recipe returns',
        'the fields to merge, or nothing (assign it to the draft)',
        returned,
      );
    return returned;
  });
  const now = get();
  if (result === state) return now;
  if (!isReplaced)
    return now === before ? result : withBoth(before as Fields, now as Fields, result as Fields);
  return mayMerge && isObject(result) && !isIndivisible(result) ? { ...(now as Fields), ...result } : result;
}

/** The fields that a recipe has changed, together with those that an action inside it has. */
function withBoth(before: Fields, now: Fields, result: Fields): Fields {
  if (isIndivisible(result)) refuseBoth('the state');
  const next = { ...now };
  for (const key of Object.keys({ ...before, ...result })) {
    if (Object.is(result[key], before[key])) continue;
    if (!Object.is(now[key], before[key])) refuseBoth(key);
    if (key in result) next[key] = result[key];
    else delete next[key];
  }
  return next;
}

function refuseBoth(what: string): never {
  throw new TypeError(
    `set: a recipe and an action inside it both change ${what}. Call the action afterwards`,
  );
}

/** Whether copying the fields of `value` into a plain object, as zustand merges, would destroy it. */
function isIndivisible(value: unknown): boolean {
  return typeof value === 'object' && !!value && (Symbol.iterator in value || kindOf(value) !== undefined);
}
