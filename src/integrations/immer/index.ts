export type {
  DictionaryDraft,
  Draft,
  HashSetDraft,
  ListDraft,
  OrderedDictionaryDraft,
  OrderedSetDraft,
  SortedDictionaryDraft,
  SortedSetDraft,
} from '../../features/drafts/draft-types';
export { edit, type Recipe } from './edit';
export { createDraft, finishDraft } from './manual';
export { current, original, produce } from './produce';
export { undraft } from './undraft';
