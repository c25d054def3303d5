import { describe, isObject } from '../../support/arguments';
import { DRAFT, IMMER_STATE } from '../../support/is-draft';
import { setOwn } from '../../support/own-property';
import { asTarget, CopyTracker, haveSameParts, partsOf } from './copy-tracker';
import {
  BASE,
  draftOf,
  type Fields,
  OWN,
  type Pass,
  type Source,
  SPARED,
  type Tracker,
  trackerOf,
} from './tracker';

// No write reaches a target, so all drafts share these two.
const ARRAY = /* @__PURE__ */ asTarget([]);
const OBJECT = /* @__PURE__ */ asTarget({});

const SEARCHES = /* @__PURE__ */ ((): unknown[] => [[].indexOf, [].lastIndexOf, [].includes])();

/** The tracker of an array, a plain object or an `immerable` instance. It is also the handler of its draft. */
export class PlainTracker extends CopyTracker<Fields> implements ProxyHandler<object> {
  /** Whether a key has gone, which is a change even if it comes back: it is then in another place. */
  private hasShrunk = false;
  /** Between `open` and `close`: each key that may have changed, and then its tracker if it has one. */
  private changes: unknown[] | undefined = undefined;
  /** The last copy that may be a key, which one made for `current` must not displace. */
  private kept: object | undefined = undefined;

  createDraft(): object {
    return new Proxy(Array.isArray(this.base) ? ARRAY : OBJECT, this);
  }

  get(_: object, key: PropertyKey, receiver: unknown): unknown {
    if (key === DRAFT) return receiver === this.draft ? this : undefined;
    const { latest } = this;
    if (key === IMMER_STATE) return this.immerState();
    if (!Object.hasOwn(latest, key)) return inherited(Reflect.get(latest, key, receiver));
    const value = latest[key];
    return typeof value === 'object' && value !== null ? this.lend(key, value, this.sourceAt(key)) : value;
  }

  set(_: object, key: PropertyKey, value: unknown, receiver: unknown): boolean {
    const { latest } = this;
    const isOwn = Object.hasOwn(latest, key);
    if (!isOwn && key !== '__proto__' && isAccessor(latest, key))
      return Reflect.set(latest, key, value, receiver) || refuseKey(key, 'has only a getter');
    if (Array.isArray(latest)) {
      if (key === 'length')
        for (let i = value as number; i < latest.length; i++) this.deleteProperty(_, String(i));
      else if (!isOwn && !(typeof key === 'string' && +key >= 0))
        refuseKey(key, 'is no index, so a copy of the array would lose it');
    }
    // Putting back what the base has there must not make it the recipe's own.
    const isPutBack = !isObject(value) || (this.source === BASE && value === this.base[key]);
    const copy = this.writable(key, isPutBack ? undefined : this.scope.assign(value));
    if (isOwn) copy[key] = value;
    else setOwn(copy, key, value);
    return true;
  }

  deleteProperty(_: object, key: PropertyKey): boolean {
    if (!Object.hasOwn(this.latest, key)) return true;
    this.hasShrunk ||= !Array.isArray(this.base) && Object.hasOwn(this.base, key);
    return delete this.writable(key)[key];
  }

  has(_: object, key: PropertyKey): boolean {
    return key in this.latest;
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest);
  }

  /** As in Immer, this lends no value, since `Object.keys` asks for every descriptor. */
  getOwnPropertyDescriptor(_: object, key: PropertyKey): PropertyDescriptor | undefined {
    const { latest } = this;
    const found = Reflect.getOwnPropertyDescriptor(latest, key);
    const configurable = key !== 'length' || !Array.isArray(latest);
    return (
      found && {
        value: draftOf(this.childAt(key, latest[key]), latest[key]),
        writable: true,
        enumerable: found.enumerable,
        configurable,
      }
    );
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.latest);
  }

  open(pass: Pass): void {
    const { source, children } = this;
    const changes: unknown[] = (this.changes = []);
    if (source !== BASE) this.checkOwn();
    children?.forEach((child, key) => {
      if (child && !child.isDirty && !child.cleanedAt) return;
      if (child) pass.need(child, this);
      changes.push(key, child);
    });
    // A frozen object may have been put in before, and then an inspection remembers it.
    if (source === BASE || (source === SPARED && !children && pass.isInert(this.base, source))) return;
    const latest = this.copy ?? this.base;
    const keys = Array.isArray(latest) ? undefined : Reflect.ownKeys(latest);
    for (let i = 0; i < ((keys ?? latest).length as number); i++) {
      const key = keys ? keys[i] : i;
      const value = latest[key];
      if (!isObject(value) || children?.get(keys ? key : String(key))) continue;
      const child = pass.find(value, this.sourceAt(key), this);
      if (child) changes.push(key, child);
    }
  }

  close({ isLast, detaches }: Pass): unknown {
    const { base, copy } = this;
    const latest = copy ?? base;
    const changes = this.changes!;
    let isChanged =
      this.hasShrunk ||
      (detaches && this.source === OWN) ||
      (Array.isArray(base) && base.length !== latest.length);
    for (let i = 0; i < changes.length && !isChanged; i += 2) {
      const key = changes[i] as string;
      const child = changes[i + 1] as Tracker | undefined;
      isChanged = child
        ? child.value !== base[key]
        : !Object.is(latest[key], base[key]) || Object.hasOwn(latest, key) !== Object.hasOwn(base, key);
    }
    if (!isChanged) return base;
    const result = copy && isLast ? copy : this.scope.copy(latest);
    for (let i = 0; i < changes.length; i += 2)
      if (changes[i + 1]) result[changes[i] as string] = (changes[i + 1] as Tracker).value;
    // An object of the recipe's is copied for every snapshot. Keeping the last copy spares all that holds it a new one.
    if (!this.scope.hasDraftKeys && (isLast || this.source === BASE)) return result;
    const parts = partsOf(result);
    const kept =
      [this.kept, this.value as object].find(
        (old) => old && old !== base && haveSameParts(partsOf(old), parts),
      ) ?? result;
    if (!detaches) this.kept = kept;
    return kept;
  }

  protected createCopy(): Fields {
    return this.scope.copy(this.base);
  }

  protected valueAt(key: unknown): unknown {
    return this.base[key as string];
  }

  private sourceAt(key: PropertyKey): Source {
    const { source } = this;
    return source === BASE ||
      Array.isArray(this.base) ||
      (typeof key === 'string' && {}.propertyIsEnumerable.call(this.base, key))
      ? source
      : SPARED;
  }
}

/** Lets an array find an object that the recipe has put in, although that reads back as a draft. */
function inherited(member: unknown): unknown {
  if (typeof member !== 'function' || !SEARCHES.includes(member)) return member;
  return function (this: unknown[], value: unknown, ...rest: unknown[]): unknown {
    const isRaw = isObject(value) && !trackerOf(value);
    const items = isRaw
      ? new Proxy(this, { get: (array, key) => trackerOf(array[key as never])?.base ?? array[key as never] })
      : this;
    return Reflect.apply(member, items, [value, ...rest]);
  };
}

/** Whether a class of the user's has a getter or a setter for `key`. */
function isAccessor(object: object, key: PropertyKey): boolean {
  if (!(key in object)) return false;
  const found = Object.getOwnPropertyDescriptor(object, key);
  return found ? !('value' in found) : isAccessor(Object.getPrototypeOf(object) as object, key);
}

function refuseKey(key: PropertyKey, reason: string): never {
  throw new TypeError(`Cannot assign to ${describe(key)} of a draft, as it ${reason}`);
}
