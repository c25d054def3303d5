import { isObject } from './arguments';

/** The key under which a draft's handle, or a Draft itself, gives the Draft. Every copy of the package has the same. */
export const DRAFT: unique symbol = /* @__PURE__ */ Symbol.for('frostwork.draft');

/** The key under which Immer finds the state of one of its drafts. */
export const IMMER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');

/** Whether `value` is a draft of any kind: ours or Immer's. */
export function isDraft(value: unknown): value is object {
  const marked = value as { [DRAFT]?: unknown; [IMMER_STATE]?: unknown };
  return isObject(value) && (typeof marked[DRAFT] === 'object' || !!marked[IMMER_STATE]);
}
