// The draft of a collection. It has the collection's members and is no instance of it.
import { type AnyCollection, isSequence } from '../../collections/base/protocol';
import { IMMERABLE } from '../../support/draftable';
import { DRAFT, IMMER_STATE } from '../../support/is-draft';
import type { CollectionTracker } from './collection-tracker';
import { asTarget } from './copy-tracker';
import { immerStateOf } from './immer-state';
import { type Members, WRITTEN } from './members/member';
import { onSnapshot } from './members/common';
import { MEMBERS } from './members/table';
import { draftOf } from './tracker';

/** Not a plain object, or Immer would try to draft and freeze it. */
const TARGET = /* @__PURE__ */ (() => Object.create(asTarget(new (class DraftCollection {})())) as object)();

const FROZEN = 0;

export const draftOfCollection = (tracker: CollectionTracker): object =>
  new Proxy(TARGET, new Handler(tracker));

class Handler implements ProxyHandler<object> {
  /** What was read last, or FROZEN if `Object.isFrozen` has been called since. */
  private asked: PropertyKey | undefined = undefined;

  constructor(private readonly tracker: CollectionTracker) {}

  get(target: object, name: PropertyKey): unknown {
    const { tracker, asked } = this;
    this.asked = asked === FROZEN ? undefined : name;
    if (name === DRAFT) return tracker;
    tracker.checkLive();
    // Immer's `current` needs these two: see Note [Immer's state]. At any other time it must not think that it can draft this.
    if (name === IMMER_STATE) return immerStateOf(tracker, asked === FROZEN);
    if (name === IMMERABLE) return asked === IMMER_STATE;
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
      if (result !== WRITTEN) return result;
      tracker.isWritten = true;
      return tracker.draft;
    };
  }

  // The rest are the ways of an object. Where the collection has no such key, an object's answer is right. Otherwise it
  // would be silently wrong, and so is an error.

  has(_: object, name: PropertyKey): boolean {
    return !!this.getOwnPropertyDescriptor(_, name);
  }

  getOwnPropertyDescriptor(_: object, name: PropertyKey): PropertyDescriptor | undefined {
    const { contents } = this.tracker;
    // If Immer should draft this after all, it finds the members only if they are own properties.
    if (name in contents) return { configurable: true };
    return typeof name === 'string' && hasKey(contents, name)
      ? this.refuse(`read ${name} of`, 'get or has')
      : undefined;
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

  isExtensible(): boolean {
    this.asked = FROZEN;
    return true;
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
