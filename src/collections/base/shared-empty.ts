/**
 * The empty collection that the whole process shares, made safe from a merge of defaults. It is frozen, and it
 * replaces a tree that a deep merge has added to. Frozen nodes would halve the speed of every lookup.
 * @param fields Those of an instance, in their order. Each tree has a getter, which gives nodes that nothing else holds,
 * and new ones if those have gained slots. Each class writes its own, so that engines inline them.
 */
export function sharedEmpty<C extends object>(type: { prototype: C }, fields: Partial<C>): C {
  return Object.freeze(Object.create(type.prototype, Object.getOwnPropertyDescriptors(fields)) as C);
}
