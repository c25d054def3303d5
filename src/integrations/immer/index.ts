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
export { createDraft, finishDraft } from './manual';
export { current, original, produce } from './produce';
