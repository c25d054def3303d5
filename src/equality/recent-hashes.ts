// Note [Recent hashes]
// Hashing is most of the cost of finding a long string, such as a UUID or a path, in a small dictionary. An engine finds a
// property by such a name far sooner, as it keeps a hash of its own with the string. So our hashes are kept as properties.
//
// A Map will not do. A string may be a window on the long text that it was cut from, and as a Map's key it would keep that
// text alive. The name of a property is a string of its own.
import { hashString } from './hash';

/** Once this many hashes are kept, all are dropped. With LONGEST_KEPT, that bounds their memory at about 2 MB. */
const MAX_KEPT = 4096;
const LONGEST_KEPT = 256;

/** A miss costs many times what hashing does. So after each, this many keys are hashed without looking. */
const REST = 63;

let kept: Record<string, number | undefined> = /* @__PURE__ */ Object.create(null) as never;
let misses = 0;
let resting = 0;

/** `hashString`, for a key that is sought among `size` others. Those of a large dictionary would only drive each other out. */
export function recallHash(text: string, size = MAX_KEPT): number {
  if (size > MAX_KEPT / 2 || text.length > LONGEST_KEPT) return hashString(text);
  if (resting === 0) return kept[text] ?? keep(text);
  resting--;
  return hashString(text);
}

function keep(text: string): number {
  resting = REST;
  if (++misses % MAX_KEPT === 0) kept = Object.create(null) as never;
  return (kept[text] = hashString(text));
}
