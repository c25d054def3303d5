import type { AnyMap } from '../../collections/base/protocol';
import { ExactSum } from './exact-sum';
import { type Callback, callbackFor, changesSince, type Rows } from './rows';
import type { Stage } from './stage';

export interface Summed {
  /** The term of each key, so that what is taken out of the sum is always what was put in. Its order does not matter. */
  readonly terms: AnyMap;
  readonly sum: ExactSum;
  readonly total: number;
}

/** @param check Makes a term of what the callback gives. */
export const summing =
  (callback: Callback, check: (given: unknown) => number): Stage<Rows, Summed> =>
  (input, last) => {
    const given = callbackFor(input, callback);
    const delta = changesSince(last, input);
    const sum = delta ? last!.output.sum.copy() : new ExactSum();
    function add(value: unknown, key: unknown): number {
      const term = check(given(value, key));
      sum.add(term, 1);
      return term;
    }
    let terms = delta ? last!.output.terms : input.entries.map(add);
    if (delta) {
      for (const { key } of [...delta.gone, ...delta.changed]) sum.add(terms.get(key) as number, -1);
      for (const { key } of delta.gone) terms = terms.remove(key);
      for (const { key, value } of [...delta.changed, ...delta.come]) terms = terms.set(key, add(value, key));
    }
    return { terms, sum, total: sum.value() };
  };
