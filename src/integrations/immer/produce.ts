import type { nothing } from 'immer';
import type { Draft } from '../../features/drafts/draft-types';
import { produceWith, readDraft } from '../../features/drafts/recipe';
import type { Atomic, Undrafted } from '../../features/drafts/undrafted';
import { immer } from './immer';

/** What a recipe of `produce` may return. Immer's `nothing` stands for `undefined`. */
type Produced<T> = T | Draft<T> | void | (undefined extends T ? typeof nothing : never);

/**
 * A function that applies `recipe` to a state, as `useState` and zustand take one. Further arguments are passed on.
 * Each call costs what the other form of `produce` does.
 */
export function produce<T, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInfer<T>>, ...args: Args) => Produced<NoInfer<T>>,
): (base: T, ...args: Args) => T;
/** The same for a recipe whose draft has its type written out. */
export function produce<D, Args extends unknown[] = []>(
  recipe: (draft: D, ...args: Args) => NoInfer<D | Undrafted<D>> | void,
): <T extends Readable<Undrafted<D>>>(base: T, ...args: Args) => T;
/** The same with a state to start from when it is given `undefined`, as a reducer is. */
export function produce<T, Args extends unknown[] = []>(
  recipe: (draft: Draft<NoInfer<T>>, ...args: Args) => Produced<NoInfer<T>>,
  initial: T,
): (base: T | undefined, ...args: Args) => T;
/**
 * The state that `recipe` makes of `base` by changing a draft of it, or by returning a new one. Collections and histories
 * at any depth are drafts too. O(log n) for each element that is read or written, and a shallow copy of each plain object
 * or array that changes.
 *
 * The result is `base` if nothing changed. It holds no draft, and what is new in it is frozen.
 * @throws TypeError if the recipe is async, or both changes its draft and returns a new state.
 * @example
 * ```ts
 * const next = produce({ todos: List.of({ done: false }) }, (draft) => {
 *   draft.todos.get(0)!.done = true;
 * });
 * next.todos.first(); // => { done: true }
 * ```
 */
export function produce<T>(base: T, recipe: (draft: Draft<NoInfer<T>>) => Produced<NoInfer<T>>): T;
export function produce(base: unknown, recipe?: unknown, listener?: unknown): unknown {
  return produceWith(immer, base, recipe, listener);
}

/** A `T` in which anything may be read-only. */
type Readable<T> = T extends Atomic
  ? T
  : T extends Map<infer K, infer V>
    ? ReadonlyMap<K, Readable<V>>
    : T extends Set<infer V>
      ? ReadonlySet<Readable<V>>
      : T extends { toBuilder(): unknown } | { canUndo: boolean; toJSON(): unknown }
        ? T
        : { readonly [K in keyof T]: Readable<T[K]> };

/**
 * The value that a draft has now, with the edits that were made inside its collections. It holds no draft, and may
 * outlive the recipe. It costs what has been changed in the draft, and a copy of what the recipe has put in.
 * @throws TypeError if `draft` is not a draft.
 */
export function current<D>(draft: D): Undrafted<D> {
  return readDraft(immer, 'current', draft) as Undrafted<D>;
}

/**
 * The value that a draft began as. O(1).
 * @throws TypeError if `draft` is not a draft.
 */
export function original<D>(draft: D): Undrafted<D> {
  return readDraft(immer, 'original', draft) as Undrafted<D>;
}
