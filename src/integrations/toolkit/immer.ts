import { createNextState, freeze, original } from '@reduxjs/toolkit';
import type { Immer } from '../../features/drafts/tracker';

/** Redux Toolkit's own copy of Immer, which need not be the application's. */
export const immer = { freeze, original, produce: createNextState } as Immer;
