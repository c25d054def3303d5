import { checkFunction, wrongArgument } from '../../support/arguments';
import { isObject } from '../../support/values';
import { isDraft } from '../../support/drafts';
import { isReplacement, refuseBoth } from './outcome';
import { type Part, partOf } from './part';
import { RecipeScope } from './scope';

/** Immer's public functions, for when we are given one of its own drafts. */
export interface Immer {
  readonly current: (draft: object) => unknown;
  readonly original: (draft: object) => unknown;
}

/** What a recipe returns to make the result `undefined`. Immer exports it as `nothing`. */
const NOTHING = /* @__PURE__ */ Symbol.for('immer-nothing');

let autoFreeze = true;
/** The innermost recipe that is running. */
let running: RecipeScope | undefined;

/** Sets whether recipes freeze their results, which by default they do. Immer's function of this name governs only Immer. O(1). */
export function setAutoFreeze(freezes: boolean): void {
  if (typeof freezes !== 'boolean') wrongArgument('setAutoFreeze', 'its argument', 'a boolean', freezes);
  autoFreeze = freezes;
}

/** The scope for a recipe on `base`. As in Immer, one that is part of another freezes nothing. */
export function openScope(immer: Immer, base?: unknown, caller?: RecipeScope): RecipeScope {
  const isNested = !!caller || isDraft(base);
  const isInImmer = !!caller?.isInImmer || (isDraft(base) && !partOf(base));
  return new RecipeScope(immer.current, autoFreeze && !isNested, isNested, isInImmer);
}

/** The part for the base of a recipe. */
export function rootOf(method: string, scope: RecipeScope, base: unknown): Part {
  return (
    (isObject(base) ? scope.lend(base, undefined, scope.isNested) : undefined) ??
    wrongArgument(method, 'base', 'plain data, a collection, a history or immerable', base)
  );
}

/** The next state that `recipe` makes of `base`: see Note [Drafts]. */
export function runRecipe(immer: Immer, base: unknown, recipe: (draft: unknown) => unknown): unknown {
  const caller = running;
  const scope = (running = openScope(immer, base, caller));
  try {
    const root = typeof base === 'object' && base ? rootOf('produce', scope, base) : undefined;
    const draft = root ? root.draft : base;
    const returned = recipe(draft);
    if (root ? !isReplacement(returned, draft) : returned === undefined) return scope.finish(root ?? base);
    refusePromise(returned);
    if (root?.modified) refuseBoth('produce');
    return returned === NOTHING ? undefined : scope.finish(returned);
  } finally {
    running = caller;
    scope.close();
  }
}

/** `produce` in all its forms. */
export function produceWith(immer: Immer, base: unknown, recipe: unknown, listener: unknown): unknown {
  if (typeof base === 'function' && typeof recipe !== 'function') {
    return function (this: unknown, state = recipe, ...args: unknown[]): unknown {
      return runRecipe(immer, state, (draft) => base.call(this, draft, ...args));
    };
  }
  checkFunction('produce', recipe, 'recipe');
  refuseListener('produce', listener);
  return runRecipe(immer, base, recipe as (draft: unknown) => unknown);
}

export function refuseListener(method: string, listener: unknown): void {
  if (listener !== undefined)
    wrongArgument(method, 'a patch listener', 'left out (diff gives patches)', listener);
}

/** The value that a draft of either kind has now, or the one that it began as. */
export function readDraft(immer: Immer, method: keyof Immer, draft: unknown): unknown {
  if (!isDraft(draft)) wrongArgument(method, 'its argument', 'a draft', draft);
  const part = partOf(draft);
  part?.checkOpen();
  return !part ? immer[method](draft) : method === 'current' ? part.current() : part.base;
}

function refusePromise(result: unknown): void {
  if (!isObject(result) || isDraft(result) || typeof (result as Promise<unknown>).then !== 'function') return;
  // The rest of the recipe will fail on its revoked draft. One error is enough, and that one nobody could catch.
  const ignore = (): void => {};
  (result as Promise<unknown>).then(ignore, ignore);
  wrongArgument('produce', 'recipe', 'synchronous', result);
}
