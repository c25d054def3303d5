import type { KeyComparer } from '../../../equality/comparer';
import { checkOptions } from '../../../support/arguments';
import { ComparerNames } from './comparer-names';
import { type SavedType, TypeNames } from './type-names';

/** The options for saving and for loading. Names are what is saved, so both sides need the same ones. */
export interface SerializeOptions {
  /** A name for each custom comparer, and for each `compare` function of a sorted collection. `ignoreCase` needs none. */
  comparers?: Readonly<Record<string, KeyComparer<never> | ((a: never, b: never) => number)>> | undefined;
  /** A name for each class of your own, and how to save and load it. The first whose `is` accepts a value is used. */
  types?: Readonly<Record<string, SavedType>> | undefined;
}

/** @internal Checked options. */
export interface Names {
  readonly comparers: ComparerNames;
  readonly types: TypeNames;
}

/** @internal */
export function readNames(method: string, options: SerializeOptions | undefined): Names {
  checkOptions(method, options);
  return {
    comparers: new ComparerNames(method, options?.comparers),
    types: new TypeNames(method, options?.types),
  };
}
