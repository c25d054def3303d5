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
export { createEntityAdapter } from './entity-adapter';
export type { EntityAdapter, EntitySelectors, EntityState } from './entity-types';
export { buildCreateSlice, createReducer, createSlice } from './slices';
export type {
  ActionReducerMapBuilder,
  CaseReducer,
  CreateSliceOptions,
  ReducerCreators,
  Slice,
  SliceCaseReducers,
  ValidateSliceCaseReducers,
} from './slice-types';
