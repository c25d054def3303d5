// What every member of a draft is made of, and how it reads its arguments.
import { checkIterable, isObject } from '../../../support/arguments';
import { CollectionTracker } from '../collection-draft';

/** A member that gives WRITTEN has changed the draft in place. */
export type Member = (draft: CollectionTracker, args: unknown[], name: PropertyKey) => unknown;
export type Members = Record<PropertyKey, Member | undefined>;

export const WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

export const call = (target: unknown, name: PropertyKey, ...args: unknown[]): unknown =>
  (target as Record<PropertyKey, (...args: unknown[]) => unknown>)[name](...args);

/** The same member under each of the names. */
export const each = (names: string, member: Member): Members =>
  Object.fromEntries(names.split(' ').map((name) => [name, member]));

/** A key is hashed at once, so a draft stands for its current value. */
export const keysOf = (draft: CollectionTracker, args: unknown[]): unknown[] =>
  args.map((arg) => draft.scope.snapshot(arg));

/** A key that is going in. If it is an object, it may hold drafts, and will have to be frozen. */
export function storeKey(draft: CollectionTracker, key: unknown): unknown {
  draft.needsSearch ||= isObject(key);
  return draft.scope.snapshot(key);
}

/** Reads `items` to the end before any write, as they may come from the draft itself. */
export function listOf(
  name: PropertyKey,
  items: unknown,
  convert: (item: unknown) => unknown,
  role?: string,
): unknown[] {
  checkIterable(name as string, items, role);
  return Array.from(items as Iterable<unknown>, (item) => convert(item));
}
