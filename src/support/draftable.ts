import { isPlainObject } from './plain-object';

export const IMMERABLE: unique symbol = /* @__PURE__ */ Symbol.for('immer-draftable');

/** Whether Immer drafts `value` field by field: an array, a plain object, or an instance of a class that asks for it. */
export function hasDraftableFields(value: object): boolean {
  const marked = value as { [IMMERABLE]?: boolean; constructor?: { [IMMERABLE]?: boolean } };
  return (
    Array.isArray(value) || isPlainObject(value) || !!(marked[IMMERABLE] || marked.constructor?.[IMMERABLE])
  );
}
