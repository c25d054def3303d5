// A plain container as one flat row, so that one kind of edit serves them all: `{ a: 1, b: 2 }` is `["a", 1, "b", 2]`.
import { childrenOf, containerKind } from '../../../changes/children';
import { kindOf } from '../../../support/brand';
import { builtInName } from '../values/built-ins';

export interface Slots {
  /** The type of its record. */
  readonly type: 'Object' | 'NullObject' | 'Array' | 'Map' | 'Set';
  readonly slots: readonly unknown[];
}

/** `undefined` for any other value, and for an array with holes. */
export function slotsOf(value: unknown): Slots | undefined {
  const kind = containerKind(value);
  if (!kind || kindOf(value)) return undefined;
  const slots: unknown[] = [];
  if (Array.isArray(value)) {
    while (slots.length in value) slots.push(value[slots.length]);
    return slots.length === value.length && builtInName(value) ? { type: 'Array', slots } : undefined;
  }
  for (const [key, child] of childrenOf(value as object)) {
    if (kind === 'Set') slots.push(child);
    else slots.push(key, child);
  }
  return { type: Object.getPrototypeOf(value) ? (kind as Slots['type']) : 'NullObject', slots };
}

/** The steps of work that loading spends on copying a container. A slot of a hash table costs more than an array's. */
export const costOfCopy = ({ type, slots }: Slots): number => slots.length * (type === 'Array' ? 1 : 4);
