export { view } from './view';
export type { DictionaryView, ListView, SetView, SortOptions, View } from './view-types';
