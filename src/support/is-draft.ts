import { isObject } from './arguments';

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
