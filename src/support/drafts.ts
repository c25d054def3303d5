// What the rest of the package knows of drafts, without bundling their engine.
import { BRAND, isObject, isPlainObject } from './values';

/** The key under which a draft gives the part behind it. Every copy of the package has the same. */
export const DRAFT: unique symbol = /* @__PURE__ */ Symbol.for('frostwork.draft');

/** The key under which Immer finds the state of one of its drafts. */
export const IMMER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');

/** What one of our drafts keeps under `DRAFT`. */
export function behindDraft(value: unknown): object | undefined {
  const draft = isObject(value) && (value as { [DRAFT]?: object })[DRAFT];
  return typeof draft === 'object' ? draft : undefined;
}

/** Whether `value` is a draft, be it frostwork's or Immer's own. O(1). */
export function isDraft(value: unknown): value is object {
  return isObject(value) && !!(value as { [IMMER_STATE]?: unknown })[IMMER_STATE];
}

export const IMMERABLE: unique symbol = /* @__PURE__ */ Symbol.for('immer-draftable');

/** Immer's own test: an array, a plain object, a Map, a Set, or an instance of a class that asks for it. It seals a collection. */
export const isImmerable = (value: object): boolean =>
  Array.isArray(value) ||
  isPlainObject(value) ||
  isNative(value) ||
  !!(value[IMMERABLE as never] || value.constructor?.[IMMERABLE as never]);

/** The same test without that effect, and quicker for the commonest objects. */
export const isDraftable = (value: object): boolean =>
  value.constructor === Object || Array.isArray(value) || (!(BRAND in value) && isImmerable(value));

export const isNative = (value: object): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set;

/** Whether a write to `value` acts in place. It does on any draft, and not on a collection, a history or a frozen object. */
export const isWritable = (value: object): boolean =>
  BRAND in value ? !!(value as Record<symbol, unknown>)[IMMER_STATE] : !Object.isFrozen(value);

/** `Object.freeze` does not stop the methods of a Map or a Set. */
export function freezeShallow(value: object): void {
  if (isNative(value))
    for (const name of ['set', 'add', 'delete', 'clear'])
      Object.defineProperty(value, name, { value: refuseFrozen });
  Object.freeze(value);
}

function refuseFrozen(): never {
  throw new TypeError('A Map or a Set is frozen');
}
