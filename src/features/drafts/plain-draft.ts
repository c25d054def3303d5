import { isObject } from '../../support/arguments';
import { INSPECT } from '../../support/inspect';
import { copyObject, setOwn } from '../../support/own-property';
import { DRAFT, IMMER_STATE } from '../../support/is-draft';
import { Tracker, draftOf, handleOf, type Pass, type Settlement } from './draft';
import { immerStateOf } from './immer-state';

type Fields = Record<PropertyKey, unknown>;

/** Node prints the target of a proxy, so the targets tell it to print the draft's value instead. */
export function asTarget<T extends object>(target: T): T {
  return Object.assign(target, {
    [INSPECT](this: object) {
      const draft = draftOf(this);
      return !draft || draft.scope.isClosed ? '<Revoked draft>' : draft.scope.snapshot(draft);
    },
  });
}

// No write reaches a target, so all handles share these two.
const ARRAY = /* @__PURE__ */ asTarget([]);
const OBJECT = /* @__PURE__ */ asTarget({});

const SEARCHES = /* @__PURE__ */ ((): unknown[] => [[].indexOf, [].lastIndexOf, [].includes])();

/** The Tracker of an array, a plain object or an `immerable` instance. It is also the handler of its handle. */
export class PlainTracker extends Tracker<Fields> implements ProxyHandler<object> {
  view: object | undefined = undefined;
  /** Made at the first write. Where a key has a Tracker, the value here only holds its place. */
  private copy: Fields | undefined = undefined;
  /** Each key that has been written or lent, with its Tracker if it has one. */
  private touched: Map<PropertyKey, Tracker | undefined> | undefined = undefined;
  /** Whether a key has gone, which is a change even if it comes back: it is then in another place. */
  private hasShrunk = false;

  createHandle(): object {
    return new Proxy(Array.isArray(this.base) ? ARRAY : OBJECT, this);
  }

  get(_: object, key: PropertyKey, receiver: unknown): unknown {
    if (key === DRAFT) return receiver === this.handle ? this : undefined;
    const latest = this.latest();
    if (key === IMMER_STATE) return immerStateOf(this);
    if (this.view) return latest[key];
    const known = this.draftAt(key);
    if (known) return handleOf(known);
    if (!Object.hasOwn(latest, key)) return inherited(Reflect.get(latest, key, receiver));
    const lent = this.scope.lend(latest[key], this.source);
    if (lent instanceof Tracker) (this.touched ??= new Map()).set(key, lent);
    return handleOf(lent);
  }

  set(_: object, key: PropertyKey, value: unknown, receiver: unknown): boolean {
    const latest = this.latest();
    if (key !== '__proto__' && hasSetter(latest, key)) return Reflect.set(latest, key, value, receiver);
    const copy = this.writable();
    if (key === 'length' && Array.isArray(copy)) {
      for (let index = value as number; index < copy.length; index++) this.deleteProperty(_, String(index));
    }
    // Putting back what the base has there must not make it the recipe's own.
    const stored = this.source === 'base' && value === this.base[key] ? value : this.scope.assign(value);
    this.touched!.set(key, stored instanceof Tracker ? stored : undefined);
    if (Object.hasOwn(copy, key)) copy[key] = value;
    else setOwn(copy, key, value);
    return true;
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    if (!Object.hasOwn(this.latest(), key)) return true;
    const copy = this.writable();
    this.hasShrunk ||= !Array.isArray(copy) && Object.hasOwn(this.base, key);
    this.touched!.set(key, undefined);
    return delete copy[key];
  }

