// What Redux Toolkit has that touches a draft, for ours.
import type * as Toolkit from '@reduxjs/toolkit';
import { produceWith, readDraft } from '../../features/drafts/recipe';
import type { Undrafted } from '../../features/drafts/undrafted';
import { isDraft } from '../../support/drafts';
import type { produce } from '../immer/produce';
import { createSelector, createSelectorCreator, immer } from './peer';

type Selector = (state: unknown, ...rest: unknown[]) => unknown;

/** `produce` from `frostwork/immer`, under Redux Toolkit's name for it and at the same cost. */
export const createNextState = ((base: unknown, recipe?: unknown, listener?: unknown) =>
  produceWith(immer, base, recipe, listener)) as typeof produce;

/** The value that a draft has now, as from `frostwork/immer` and at the same cost. */
export function current<D>(draft: D): Undrafted<D> {
  return readDraft(immer, 'current', draft) as Undrafted<D>;
}

/** The value that a draft began as. O(1). */
export function original<D>(draft: D): Undrafted<D> {
  return readDraft(immer, 'original', draft) as Undrafted<D>;
}

function draftSafe(create: unknown): unknown {
  const createSafe = (...args: unknown[]): Selector => {
    const selector = (create as (...args: unknown[]) => Selector)(...args);
    const safe: Selector = (state, ...rest) => selector(isDraft(state) ? current(state) : state, ...rest);
    return Object.assign(safe, selector);
  };
  return Object.assign(createSafe, { withTypes: () => createSafe });
}

/** Redux Toolkit's function of this name, for our drafts too. A selector that is given a draft costs a {@link current}. */
export const createDraftSafeSelectorCreator = ((...args: [never]) =>
  draftSafe(createSelectorCreator(...args))) as typeof Toolkit.createDraftSafeSelectorCreator;

/** Redux Toolkit's function of this name, for our drafts too. A selector that is given a draft costs a {@link current}. */
export const createDraftSafeSelector = /* @__PURE__ */ draftSafe(
  createSelector,
) as typeof Toolkit.createDraftSafeSelector;
