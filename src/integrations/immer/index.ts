export type * from '../../features/drafts/draft-types';
export { createDraft, current, finishDraft, original, produce } from './produce';
export { setAutoFreeze } from '../../features/drafts/recipe';
export { isDraft } from '../../support/drafts';
