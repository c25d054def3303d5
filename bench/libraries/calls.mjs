// What the table of calls needs of frostwork.

import deepEqual from 'fast-deep-equal';
import { importEntry } from './entry.mjs';
import { api as main } from './frostwork.mjs';

export * from './frostwork.mjs';

export const api = {
  ...main,
  ...(await importEntry('serialize')),
  toolkit: await importEntry('toolkit'),
  deepEqual,
};
