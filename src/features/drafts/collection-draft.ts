// The draft of a collection. It has the collection's members and is no instance of it.
import { type AnyCollection, isSequence } from '../../collections/base/protocol';
import { DRAFT } from '../../support/is-draft';
import type { CollectionTracker } from './collection-tracker';
import { asTarget } from './copy-tracker';
import { type Members, WRITTEN } from './members/member';
import { onSnapshot } from './members/common';
import { MEMBERS } from './members/table';
import { draftOf } from './tracker';

/** Not a plain object, or Immer would try to draft and freeze it. */
const TARGET = /* @__PURE__ */ (() => Object.create(asTarget(new (class DraftCollection {})())) as object)();

export const draftOfCollection = (tracker: CollectionTracker): object =>
  new Proxy(TARGET, new Handler(tracker));

class Handler implements ProxyHandler<object> {
  constructor(private readonly tracker: CollectionTracker) {}

  get(target: object, name: PropertyKey): unknown {
    const { tracker } = this;
    if (name === DRAFT) return tracker;
    tracker.checkLive();
    if (name === '_current') return tracker.scope.snapshot(tracker);
    if (name === '_fork') return draftOf(tracker.fork());
    if (name === 'constructor') return target.constructor;
    const property: unknown = tracker.contents[name as never];
    if (property === undefined) this.has(target, name);
    if (typeof property !== 'function' || name === 'compare') return property;
    const members: Members = MEMBERS[tracker.contents._traits.shape];
    const member = Object.hasOwn(members, name) ? members[name]! : onSnapshot;
    return (...args: unknown[]): unknown => {
      tracker.checkLive();
      const result = member(tracker as never, args, name as string);
      return result === WRITTEN ? tracker.draft : result;
    };
  }

  // The rest are the ways of an object. Where the collection has no such key, an object's answer is right. Otherwise it
  // would be silently wrong, and so is an error.

  has(_: object, name: PropertyKey): boolean {
    return name in this.tracker.contents || !!this.getOwnPropertyDescriptor(_, name);
  }

  getOwnPropertyDescriptor(_: object, name: PropertyKey): undefined {
    if (typeof name === 'string' && hasKey(this.tracker.contents, name))
      this.refuse(`read ${name} of`, 'get or has');
  }

  ownKeys(): never[] {
    return this.tracker.contents.size > 0
      ? this.refuse('list the properties of', 'keys, values or entries')
      : [];
  }

  set(_: object, name: PropertyKey): never {
    this.refuse(`assign to ${String(name)} of`, 'set');
  }

  deleteProperty(_: object, name: PropertyKey): never {
    this.refuse(`delete ${String(name)} from`, 'remove');
  }

  defineProperty(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    return false;
  }

  private refuse(action: string, methods: string): never {
    throw new TypeError(
      `Cannot ${action} a ${this.tracker.contents[Symbol.toStringTag]}: use its methods, such as ${methods}`,
    );
  }
}

/** Whether an object with these contents would have the property `name`. */
function hasKey(contents: AnyCollection, name: string): boolean {
  const keys = `${+name}` === name ? [+name, name] : [name];
  return keys.some((key) => {
    try {
      return isSequence(contents) ? contents.get(key as number) !== undefined : contents.has(key);
    } catch {
      // A comparer that refuses the name has no such key.
      return false;
    }
  });
}
