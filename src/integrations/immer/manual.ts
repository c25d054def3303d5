import type { Draft } from '../../features/drafts/draft-types';
import { currentOf, finish, openScope } from '../../features/drafts/recipe';
import { BASE, draftOf, type Tracker, trackerOf } from '../../features/drafts/tracker';
import type { Undrafted } from '../../features/drafts/undrafted';
import { wrongArgument } from '../../support/arguments';
import { isDraft } from '../../support/is-draft';
import { immer } from './immer';

/** The tracker of each draft that `createDraft` has given. */
const ROOTS = /* @__PURE__ */ new WeakSet<Tracker>();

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
  const root = openScope(immer).lend(isDraft(base) ? currentOf(immer, base) : base, BASE);
  if (!root) wrongArgument('createDraft', 'base', 'plain data, a collection or immerable', base);
  ROOTS.add(root);
  return draftOf(root) as Draft<T>;
}

/**
 * The state that a draft from `createDraft` has come to, as `produce` would give it. The draft is then revoked. It costs
 * what has changed.
 * @throws TypeError if `draft` is not from `createDraft`, or has been finished.
 */
export function finishDraft<D extends object>(draft: D): Undrafted<D>;
export function finishDraft(draft: object, listener?: unknown): unknown {
  const root = trackerOf(draft);
  root?.checkLive();
  if (!root || !ROOTS.has(root)) wrongArgument('finishDraft', 'draft', 'one from createDraft', draft);
  if (listener !== undefined)
    wrongArgument('finishDraft', 'a patch listener', 'left out (diff gives patches)', listener);
  try {
    return finish(root.scope, draft, root);
  } finally {
    root.scope.isClosed = true;
  }
}
