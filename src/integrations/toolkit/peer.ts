// The peer range takes any version, so that an application on version 1 can install the other entries.
//
// Node finds no named export in version 1, and would fail before the check, so names are read from the namespace. Each
// is written out, since a bundler keeps all of a namespace that is used as a value. webpack refuses a name that is
// missing, and quotes what the namespace is called.
import * as needsReduxToolkit2OrLater from '@reduxjs/toolkit';

if (!needsReduxToolkit2OrLater.buildCreateSlice)
  throw new Error('frostwork/toolkit needs Redux Toolkit 2 or later');

export const createSelector = needsReduxToolkit2OrLater.createSelector;
export const createSelectorCreator = needsReduxToolkit2OrLater.createSelectorCreator;
export const weakMapMemoize = needsReduxToolkit2OrLater.weakMapMemoize;
export const isFluxStandardAction = needsReduxToolkit2OrLater.isFluxStandardAction;

/** Redux Toolkit's own copy of Immer, which need not be the application's. */
export const immer = {
  current: needsReduxToolkit2OrLater.current,
  original: needsReduxToolkit2OrLater.original,
};
