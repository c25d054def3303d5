// A name that is exported here takes the place of Redux Toolkit's.
export * from '@reduxjs/toolkit';
export * from '../redux/index';
export { isDraft } from '../../support/drafts';
export { configureStore } from './configure-store';
export {
  createDraftSafeSelector,
  createDraftSafeSelectorCreator,
  createNextState,
  current,
  original,
} from './drafts';
export type { Draft } from '../../features/drafts/draft-types';
export type * from '../../features/drafts/draft-types';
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
