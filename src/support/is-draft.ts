import { isObject } from './arguments';

/** The key under which a draft, or its tracker itself, gives the tracker. Every copy of the package has the same. */
export const DRAFT: unique symbol = /* @__PURE__ */ Symbol.for('frostwork.draft');

/** The key under which Immer finds the state of one of its drafts. */
export const IMMER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');

/** What one of our drafts keeps under `DRAFT`. */
export function behindDraft(value: unknown): object | undefined {
  const draft = isObject(value) && (value as { [DRAFT]?: object })[DRAFT];
  return typeof draft === 'object' ? draft : undefined;
}

/** Whether `value` is a draft of any kind: ours or Immer's. */
export function isDraft(value: unknown): value is object {
  return !!behindDraft(value) || (isObject(value) && !!(value as { [IMMER_STATE]?: unknown })[IMMER_STATE]);
}
