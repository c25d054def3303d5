// Names are read from the namespace, because a missing named import would fail before the check below.
import * as peer from 'immer';
import type { Draft } from '../../features/drafts/draft-types';
import { partOf } from '../../features/drafts/part';
import { openScope, produceWith, readDraft, refuseListener, rootOf } from '../../features/drafts/recipe';
import type { RecipeScope } from '../../features/drafts/scope';
import type { Undrafted } from '../../features/drafts/undrafted';
import { wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/drafts';

// The peer range takes any version, so that an application on an old one can install the other entries.
// Immer does not give its version. Version 10 removed `setUseProxies`.
if (!peer.Immer || 'setUseProxies' in peer.Immer.prototype)
  throw new Error('frostwork/immer and frostwork/zustand need Immer 10 or later');

/** The application's own copy of Immer, which reads its own drafts for us. */
const immer = { current: peer.current, original: peer.original };

/** The scope of each draft that `createDraft` has given. */
const MANUAL = /* @__PURE__ */ new WeakMap<object, RecipeScope>();

/** What a recipe of `produce` may return. Immer's `nothing` stands for `undefined`. */
type Produced<T> = T | Draft<T> | void | (undefined extends T ? typeof peer.nothing : never);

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
): <T extends peer.Immutable<Undrafted<D>>>(base: T, ...args: Args) => T;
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

/**
 * A draft of `base` that stays open until `finishDraft`, for edits that are spread over several calls. O(1), and each
 * edit costs what it does in `produce`. Given a draft, it starts from that one's current value.
 * @throws TypeError if `base` can have no draft.
 * @example
 * ```ts
 * const draft = createDraft({ tags: List.of('a') });
 * draft.tags.push('b');
 * finishDraft(draft).tags.toArray(); // => ['a', 'b']
 * ```
 */
export function createDraft<T extends object>(base: T): Draft<T> {
  const scope = openScope(immer);
  const { draft } = rootOf('createDraft', scope, isDraft(base) ? current(base) : base);
  MANUAL.set(draft, scope);
  return draft as Draft<T>;
}

/**
 * The state that a draft from `createDraft` has come to, as `produce` would give it. The draft is then revoked. It costs
 * what has changed.
 * @throws TypeError if `draft` is not from `createDraft`, or has been finished.
 */
export function finishDraft<D extends object>(draft: D): Undrafted<D>;
export function finishDraft(draft: object, listener?: unknown): unknown {
  partOf(draft)?.checkOpen();
  const scope = MANUAL.get(draft) ?? wrongArgument('finishDraft', 'draft', 'one from createDraft', draft);
  refuseListener('finishDraft', listener);
  try {
    return scope.finish(draft);
  } finally {
    scope.close();
  }
}
