export type {
  DictionaryDraft,
  Draft,
  ListDraft,
  OrderedDictionaryDraft,
} from '../../features/drafts/draft-types';
export type { HashSetDraft } from '../../features/drafts/member-types';
export { edit, type Recipe } from './edit';
export { current, original, produce } from './produce';
export { undraft } from './undraft';
