import type { Immer } from '../../features/drafts/recipe';
import { current, original } from './peer';

/** Redux Toolkit's own copy of Immer, which need not be the application's. */
export const immer: Immer = { current, original };
