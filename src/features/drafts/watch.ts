// Tells what is read from an object, which keeps its identity as it could not behind a proxy. Until `unwatch`, its fields
// are accessors, and its prototype is a proxy that makes each new field one too.
import { type Fields, forEachChild, shallowCopy } from './children';
import { hasSetter } from './fields';
import type { Callback } from './part';

type Read = (key: unknown, child: unknown) => unknown;

/** Each watched object, with the keys of its accessors. */
const WATCHED = /* @__PURE__ */ new WeakMap<object, Set<string>>();
/** The prototype that each proxy stands in for. */
const PROTOTYPES = /* @__PURE__ */ new WeakMap<object, object | null>();

export const isWatched = (object: object): boolean => WATCHED.has(object);

/** `read` decides what each read of a child gives. A loop over a Map ends the watch instead, and calls `readAll`. */
export function watch(object: object, read: Read, readAll: () => void): void {
  const keys = new Set<string>();
  const define = (key: string, value: unknown): boolean => {
    const get = (): unknown => (isWatched(object) ? read(key, value) : value);
    const set = (next: unknown): unknown => (value = next);
    keys.add(key);
    return Reflect.defineProperty(object, key, { get, set, enumerable: true, configurable: true });
  };
  const set = (target: object, key: string | symbol, value: unknown, receiver: object): boolean =>
    receiver === object && typeof key === 'string' && !hasSetter(target, key)
      ? define(key, value)
      : Reflect.set(target, key, value, receiver);
  const get = (target: object, name: string | symbol, receiver: object): unknown => {
    const member: unknown = Reflect.get(target, name, receiver);
    if (typeof member !== 'function' || /^(has|set|delete|constructor)$/.test(String(name))) return member;
    if (String(name).startsWith('get'))
      return (...args: unknown[]) => read(args[0], (member as Callback).apply(receiver, args));
    unwatch(object);
    readAll();
    return member;
  };
  for (const [key, { value, enumerable, writable }] of Object.entries(
    Object.getOwnPropertyDescriptors(object),
  ))
    if (enumerable && writable) define(key, value);
  const prototype = Object.getPrototypeOf(object) as object | null;
  // An object counts as plain only if its prototype is the last of the chain.
  const target = prototype === Object.prototype ? prototype : (Object.create(prototype) as object);
  const standIn = new Proxy(target, object instanceof Map ? { get } : { set });
  PROTOTYPES.set(standIn, prototype);
  WATCHED.set(Object.setPrototypeOf(object, standIn) as object, keys);
}

export function unwatch(object: object): void {
  const keys = WATCHED.get(object);
  if (!WATCHED.delete(object) || !restorePrototype(object)) return;
  const values = shallowCopy(object) as Fields;
  // An array that has had accessors stays slow until it is emptied.
  if (Array.isArray(object)) {
    object.length = 0;
    return forEachChild(values, (child) => object.push(child));
  }
  for (const key of keys!)
    if (Object.hasOwn(object, key))
      Object.defineProperty(object, key, { value: values[key], writable: true });
}

/** Takes a stand-in out, and tells whether it has. It cannot if the recipe has frozen the object. */
export function restorePrototype(object: object): boolean {
  const prototype = PROTOTYPES.get(Object.getPrototypeOf(object) as object);
  return prototype !== undefined && !isWatched(object) && Reflect.setPrototypeOf(object, prototype);
}
