// The draft of a plain object, an array, or an instance of a class that is `immerable`.
import { ABSENT } from '../../support/absent';
import { copyObject, setOwn } from '../../support/own-property';
import { Part, targetOf } from './part';

export type Fields = Record<PropertyKey, unknown>;

const OBJECT = /* @__PURE__ */ targetOf({});
const ARRAY = /* @__PURE__ */ targetOf([]);

export function shallowCopy(value: object): Fields {
  if (!Array.isArray(value)) return copyObject(value);
  // `slice` is very slow on a frozen array.
  return (Object.isFrozen(value)
    ? [...(value as [])]
    : Array.prototype.slice.call(value)) as unknown as Fields;
}

export class FieldsPart extends Part<Fields> {
  protected target(): object {
    return Array.isArray(this.base) ? ARRAY : OBJECT;
  }

  protected baseAt(key: PropertyKey): unknown {
    return this.base[key];
  }

  heldAt(key: PropertyKey): unknown {
    const latest = this.copy ?? this.base;
    return Object.hasOwn(latest, key) ? latest[key] : ABSENT;
  }

  property(key: string | symbol, draft: object): unknown {
    const latest = this.copy ?? this.base;
    // A getter of a class reads the draft.
    return Object.hasOwn(latest, key) ? this.read(key, latest[key]) : Reflect.get(latest, key, draft);
  }

  private latest(): Fields {
    this.checkOpen();
    return this.copy ?? this.base;
  }

  set(_: object, key: string | symbol, value: unknown, draft: object): boolean {
    const latest = this.latest();
    if (!Object.hasOwn(latest, key) && key !== '__proto__' && key in latest && hasSetter(latest, key))
      return Reflect.set(latest, key, value, draft);
    const held = this.take(key, value);
    if (held === ABSENT) return true;
    const copy = (this.copy ??= shallowCopy(latest));
    if (key === '__proto__') setOwn(copy, key, held);
    else copy[key] = held;
    return true;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    const latest = this.latest();
    // Immer makes no holes.
    if (target === ARRAY) return this.set(target, key, undefined, this.draft);
    if (!Object.hasOwn(latest, key)) return true;
    this.markModified();
    return delete (this.copy ??= shallowCopy(latest))[key];
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.latest();
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest());
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    const latest = this.latest();
    const descriptor = Reflect.getOwnPropertyDescriptor(latest, key);
    const configurable = target !== ARRAY || key !== 'length';
    const cell = this.cellAt(key);
    const value = cell instanceof Part && cell.base === latest[key] ? cell.draft : latest[key];
    return descriptor && { value, enumerable: descriptor.enumerable, writable: true, configurable };
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.latest());
  }
}

export function hasSetter(object: object, key: PropertyKey): boolean {
  for (let holder: object | null = object; holder; holder = Reflect.getPrototypeOf(holder)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return 'set' in descriptor;
  }
  return false;
}
