export { List, isList } from './collections/list/list';
export type { ListBuilder } from './collections/list/list-builder';
export { Dictionary, isDictionary } from './collections/dictionary/dictionary';
export type { DictionaryBuilder } from './collections/dictionary/dictionary-builder';
export { OrderedDictionary, isOrderedDictionary } from './collections/ordered-dictionary/ordered-dictionary';
export type { OrderedDictionaryBuilder } from './collections/ordered-dictionary/ordered-dictionary-builder';
export type { IndexedTryAddResult, IndexedTryGetResult } from './collections/ordered-dictionary/results';
export { HashSet, isHashSet } from './collections/sets/hash-set';
export type { HashSetBuilder } from './collections/sets/hash-set-builder';
export { OrderedSet, isOrderedSet } from './collections/sets/ordered-set';
export type { OrderedSetBuilder } from './collections/sets/ordered-set-builder';
export { SortedDictionary, isSortedDictionary } from './collections/sorted-dictionary/sorted-dictionary';
export type { SortedDictionaryBuilder } from './collections/sorted-dictionary/sorted-dictionary-builder';
export type { KeyRange } from './collections/sorted-dictionary/key-range';
export { SortedSet, isSortedSet } from './collections/sets/sorted-set';
export type { SortedSetBuilder } from './collections/sets/sorted-set-builder';
export { type Collection, isCollection } from './collections/collection';
export type { TryAddResult } from './collections/keyed/keyed-builder';
export type { TryGetResult } from './collections/keyed/keyed-reader';
export type { BuilderOptions, Ref } from './collections/base/builder';
export type { CollectionIterator } from './support/iterator';

export type { ComparerOptions, KeyComparer } from './equality/comparer';
export type { CompareOptions } from './equality/key-order';
export { compare } from './equality/compare';
export { equals, type ValueObject } from './equality/equals';
export { hash } from './equality/hash';
export { ignoreCase } from './equality/ignore-case';
export { ArrayPool, type ArrayPoolOptions, type PooledArray } from './support/pool/array-pool';
export { clamp } from './support/clamp';
export { diff } from './features/diff/diff';
export { applyPatch, invertPatch } from './features/diff/patch';
export { diffDeep } from './features/merge/diff-deep';
export { type Conflict, mergeChanges, type MergeOptions } from './features/merge/merge-changes';
export type {
  DeepChange,
  DictionaryChange,
  HashSetChange,
  ListChange,
  OrderedDictionaryChange,
  OrderedSetChange,
} from './features/diff/change';
export { UndoHistory } from './features/history/undo-history';
export type { RecordOptions } from './features/history/timeline';
export { SharedHistory } from './features/merge/shared-history';
export { mapHistory } from './features/merge/map-history';
export { type MappedRows, mapRows } from './features/merge/map-rows';
export { getIn, hasIn, modifyIn, removeIn, setIn, updateIn } from './features/paths/paths';
export type { Path, ValueIn } from './features/paths/path-types';
export { type FromJS, fromJS } from './features/convert/from-js';
export { type ToJS, toJS } from './features/convert/to-js';
export { groupBy } from './features/convert/group-by';
export { keyBy } from './features/convert/key-by';
export { type DeepPatch, mergeDeep } from './features/combine/merge-deep';
export type { IdOptions } from './changes/ids';
export { share } from './features/combine/share';
