// The draft of a collection or a history. It has the members of its base, and is no instance of its class.
import { IMMERABLE } from '../../support/draftable';
import { type Callback, Part, type Pass, partOf, refuseImmer, targetOf } from './part';

/** What a method does on a draft. One that gives WRITTEN has changed the draft in place. */
export type Member<Of> = (part: Of, args: unknown[], name: string) => unknown;
export type Members<Of> = Partial<Record<PropertyKey, Member<Of>>>;

export const WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

/** The same member under each of the names, which are separated by spaces. */
export const each = <Of>(names: string, member: Member<Of>): Members<Of> =>
  Object.fromEntries(names.split(' ').map((name) => [name, member]));

export const call = (target: unknown, name: PropertyKey, ...args: unknown[]): unknown =>
  (target as Record<PropertyKey, Callback>)[name](...args);

/** For a method that is written in terms of others, such as `find`: the collection's own code runs on the draft. */
export const borrowed: Member<PersistentPart> = (part, args, name) =>
  (part.copy[name as never] as Callback).apply(part.draft, args);

const TARGET = /* @__PURE__ */ targetOf(/* @__PURE__ */ new (class Draft {})());

export abstract class PersistentPart<Base extends object = object> extends Part<Base> {
  declare copy: Base;
  /** Whether a write has given this draft back. */
  isWritten = false;

  protected abstract member(name: string | symbol): Member<never> | undefined;

  /** The copy with the results of its cells. */
  abstract settle(pass: Pass): object;

  /** Makes `next` the copy. */
  write(next: unknown): typeof WRITTEN {
    if (next !== this.copy) this.markModified();
    this.copy = next as Base;
    return WRITTEN;
  }

  protected target(): object {
    return TARGET;
  }

  property(name: string | symbol): unknown {
    if (name === IMMERABLE) refuseImmer();
    if (name === 'constructor') return TARGET.constructor;
    const member = this.member(name);
    if (!member) return this.field(name);
    if (!(name in this.copy)) return undefined;
    return (...args: unknown[]): unknown => {
      this.checkOpen();
      const result = member(this as never, args, name as string);
      if (result !== WRITTEN) return result;
      this.isWritten = true;
      return this.draft;
    };
  }

  /** What no member covers comes from the current value. */
  protected field(name: string | symbol): unknown {
    if (!(name in this.copy)) return void this.has(TARGET, name);
    const value = this.copy[name as never] as unknown;
    if (typeof value !== 'function' || name === 'compare') return value;
    return (...args: unknown[]): unknown =>
      call(this.current(), name, ...args.map((arg) => partOf(arg)?.current() ?? arg));
  }

  // The rest are the ways of an object. Where an object with these contents would answer otherwise, they are errors.

  /** Whether an array or an object with these contents would have such a property. */
  protected wouldHave?(name: string): boolean;

  has(_: object, name: string | symbol): boolean {
    this.checkOpen();
    if (name in this.copy) return true;
    if (name === 'length') this.refuse('read the length of', 'size, or current for a copy');
    return (
      typeof name === 'string' && !!this.wouldHave?.(name) && this.refuse(`read ${name} of`, 'get or has')
    );
  }

  getOwnPropertyDescriptor(target: object, name: string | symbol): undefined {
    this.has(target, name);
  }

  ownKeys(): never {
    this.refuse('list the properties of', 'keys, values or entries');
  }

  set(_: object, name: string | symbol, value: unknown): boolean {
    // lodash does this to learn the class, and swallows an error. It then deletes the tag, which is where it is stopped.
    return (name === Symbol.toStringTag && !value) || this.refuse(`assign to ${String(name)} of`, 'set');
  }

  deleteProperty(_: object, name: string | symbol): never {
    if (name === Symbol.toStringTag) this.refuse('give lodash', 'current');
    this.refuse(`delete ${String(name)} from`, 'remove');
  }

  private refuse(action: string, advice: string): never {
    throw new TypeError(
      `Cannot ${action} the draft of a ${this.copy[Symbol.toStringTag as never] as string}: use ${advice}`,
    );
  }
}
