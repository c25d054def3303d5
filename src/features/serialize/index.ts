export { type Journal, openJournal } from './journal';
export type { SerializeOptions } from './options';
export { parse } from './parse';
export { createReplacer, replacer } from './replacer';
export { createReviver, reviver } from './reviver';
export { stringify } from './stringify';
export type { SavedType } from './type-names';
