import { isObject, wrongArgument } from '../../support/arguments';
import { hasDraftableFields } from '../../support/draftable';
import { isDraft } from '../../support/is-draft';
import type { CollectionTracker } from './collection-tracker';
import { haveSameParts, partsOf, refuseTwoWays } from './copy-tracker';
import { buildOf, currentCopy } from './immer-state';
import { RecipeScope } from './scope';
import { Settling } from './settle';
import { BASE, draftOf, type Fields, type Immer, type Scope, type Tracker, trackerOf } from './tracker';

/** What a recipe returns to make the result `undefined`. Immer exports it as `nothing`. */
const NOTHING = /* @__PURE__ */ Symbol.for('immer-nothing');

/** How engines word the error for a write to a frozen object. */
const FROZEN_WRITE = /read.?only|not extensible|(delete|configurable).* (prop|deleted)/;

/** The scope of the innermost recipe that is running. */
let running: Scope | undefined;

/** The scope for a new recipe. As in Immer, one that is inside another freezes nothing. */
export const openScope = (immer: Immer, outer?: Scope): RecipeScope =>
  new RecipeScope(immer, !outer && !!buildOf(immer).freezes(), outer);

/** The next state that `recipe` makes of `base`: see Note [Drafts]. */
export function runRecipe(immer: Immer, base: unknown, recipe: (draft: unknown) => unknown): unknown {
  const caller = running;
  const owner = trackerOf(base)?.scope;
  const scope = openScope(immer, caller ?? (owner?.nests ? owner : undefined));
  try {
    running = scope;
    const root = scope.lend(base, BASE);
    const draft = draftOf(root, base);
    const returned = root || !isObject(base) ? recipe(draft) : guarding(base as Fields, recipe);
    if (!trackerOf(returned)) refusePromise('produce', returned);
    if (!isReplacement(returned, draft)) return finish(scope, base, root);
    if (root && new Settling(scope, false).run(draft, root) !== root.base)
      throw new TypeError('produce: a recipe may change its draft or return a new value, but not both');
    return returned === NOTHING ? undefined : finish(scope, returned);
  } catch (cause) {
    // Only the engine's own complaint is explained. An error of the user's must come out as it is.
    const { constructor, message } = Object(cause) as Error;
    if (!scope.hasSealed || constructor !== TypeError || !FROZEN_WRITE.test(message)) throw cause;
    throw new TypeError(
      `${message}. What a callback of find, filter or sort is given is no draft, nor is the element of a set: change what find or get returns`,
      { cause },
    );
  } finally {
    running = caller;
    scope.isClosed = true;
  }
}

/** The last pass. The drafts stay live for it, as one that is in a key is read to find its entry. */
export function finish(scope: Scope, value: unknown, root?: Tracker): unknown {
  // A base that has not changed is frozen too.
  root?.touch();
  const result = new Settling(scope, true).run(value, root);
  if (scope.strays.some((stray) => scope.snapshot(stray) !== stray.base)) refuseTwoWays();
  return result;
}

/** Runs a recipe on an object that can have no draft. If it changes that, the change is taken back, and is an error. */
function guarding(base: Fields, recipe: (draft: unknown) => unknown): unknown {
  const copies = new Map([[base, { ...base }]]);
  const parts = new Map<Fields, unknown[]>();
  for (const [object, copy] of copies) {
    parts.set(object, partsOf(object));
    for (const part of Object.values(copy) as Fields[])
      if (isObject(part) && hasDraftableFields(part) && !Object.isFrozen(part) && !copies.has(part))
        copies.set(part, { ...part });
  }
  let returned: unknown;
  try {
    return (returned = recipe(base));
  } finally {
    const changed = [...parts].filter(([object, before]) => !haveSameParts(before, partsOf(object)));
    const isReplaced = returned !== undefined && returned !== base;
    if (changed[0]?.[0] === base && hasOnlyCached(copies.get(base)!, base, isReplaced)) changed.shift();
    for (const [object, before] of changed) {
      for (const key of Object.keys(object)) Reflect.deleteProperty(object, key);
      Object.assign(object, copies.get(object), Array.isArray(object) && { length: before.length });
    }
    if (changed.length > 0)
      wrongArgument('produce', 'a class whose instance a recipe changes', 'immerable', base);
  }
}

/** Reading an instance may fill a cache in it. That is a field that was empty, and is private or is not the recipe's result. */
const hasOnlyCached = (before: Fields, after: Fields, isReplaced: boolean): boolean =>
  Object.keys({ ...before, ...after }).every(
    (key) => Object.is(before[key], after[key]) || (before[key] == null && (isReplaced || key[0] === '_')),
  );

/**
 * Whether a recipe has returned a new state. A write gives its draft back, so `(state) => state.list.push(x)`
 * has not, while `(list) => list.filter(p).push(x)` has.
 */
export function isReplacement(returned: unknown, root: unknown): boolean {
  if (returned === undefined || returned === root) return false;
  const tracker = trackerOf(returned) as CollectionTracker | undefined;
  return !tracker?.isWritten || (tracker.isDerived && 'isWritten' in (trackerOf(root) ?? {}));
}

/** The present value of any draft, which later changes to the draft do not reach. */
export function currentOf(immer: Immer, draft: object): unknown {
  const tracker = trackerOf(draft);
  tracker?.checkLive();
  return tracker ? currentCopy(tracker) : isDraft(draft) ? new RecipeScope(immer).snapshot(draft) : draft;
}

export function refusePromise(method: string, result: unknown): void {
  const promise = result as Partial<PromiseLike<unknown>> | null | undefined;
  if (typeof promise?.then !== 'function') return;
  // The rest of the recipe will fail on its closed draft. One error is enough, and that one nobody could catch.
  const ignore = (): void => {};
  promise.then(ignore, ignore);
  wrongArgument(method, 'recipe', 'synchronous', result);
}
