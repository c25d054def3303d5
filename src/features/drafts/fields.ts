// The draft of a plain object, an array, or an instance of a class that is `immerable`.
import { ABSENT, setOwn } from '../../support/values';
import type { Fields } from './children';
import { Part } from './part';

export class FieldsPart extends Part<Fields> {
  property(key: string | symbol, draft: object): unknown {
    const { copy } = this;
    // A getter of a class reads the draft.
    return Object.hasOwn(copy, key) ? this.read(key, copy[key]) : Reflect.get(copy, key, draft);
  }

  set(_: object, key: string | symbol, value: unknown, draft: object): boolean {
    const latest = this.latest();
    if (!Object.hasOwn(latest, key) && key !== '__proto__' && key in latest && hasSetter(latest, key))
      return Reflect.set(latest, key, value, draft);
    const held = this.take(key, value);
    if (held === ABSENT) return true;
    if (key === '__proto__') setOwn(this.writable(), key, held);
    else this.writable()[key] = held;
    return true;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    const latest = this.latest();
    // Immer makes no holes.
    if (Array.isArray(target)) return this.set(target, key, undefined, this.draft);
    if (!Object.hasOwn(latest, key)) return true;
    this.markModified();
    return delete this.writable()[key];
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest());
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const latest = this.latest();
    const descriptor = Reflect.getOwnPropertyDescriptor(latest, key);
    const configurable = !Array.isArray(target) || key !== 'length';
    const cell = this.cellAt(key);
    const value = cell instanceof Part && cell.base === latest[key] ? cell.draft : latest[key];
    return descriptor && { value, enumerable: descriptor.enumerable, writable: true, configurable };
  }
}

export function hasSetter(object: object, key: PropertyKey): boolean {
  for (let holder: object | null = object; holder; holder = Reflect.getPrototypeOf(holder)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return 'set' in descriptor;
  }
  return false;
}
