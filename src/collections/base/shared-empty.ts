/**
 * The empty collection that the whole process shares, made safe from a merge of defaults. It is frozen, and it
 * replaces a tree that a deep merge has added to. Frozen nodes would halve the speed of every lookup.
 * @param trees A getter for each tree, which gives nodes that nothing else holds, and new ones if those have gained
 * slots. Each class writes its own, so that engines inline them.
 */
export function sharedEmpty<C extends object>(model: C, trees: Partial<C>): C {
  const descriptors = Object.getOwnPropertyDescriptors;
  const prototype = Object.getPrototypeOf(model) as object;
  return Object.freeze(Object.create(prototype, { ...descriptors(model), ...descriptors(trees) }) as C);
}
