import type { Draft } from '../../features/drafts/draft-types';
import { type Part, partOf } from '../../features/drafts/part';
import { openScope, readDraft, refuseListener, rootOf } from '../../features/drafts/recipe';
import type { RecipeScope } from '../../features/drafts/scope';
import type { Undrafted } from '../../features/drafts/undrafted';
import { wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/is-draft';
import { immer } from './immer';

/** The part of each draft that `createDraft` has given. */
const ROOTS = /* @__PURE__ */ new WeakSet<Part>();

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
  const root = rootOf(
    'createDraft',
    openScope(immer),
    isDraft(base) ? readDraft(immer, 'current', base) : base,
  );
  ROOTS.add(root);
  return root.draft as Draft<T>;
}

/**
 * The state that a draft from `createDraft` has come to, as `produce` would give it. The draft is then revoked. It costs
 * what has changed.
 * @throws TypeError if `draft` is not from `createDraft`, or has been finished.
 */
export function finishDraft<D extends object>(draft: D): Undrafted<D>;
export function finishDraft(draft: object, listener?: unknown): unknown {
  const root = partOf(draft);
  root?.checkOpen();
  if (!root || !ROOTS.has(root)) wrongArgument('finishDraft', 'draft', 'one from createDraft', draft);
  refuseListener('finishDraft', listener);
  const scope = root.scope as RecipeScope;
  try {
    return scope.finish(root);
  } finally {
    scope.close();
  }
}
