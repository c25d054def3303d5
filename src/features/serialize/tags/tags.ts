// What `replacer` writes and `reviver` reads, which docs/format.md specifies.
//
// A collection becomes one tagged tree, `{ "$frostwork": 1, "$": "List", "items": [...] }`, that is pure JSON
// throughout and is revived in one piece at its root. Leaving the elements to the host would not do: Redux
// DevTools' serializer writes markers for `undefined`, dates and repeated objects, and resolves them only
// after the reviver has built the collection around them.

/** The key that holds the type of any node in a tagged tree. */
export const TYPE = '$';

/** Inside a tree, a user's key is escaped if it could pass for ours, the host's, `__proto__` or an escape. */
export function escapeKey(key: string): string {
  return key[0] === '$' || key[0] === '~' || key.startsWith('__') ? '~' + key : key;
}

export function unescapeKey(key: string): string {
  return key.startsWith('~') ? key.slice(1) : key;
}
