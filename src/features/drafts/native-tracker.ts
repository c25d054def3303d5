import { DRAFT, IMMER_STATE } from '../../support/is-draft';
import { asTarget, CopyTracker, haveSameParts } from './copy-tracker';
import { BASE, type Fields, OWN, type Pass, SPARED, type Tracker, trackerOf } from './tracker';

type Native = Map<unknown, unknown> | Set<unknown>;

const MAP = /* @__PURE__ */ asTarget(/* @__PURE__ */ new Map());
const SET = /* @__PURE__ */ asTarget(/* @__PURE__ */ new Set());

/**
 * The tracker of a native Map or Set, and the handler of its draft. As in Immer, the elements of a Set are drafts. So the
 * copy of a Set is a Map from each element to itself, whose keys, `has`, `entries` and `size` are those of the Set.
 */
export class NativeTracker extends CopyTracker<Native> implements ProxyHandler<object> {
  private readonly isSet = this.base instanceof Set;
  private members: Fields = undefined!;
  /** Between `open` and `close`: the trackers, if any, of each entry that may have changed. */
  private parts: Map<unknown, [key: Tracker | undefined, value: Tracker | undefined]> = undefined!;

  createDraft(): object {
    const { scope, isSet } = this;
    const draft = new Proxy(isSet ? SET : MAP, this);
    const toKey = (key: unknown): unknown => {
      const tracker = trackerOf(key);
      if (!isSet) return ((scope.hasDraftKeys ||= !!tracker), scope.snapshot(key));
      // A draft is under the object that it began as, unless the Set holds the draft itself or has been given its twin.
      if (!tracker || this.latest.has(key)) return key;
      const twin = this.children?.get(tracker.base) ?? tracker;
      return twin === tracker || this.base.has(tracker.base) ? tracker.base : key;
    };
    const has = (key: unknown): boolean => this.latest.has(toKey(key));
    const read = (key: unknown): unknown => this.lend(key, this.valueAt(key), this.source);
    const set = (key: unknown, value: unknown): object => {
      (this.writable(key, scope.assign(value)) as Map<unknown, unknown>).set(key, isSet ? key : value);
      return draft;
    };
    const latest = (): Native => this.latest;
    // An iteration sees the writes along the way. So it goes through the copy, unless making one would stop the recipe
    // from changing its own object. It then catches up at the end.
    const open = (): Native => (this.source === BASE ? (this.copy ??= this.createCopy()) : latest());
    function* iterate<T>(toItem: (key: unknown) => T): Generator<T> {
      const start = open();
      for (const key of start.keys()) if (latest().has(key)) yield toItem(key);
      if (start !== latest()) for (const key of latest().keys()) if (!start.has(key)) yield toItem(key);
    }
    const entries = (): Iterable<unknown[]> => iterate((key) => [isSet ? read(key) : key, read(key)]);
    const values = (): unknown => iterate(read);
    const remove = (key: unknown): boolean => has(key) && this.writable((key = toKey(key))).delete(key);
    this.members = {
      has,
      delete: remove,
      clear: () => [...this.latest.keys()].forEach(remove),
      forEach(callback: (...args: unknown[]) => void, self?: unknown) {
        for (const [key, value] of entries()) callback.call(self, value, key, draft);
      },
      entries,
      values,
      keys: isSet ? values : () => iterate((key) => key),
      [Symbol.iterator]: isSet ? values : entries,
      ...(isSet
        ? { add: (value: unknown) => (has(value) ? draft : set(toKey(value), value)) }
        : {
            get: (key: unknown) => read(toKey(key)),
            set: (key: unknown, value: unknown) => set(toKey(key), value),
          }),
    };
    return draft;
  }

  get(target: object, key: PropertyKey): unknown {
    if (key === DRAFT) return this;
    const { latest, members } = this;
    if (key === IMMER_STATE) return this.immerState();
    if (key === 'size') return latest.size;
    if (Object.hasOwn(members, key)) return members[key];
    // What is left of a Set is its algebra, which only reads.
    const member = (target as Fields)[key];
    if (typeof member !== 'function' || key === 'constructor' || !this.isSet) return member;
    return (...args: unknown[]): unknown => member.apply(new Set(this.draft as Set<unknown>), args);
  }

  open(pass: Pass): void {
    const { base, source, isSet, children, latest } = this;
    if (source !== BASE) this.checkOwn();
    this.parts = new Map();
    for (const key of (source === BASE ? children : latest)?.keys() ?? []) {
      const child = children?.get(key);
      if (child) pass.need(child, this);
      if (!latest.has(key)) continue;
      this.parts.set(key, [
        isSet || (source === BASE && base.has(key)) ? undefined : pass.find(key, SPARED, this),
        child ?? (source === BASE ? undefined : pass.find(this.valueAt(key), source, this)),
      ]);
    }
  }

  close({ detaches }: Pass): unknown {
    const { base, isSet, parts, latest } = this;
    const result = isSet ? new Set() : new Map();
    const before = base.entries();
    let isSame = latest.size === base.size && !(detaches && this.source === OWN);
    latest.forEach((value, key) => {
      const part = parts.get(key);
      value = part?.[1]?.value ?? value;
      key = isSet ? value : (part?.[0]?.value ?? key);
      isSame &&= haveSameParts(before.next().value!, [key, value]);
      if (result instanceof Set) result.add(key);
      else result.set(key, value);
    });
    return isSame ? base : result;
  }

  protected createCopy(): Native {
    return new Map(this.base.entries());
  }

  protected valueAt(key: unknown): unknown {
    const latest = this.latest as Map<unknown, unknown>;
    return !this.isSet ? latest.get(key) : latest.has(key) ? key : undefined;
  }
}
