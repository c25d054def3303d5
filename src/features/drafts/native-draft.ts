import { isObject } from '../../support/arguments';
import { DRAFT, IMMER_STATE } from '../../support/is-draft';
import { Tracker, draftOf, handleOf, type Pass, type Settlement } from './draft';
import { immerStateOf } from './immer-state';
import { asTarget } from './plain-draft';

type Native = Map<unknown, unknown> | Set<unknown>;
type Members = Record<PropertyKey, unknown>;

const MAP = /* @__PURE__ */ asTarget(/* @__PURE__ */ new Map());
const SET = /* @__PURE__ */ asTarget(/* @__PURE__ */ new Set());

/**
 * The Tracker of a native Map or Set. As in Immer, it is copied when a draft is first taken from it, and the elements
 * of a Set are drafts. So a Set is held as a Map from each element to itself, or to its Tracker.
 */
export class NativeTracker extends Tracker<Native> {
  view: object | undefined = undefined;
  private copy: Map<unknown, unknown> | undefined = undefined;

  /** The latest contents, for a read. A Set's keys, and its `has`, `entries` and `size`, are those of such a Map. */
  private get latest(): Native {
    return this.copy ?? this.base;
  }

  private writable(): Map<unknown, unknown> {
    // From now on a write to the recipe's own Map, rather than to its draft, would be lost. So it throws.
    if (!this.copy && this.source === 'own' && this.scope.freezes) this.scope.immer.freeze(this.base, false);
    return (this.copy ??= new Map(this.base.entries()));
  }

  createHandle(): object {
    const { scope } = this;
    const isSet = this.base instanceof Set;
    const toKey = (key: unknown): unknown => (isSet ? (draftOf(key)?.base ?? key) : scope.snapshot(key));
    const read = (key: unknown): unknown => {
      const { latest } = this;
      const stored = latest instanceof Map ? latest.get(key) : key;
      const lent = stored instanceof Tracker ? stored : scope.lend(stored, this.source);
      if (lent instanceof Tracker && lent !== stored) this.writable().set(key, lent);
      return handleOf(lent);
    };
    const set = (key: unknown, value: unknown): unknown => (
      this.writable().set(key, scope.assign(value)),
      handle
    );
    const keys = (): Iterable<unknown> => this.writable().keys();
    function* iterate<T>(toItem: (key: unknown) => T): Generator<T> {
      for (const key of keys()) yield toItem(key);
    }
    const entries = (): Iterable<unknown[]> => iterate((key) => [isSet ? read(key) : key, read(key)]);
    const values = (): unknown => iterate(read);
    const members: Members = {
      has: (key: unknown) => this.latest.has(toKey(key)),
      delete: (key: unknown) => this.writable().delete(toKey(key)),
      clear: () => this.writable().clear(),
      forEach(callback: (...args: unknown[]) => void, self?: unknown) {
        for (const [key, value] of entries()) callback.call(self, value, key, handle);
      },
      entries,
      values,
      keys: isSet ? values : keys,
      [Symbol.iterator]: isSet ? values : entries,
      ...(isSet
        ? { add: (value: unknown) => (this.latest.has(toKey(value)) ? handle : set(toKey(value), value)) }
        : {
            get: (key: unknown) => read(toKey(key)),
            set: (key: unknown, value: unknown) => set(toKey(key), value),
          }),
    };
    const handle: object = new Proxy(isSet ? SET : MAP, {
      get: (target, key) => {
        if (key === DRAFT) return this;
        this.checkLive();
        if (key === IMMER_STATE) return immerStateOf(this);
        if (key === 'size') return this.latest.size;
        if (Object.hasOwn(members, key) && !this.view) return members[key];
        // What is left of a Set is its algebra, which only reads.
        const member = (target as unknown as Members)[key];
        if (typeof member !== 'function' || key === 'constructor' || !(isSet || this.view)) return member;
        return (...args: unknown[]): unknown =>
          member.apply(this.view ?? new Set(handle as Set<unknown>), args);
      },
      defineProperty: () => false,
      preventExtensions: () => false,
    });
    return handle;
  }

  open({ detaches }: Pass): Settlement {
    const { base, latest: contents, source } = this;
    const isSet = base instanceof Set;
    const items = isSet ? [...contents.values()] : [...contents].flat();
    // The keys of a Map may be new, and there is no telling which.
    const isOpen = (item: unknown, i: number): boolean =>
      item instanceof Tracker || (isObject(item) && (source !== 'base' || (i % 2 === 0 && !base.has(item))));
    const finish = (settled: unknown[]): unknown => {
      let next = 0;
      const now = items.map((item, i) => (isOpen(item, i) ? settled[next++] : item));
      const before = isSet ? [...base] : [...base].flat();
      const isSame = now.length === before.length && now.every((item, i) => Object.is(item, before[i]));
      if (isSame && !(detaches && source === 'own')) return base;
      return isSet
        ? new Set(now)
        : new Map(Array.from(contents.keys(), (_, i) => [now[2 * i], now[2 * i + 1]]));
    };
    return { parts: items.filter(isOpen), finish };
  }
}
