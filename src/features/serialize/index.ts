export type { SerializeOptions } from './comparer-names';
export { parse } from './parse';
export { replacer } from './replacer';
export { reviver } from './reviver';
export { stringify } from './stringify';
