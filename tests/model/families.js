import { dictionaryFamily, orderedDictionaryFamily } from './dictionary-family';
import { KEY_SPACES } from './key-spaces';
import { listFamily } from './list-family';
import { setFamily } from './set-family';

export { findFailure } from './script';

/** Every collection with its builder, and for the hashed ones every space of keys. */
export const FAMILIES = [
  listFamily,
  ...[dictionaryFamily, orderedDictionaryFamily, setFamily].flatMap((family) => KEY_SPACES.map(family)),
];
