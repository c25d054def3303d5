import { dictionaryFamily, orderedDictionaryFamily, sortedDictionaryFamily } from './dictionary-family';
import { KEY_SPACES, SORTED_KEY_SPACES } from './key-spaces';
import { listFamily } from './list-family';
import { orderedSetFamily, setFamily, sortedSetFamily } from './set-family';

export { findFailure } from './script';

/** Every collection with its builder, and for those with keys every space of keys. */
export const FAMILIES = [
  listFamily,
  ...[dictionaryFamily, orderedDictionaryFamily, setFamily].flatMap((family) => KEY_SPACES.map(family)),
  ...[sortedDictionaryFamily, sortedSetFamily].flatMap((family) => SORTED_KEY_SPACES.map(family)),
  // Its trees are OrderedDictionary's, so colliding hashes would show nothing more.
  ...[0, 1, 4].map((index) => orderedSetFamily(KEY_SPACES[index])),
];
