// What the trackers of plain data have in common. The invariants:
//
// 1. `copy` is made by the first write. Where a key has a tracker in `children`, the value there only holds its place.
// 2. `children` has every key that has been written, and every key that has been lent, bar the recipe's own objects.
// 3. Until there is a copy, the recipe may change an object of its own directly, and its draft shows that. Afterwards
//    such a change would be lost, so it is an error.
import { INSPECT } from '../../support/inspect';
import { immerStateOf } from './immer-state';
import { BASE, draftOf, OWN, type Source, Tracker, trackerOf } from './tracker';

/** Node prints the target of a proxy, so the targets tell it to print the draft's value instead. */
export function asTarget<T extends object>(target: T): T {
  return Object.assign(target, {
    [INSPECT](this: object) {
      const tracker = trackerOf(this);
      return !tracker || tracker.scope.isClosed ? '<Revoked draft>' : tracker.scope.snapshot(tracker);
    },
  });
}

/** The keys and values of an object, an array, a Map or a Set, in one row. */
export const partsOf = (container: object): unknown[] =>
  container instanceof Map || container instanceof Set
    ? [...container.entries()].flat()
    : Array.isArray(container)
      ? [...(container as unknown[])]
      : Reflect.ownKeys(container).flatMap((key) => {
          // A getter may give a new object each time.
          const property: { get?: unknown; value?: unknown } = Reflect.getOwnPropertyDescriptor(
            container,
            key,
          )!;
          return [key, property.get ?? property.value];
        });

export const haveSameParts = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((part, i) => Object.is(part, b[i]));

export function refuseTwoWays(): never {
  throw new TypeError(
    'An object was changed both through its draft and directly. Once it is in the state, change it in only one way',
  );
}

export abstract class CopyTracker<T extends object> extends Tracker<T> {
  protected copy: T | undefined = undefined;
  protected children: Map<unknown, Tracker | undefined> | undefined = undefined;
  /** What an object of the recipe's held when it was copied. */
  private seen: unknown[] | undefined = undefined;
  /** See Note [Immer's state]. */
  private isBeingCopied = false;

  protected abstract createCopy(): T;

  protected get latest(): T {
    this.checkLive();
    return this.copy ?? this.base;
  }

  /** The tracker for `key`, where the latest value is `value`. */
  protected childAt(key: unknown, value: unknown): Tracker | undefined {
    const child = this.children?.get(key);
    if (!child || this.copy || this.source === BASE || child.base === value) return child;
    this.scope.strays.push(child);
    return void this.children!.delete(key);
  }

  protected lend(key: unknown, value: unknown, source: Source): unknown {
    let child = this.childAt(key, value);
    if (!child && (child = this.scope.lend(value, source))) {
      // One that is found again by its value is not tied to its place, from which the recipe may move it.
      if (source === BASE || (child.source !== OWN && child.draft !== value))
        (this.children ??= new Map()).set(key, child);
      child.lentTo(this, value);
    }
    return draftOf(child, value);
  }

  /** The copy, which is about to get another value for `key`. */
  protected writable(key: unknown, child?: Tracker): T {
    if (!this.copy && this.source !== BASE) {
      this.checkOwn();
      this.seen = partsOf(this.base);
      this.scope.hasWrittenOwn = true;
    }
    (this.children ??= new Map()).set(key, child);
    child?.heldBy(this);
    this.touch();
    return (this.copy ??= this.createCopy());
  }

  protected abstract valueAt(key: unknown): unknown;

  /** Catches up with what the recipe has done directly to an object of its own. */
  protected checkOwn(): void {
    if (this.seen && !haveSameParts(this.seen, partsOf(this.base))) refuseTwoWays();
    if (!this.copy) for (const key of this.children?.keys() ?? []) this.childAt(key, this.valueAt(key));
  }

  protected immerState(): object {
    const { isBeingCopied } = this;
    this.isBeingCopied = false;
    return immerStateOf(this, isBeingCopied);
  }

  // The rest are traps of the draft. As in Immer, the last three are a TypeError.

  isExtensible(): boolean {
    return (this.isBeingCopied = true);
  }

  defineProperty(): boolean {
    return false;
  }

  setPrototypeOf(): boolean {
    return false;
  }

  preventExtensions(): boolean {
    return false;
  }
}
