export type * from '../../features/drafts/draft-types';
export { createDraft, finishDraft } from './manual';
export { current, original, produce } from './produce';
export { setAutoFreeze } from '../../features/drafts/recipe';
export { isDraft } from '../../support/is-draft';
