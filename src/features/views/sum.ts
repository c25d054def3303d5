import { deltaOf } from '../../changes/delta';
import type { AnyMap } from '../../collections/base/protocol';
import { wrongArgument } from '../../support/arguments';
import { ExactSum } from './exact-sum';
import type { Stage } from './stage';

export interface Summed {
  /** The term of each key, so that what is taken out of the sum is always what was put in. Its order does not matter. */
  readonly terms: AnyMap;
  readonly sum: ExactSum;
}

export const summed: Stage<Summed> = (input, last, termOf) => {
  const delta = last && deltaOf(last.input, input);
  const sum = delta ? last.output.sum.copy() : new ExactSum();
  function add(value: unknown, key: unknown): number {
    const term = termOf(value, key);
    if (typeof term !== 'number') wrongArgument('sum', 'each term', 'a number', term);
    sum.add(term, 1);
    return term;
  }
  if (!delta) return { terms: input.map(add), sum };
  let { terms } = last.output;
  for (const { key } of [...delta.gone, ...delta.changed]) sum.add(terms.get(key) as number, -1);
  for (const { key } of delta.gone) terms = terms.remove(key);
  for (const { key, value } of [...delta.changed, ...delta.come]) terms = terms.set(key, add(value, key));
  return { terms, sum };
};

export const counted: Stage<Summed> = (input, last, passes) =>
  summed(input, last, (value, key) => (passes(value, key) ? 1 : 0));
