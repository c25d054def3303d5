import { builtInName, isUrlName } from '../values/built-ins';
import { errorClassOf } from '../values/errors';
import { temporalClassOf } from '../values/temporal';

/** Whether only `createReplacer` keeps a value. Programs rely on `replacer` following JSON's rules for these. */
export const isKeptOnlyIfExact = (value: object): boolean =>
  !!(errorClassOf(value) ?? temporalClassOf(value)) || isUrlName(builtInName(value) ?? '');
