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
export { drafts } from './drafts';