  has(_: object, key: PropertyKey): boolean {
    return key in this.latest();
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest());
  }

  /** Trackers nothing, since `Object.keys` asks for every descriptor. */
  getOwnPropertyDescriptor(_: object, key: PropertyKey): PropertyDescriptor | undefined {
    const latest = this.latest();
    const found = Reflect.getOwnPropertyDescriptor(latest, key);
    const known = this.view ? undefined : this.draftAt(key);
    const configurable = key !== 'length' || !Array.isArray(latest);
    return (
      found && {
        value: handleOf(known) ?? latest[key],
        writable: true,
        enumerable: found.enumerable,
        configurable,
      }
    );
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.latest());
  }

  // As in Immer, these three are a TypeError.

  defineProperty(): boolean {
    return false;
  }

  setPrototypeOf(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    return false;
  }

  open({ detaches, isLast }: Pass): Settlement {
    this.forgetMoved();
    const { base, copy, touched, source } = this;
    const latest = copy ?? base;
    const keys: PropertyKey[] = [];
    const parts: unknown[] = [];
    let isChanged = this.hasShrunk || (Array.isArray(base) && base.length !== latest.length);
    for (const [key, draft] of touched ?? []) {
      isChanged ||=
        Object.hasOwn(latest, key) !== Object.hasOwn(base, key) ||
        !(draft || Object.is(latest[key], base[key]));
      if (draft) parts[keys.push(key) - 1] = draft;
    }
    if (source !== 'base') {
      const copies = detaches && source === 'own';
      isChanged ||= copies;
      for (const key of Array.isArray(latest) ? latest.keys() : Reflect.ownKeys(latest)) {
        const value = latest[key];
        if (!isObject(value) || touched?.has(typeof key === 'number' ? String(key) : key)) continue;
        parts[keys.push(key) - 1] = copies
          ? this.scope.lend(value, source)
          : (this.scope.owned.get(value) ?? value);
      }
    }
    const finish = (settled: unknown[]): unknown => {
      if (!isChanged && keys.every((key, i) => settled[i] === base[key])) return base;
      const result = copy && isLast ? copy : shallowCopy(latest);
      keys.forEach((key, i) => (result[key] = settled[i]));
      return result;
    };
    return { parts, finish };
  }

  private latest(): Fields {
    this.checkLive();
    return (this.view as Fields | undefined) ?? this.copy ?? this.base;
  }

  /** The Tracker for `key`. Until there is a copy, the recipe may move the parts of its own object about. */
  private draftAt(key: PropertyKey): Tracker | undefined {
    const draft = this.touched?.get(key);
    if (
      !draft ||
      this.copy ||
      this.source === 'base' ||
      this.base[key] === draft.base ||
      draftOf(this.base[key]) === draft
    )
      return draft;
    return void this.touched!.delete(key);
  }

  private forgetMoved(): void {
    if (!this.copy && this.source !== 'base') for (const key of this.touched?.keys() ?? []) this.draftAt(key);
  }

  private writable(): Fields {
    this.forgetMoved();
    // From now on a write to the recipe's own object, rather than to its draft, would be lost. So it throws.
    if (!this.copy && this.source === 'own' && this.scope.freezes) Object.freeze(this.base);
    this.touched ??= new Map();
    return (this.copy ??= shallowCopy(this.base));
  }
}

/** Lets an array find an object that the recipe has put in, although that reads back as a draft. */
function inherited(member: unknown): unknown {
  if (!SEARCHES.includes(member)) return member;
  return function (this: unknown[], value: unknown, ...rest: unknown[]): unknown {
    const isRaw = isObject(value) && !draftOf(value);
    const items = isRaw ? this.map((item) => draftOf(item)?.base ?? item) : this;
    return Reflect.apply(member as () => unknown, items, [value, ...rest]);
  };
}

/** Whether a class of the user's has a setter for `key`. */
function hasSetter(object: object, key: PropertyKey): boolean {
  if (Object.hasOwn(object, key) || !(key in object)) return false;
  const prototype = Object.getPrototypeOf(object) as object;
  return !!Object.getOwnPropertyDescriptor(prototype, key)?.set || hasSetter(prototype, key);
}

function shallowCopy(value: Fields): Fields {
  // Engines are slow to `slice` a frozen array.
  if (Array.isArray(value))
    return (Object.isFrozen(value) ? [...(value as unknown[])] : value.slice()) as unknown as Fields;
  return copyObject(value);
}
