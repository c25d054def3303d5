import { ExactSum } from './exact-sum';
import { changesSince, type Rows } from './rows';
import type { Stage } from './stage';

export interface Summed {
  readonly sum: ExactSum;
  readonly total: number;
}

/** Adds up rows whose values are numbers. */
export const summing: Stage<Rows, Summed> = (input, last) => {
  const delta = changesSince(last, input);
  const sum = delta ? last!.output.sum.copy() : new ExactSum();
  if (delta) {
    for (const { value } of delta.gone) sum.add(value as number, -1);
    for (const { oldValue } of delta.changed) sum.add(oldValue as number, -1);
    for (const { value } of [...delta.changed, ...delta.come]) sum.add(value as number, 1);
  } else {
    input.entries.forEach((value) => sum.add(value as number, 1));
  }
  return { sum, total: sum.value() };
};
