/** The names of the public methods and accessors that an object inherits. */
export function publicMembers(object) {
  const names = [];
  for (
    let type = Object.getPrototypeOf(object);
    type !== Object.prototype;
    type = Object.getPrototypeOf(type)
  ) {
    names.push(...Object.getOwnPropertyNames(type).filter((name) => !/^_|^constructor$/.test(name)));
  }
  return names;
}
