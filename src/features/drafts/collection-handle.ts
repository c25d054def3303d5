import { CollectionTracker } from './collection-draft';
import { DRAFT } from '../../support/is-draft';
import { handleOf } from './draft';
import { WRITTEN } from './members/member';
import { onSnapshot } from './members/reads';
import { MEMBERS } from './members/table';
import { asTarget } from './plain-draft';

/** Not a plain object, or Immer would try to draft and freeze a handle. */
const TARGET = /* @__PURE__ */ (() => Object.create(asTarget(new (class DraftCollection {})())) as object)();

/** A collection's Tracker together with its handle, which has the members of the collection and is no instance of it. */
export class HandledCollection extends CollectionTracker implements ProxyHandler<object> {
  createHandle(): object {
    return new Proxy(TARGET, this);
  }

  get(target: object, name: PropertyKey): unknown {
    if (name === DRAFT) return this;
    this.checkLive();
    if (name === '_current') return this.scope.snapshot(this);
    if (name === '_fork')
      return handleOf(
        this.derive(
          (contents) => contents,
          (slot) => slot,
        ),
      );
    const property: unknown = Reflect.get(name === 'constructor' ? target : this.contents, name);
    if (typeof property !== 'function' || name === 'constructor' || name === 'compare') return property;
    const members = MEMBERS[this.base._traits.shape];
    const member = Object.hasOwn(members, name) ? members[name]! : onSnapshot;
    return (...args: unknown[]): unknown => {
      this.checkLive();
      const result = member(this, args, name);
      return result === WRITTEN ? this.handle : result;
    };
  }

  has(_: object, name: PropertyKey): boolean {
    return name in this.contents;
  }

  /** So `draft.list[0] = x` and `draft.dictionary.key = x`, which would be lost, throw. */
  set(_: object, name: PropertyKey): never {
    throw new TypeError(
      `Cannot assign to ${String(name)} of a ${this.base[Symbol.toStringTag]}: use its methods, such as set`,
    );
  }

  deleteProperty(): boolean {
    return false;
  }

  defineProperty(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    return false;
  }
}
