/**
 * The empty collection that the whole process shares, made safe from a merge of defaults. It is frozen, and it
 * replaces a tree that a deep merge has added to. Frozen nodes would halve the speed of every lookup.
 * @param make Gives an empty collection whose nodes nothing else holds.
 * @param isSpoiled Tells whether such a collection's nodes have gained slots.
 */
export function sharedEmpty<C extends object>(make: () => C, isSpoiled: (model: C) => boolean): C {
  let model = make();
  const empty = Object.create(Object.getPrototypeOf(model) as object) as C;
  for (const key in model) {
    const value = model[key];
    const get = (): unknown => (isSpoiled(model) ? (model = make()) : model)[key];
    Object.defineProperty(empty, key, { enumerable: true, ...(value ? { get } : { value }) });
  }
  return Object.freeze(empty);
}
