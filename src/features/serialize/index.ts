export { type Journal, openJournal } from './journal/journal';
export type { SavedType, SerializeOptions } from './values/options';
export { parse } from './records/parse';
export { fromReduxPersist } from './records/redux-persist';
export { createReplacer, replacer } from './tags/replacer';
export { createReviver, reviver } from './tags/reviver';
export { stringify } from './records/stringify';
