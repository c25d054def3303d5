import { wrongArgument } from '../../support/arguments';
import { CollectionTracker } from './collection-draft';
import { isDraft } from '../../support/is-draft';
import { Tracker, draftOf, handleOf, type Immer } from './draft';
import { RecipeScope } from './scope';
import { settle } from './settle';

/** What a recipe returns to make the result `undefined`. Immer exports it as `nothing`. */
const NOTHING = /* @__PURE__ */ Symbol.for('immer-nothing');

/** Immer has no getter for `setAutoFreeze`, but shows it in what it makes of a base that it cannot draft. */
export function autoFreezes(immer: Immer): boolean {
  return Object.isFrozen(immer.produce(0, () => ({})));
}

/** The next state that `recipe` makes of `base`: see Note [Drafts]. */
export function runRecipe(immer: Immer, base: unknown, recipe: (draft: unknown) => unknown): unknown {
  const freezes = autoFreezes(immer);
  const scope = new RecipeScope(immer, freezes);
  try {
    const root = scope.lend(isDraft(base) ? currentOf(immer, base) : base, 'base');
    const handle = handleOf(root);
    const returned = recipe(handle);
    refusePromise('produce', returned);
    const isReplaced = isReplacement(returned, handle);
    if (isReplaced && root instanceof Tracker && scope.snapshot(root) !== root.base) {
      throw new TypeError('produce: a recipe may change its draft or return a new value, but not both');
    }
    // The drafts stay live for this, as one that is in a key is read to find its entry.
    return returned === NOTHING
      ? undefined
      : settle(scope, isReplaced ? returned : root, { freezes, isLast: true });
  } finally {
    scope.isClosed = true;
  }
}

/**
 * Whether a recipe has returned a new state. A write gives its draft back, so `(state) => state.list.push(x)`
 * has not, while `(list) => list.filter(p).push(x)` has.
 */
export function isReplacement(returned: unknown, root: unknown): boolean {
  if (returned === undefined || returned === root) return false;
  const draft = draftOf(returned);
  if (!(draft instanceof CollectionTracker && draft.isWritten)) return true;
  return draft.isDerived && draftOf(root) instanceof CollectionTracker;
}

/** The present value of any draft, which later changes to the draft do not reach. */
export function currentOf(immer: Immer, draft: object): unknown {
  const scope = draftOf(draft)?.scope;
  draftOf(draft)?.checkLive();
  return settle(scope instanceof RecipeScope ? scope : new RecipeScope(immer), draft, { detaches: true });
}

export function refusePromise(method: string, result: unknown): void {
  const promise = result as Partial<PromiseLike<unknown>> | null | undefined;
  if (typeof promise?.then !== 'function') return;
  // The rest of the recipe will fail on its closed draft. One error is enough, and that one nobody could catch.
  promise.then(undefined, () => {});
  wrongArgument(method, 'recipe', 'synchronous', result);
}
