export { autosave, type AutosaveOptions } from './autosave';
export { autosaveEnhancer } from './enhancer';
export type { AutosaveStore } from './fields';
export { indexedDbStorage } from './indexed-db';
export type { AutosaveStorage } from './storage';
export type { Saver } from './saver';
export type { WebStorageBackend } from './parts';
export { webStorage } from './web-storage';
