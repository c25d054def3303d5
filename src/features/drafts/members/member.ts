// What every member of a draft is made of, and how it reads its arguments.
import { checkIterable, isObject } from '../../../support/arguments';
import { isDraft } from '../../../support/is-draft';
import type { Callback, CollectionTracker } from '../collection-tracker';
import { Inspection, SEALED } from '../inspection';
import { Settling } from '../settle';
import type { Look } from '../tracker';

/** A member that gives WRITTEN has changed the draft in place. */
export type Member<Of = CollectionTracker> = (tracker: Of, args: unknown[], name: string) => unknown;
export type Members = Record<PropertyKey, Member<never> | undefined>;

export const WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

/** The names of the public methods of some classes. */
export type MethodOf<Class> = Class extends unknown
  ? {
      [Name in keyof Class]-?: Name extends `_${string}`
        ? never
        : Class[Name] extends (...args: never) => unknown
          ? Name
          : never;
    }[keyof Class]
  : never;

export const call = (target: unknown, name: PropertyKey, ...args: unknown[]): unknown =>
  (target as Record<PropertyKey, (...args: unknown[]) => unknown>)[name](...args);

/** The same member under each of the names. */
export const each = <Name extends PropertyKey, Of>(
  member: Member<Of>,
  ...names: Name[]
): Record<Name, Member<Of>> => Object.fromEntries(names.map((name) => [name, member])) as never;

/** Accepts a table that has a member for each of `Names`, and no other. */
export const tableOf =
  <Names extends PropertyKey, Of>() =>
  <Table extends Record<Names, Member<Of>>>(
    table: Table & Record<Exclude<keyof Table, Names>, never>,
  ): Record<Names, Member<Of>> =>
    table;

/** A key is hashed at once, so a draft stands for its current value. */
export const keysOf = (tracker: CollectionTracker, args: unknown[]): unknown[] =>
  args.map((arg) => tracker.scope.snapshot(arg));

/** A key that is going in. If it is an object, it may hold drafts, and may have to be frozen. */
export function storeKey(tracker: CollectionTracker, key: unknown): unknown {
  const { scope } = tracker;
  if (!isObject(key)) return key;
  scope.hasDraftKeys ||= isDraft(key);
  // It is the outer recipe that will search the keys, when this one's drafts are gone.
  key = tracker.outer ? new Settling(scope, false).run(scope.snapshot(key)) : scope.snapshot(key);
  if (new Inspection(scope, false, SEALED).grade(key, false) < SEALED) tracker.requireSearch();
  return key;
}

/** Reads `items` to the end before any write, as they may come from the draft itself. */
export function listOf(name: string, items: unknown, role?: string): unknown[] {
  checkIterable(name, items, role);
  return [...(items as Iterable<unknown>)];
}

/** `test` as it is given a collection's own values. What is no function is left for the method to refuse. */
export function looking(tracker: CollectionTracker, test: unknown, look: Look): unknown {
  if (typeof test !== 'function') return test;
  return (value: unknown, slot: unknown) =>
    (test as Callback)((look.value = tracker.show(value, slot)), (look.slot = slot));
}
