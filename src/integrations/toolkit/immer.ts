import type { Immer } from '../../features/drafts/tracker';
import { createNextState, freeze, original } from './peer';

/** Redux Toolkit's own copy of Immer, which need not be the application's. */
export const immer = { freeze, original, produce: createNextState } as Immer;
