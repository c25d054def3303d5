import { freeze, original, produce } from 'immer';
import type { Immer } from '../../features/drafts/tracker';

/** The application's own copy of Immer. */
export const immer = { freeze, original, produce } as Immer;
