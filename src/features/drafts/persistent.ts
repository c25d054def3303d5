// The draft of a collection or a history. It has the members of its base, and is no instance of its class.
import { IMMERABLE } from '../../support/drafts';
import { type Callback, Part, partOf, type Pass, refuseImmer } from './part';

/** What a method does on a draft. One that gives WRITTEN has changed the draft in place. */
export type Member<Of> = (part: Of, args: unknown[], name: string) => unknown;
export type Members<Of> = Record<string, Member<Of>>;
export type Table = ReadonlyMap<PropertyKey, Member<never>>;

export const WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

/** Each key of a group lists the names, separated by spaces, of the methods that share a member. Later groups win. */
export function tableOf<Of>(...groups: Members<Of>[]): Table {
  const entries = groups.flatMap((group) => Object.entries(group));
  return new Map(entries.flatMap(([names, member]) => names.split(' ').map((name) => [name, member])));
}

export const call = (target: unknown, name: PropertyKey, ...args: unknown[]): unknown =>
  (target as Record<PropertyKey, Callback>)[name](...args);

/** For a method that is written in terms of others, such as `find`: the collection's own code runs on the draft. */
export const borrowed: Member<PersistentPart> = (part, args, name) =>
  (part.copy[name as never] as Callback).apply(part.draft, args);

class Draft {}

export abstract class PersistentPart<Base extends object = object> extends Part<Base> {
  /** Whether a write has given this draft back. */
  isWritten = false;

  protected abstract readonly members: Table;

  /** The copy with the results of its cells. */
  abstract settle(pass: Pass): object;

  /** Makes `next` the copy. */
  write(next: unknown): typeof WRITTEN {
    if (next !== this.copy) this.markModified();
    this.copy = next as Base;
    return WRITTEN;
  }

  property(name: string | symbol): unknown {
    if (name === IMMERABLE) refuseImmer();
    if (name === 'constructor') return Draft;
    const member = this.members.get(name);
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
    if (!(name in this.copy)) return void this.has(this.draft, name);
    const value = this.copy[name as never] as unknown;
    if (typeof value !== 'function' || name === 'compare') return value;
    return (...args: unknown[]): unknown =>
      call(this.current(), name, ...args.map((arg) => partOf(arg)?.current() ?? arg));
  }

  // The rest are the ways of an object. Where an object with these contents would answer otherwise, they are errors.

  /** Whether an array or an object with these contents would have such a property. */
  protected wouldHave?(name: string): boolean;

  override getPrototypeOf(): object {
    return Draft.prototype;
  }

  override has(_: object, name: string | symbol): boolean {
    if (name in this.latest()) return true;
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
