/**
 * The empty collection that the whole process shares, made safe from a merge of defaults. It is frozen, and it
 * replaces a tree that a deep merge has added to. Frozen nodes would halve the speed of every lookup.
 * @param trees A getter for each tree, which gives nodes that nothing else holds, and new ones if those have gained
 * slots. Each class writes its own, so that engines inline them.
 */
export function sharedEmpty<C extends object>(model: C, trees: Partial<C>): C {
  // This runs once for each class, and only in a bundle that uses it, so it is also the place for Note [Short constructors].
  Reflect.setPrototypeOf(model.constructor, function () {});
  const descriptors = Object.getOwnPropertyDescriptors;
  const prototype = Object.getPrototypeOf(model) as object;
  return Object.freeze(Object.create(prototype, { ...descriptors(model), ...descriptors(trees) }) as C);
}

// Note [Short constructors]
// `new Dictionary` would pass through the constructors of five base classes, which do nothing. In Safari's engine that is a
// quarter of a small write. `super()` calls whatever the class itself inherits from, so an empty function is put there.
// Instances inherit their methods as before. The base classes of a snapshot must therefore set no field, and have no static member.
// A class that the app has frozen stays as it is.
