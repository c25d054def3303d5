// Note [Unmasking]
// lodash learns an object's class by setting its `Symbol.toStringTag` to `undefined` and then reading it. If the tag
// stays, `isEqual` calls the object unequal to any other. So our tags can be set, which hides them for one read.
// The manual promises that `isEqual` accepts equal contents that were built alike, and so this stays.
let unmasked: unknown;

/** The setter of a tag. Whatever lodash can compare field by field, `cloneDeep` will copy in that way too. */
export function unmask(owner: object, canBeCopied: boolean): void {
  unmasked = canBeCopied && owner;
}

/** The getter of a tag. */
export function tagOf<Tag>(owner: object, tag: Tag): Tag {
  return unmasked === owner ? ((unmasked = undefined) as Tag) : tag;
}
