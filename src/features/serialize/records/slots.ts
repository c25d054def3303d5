// A plain container as one flat row, so that one kind of edit serves them all: `{ a: 1, b: 2 }` is `["a", 1, "b", 2]`.
import { containerKind } from '../../../changes/children';
import { kindOf } from '../../../support/brand';
import { ownKeys } from '../../../support/own-property';
import { addedProperty, builtInName } from '../values/built-ins';

export interface Slots {
  /** The type of its record. */
  readonly type: 'Object' | 'NullObject' | 'Array' | 'Map' | 'Set';
  readonly slots: readonly unknown[];
}

/** `undefined` for any other value, for an array with holes, and for a container that has been given a property. */
export function slotsOf(value: unknown): Slots | undefined {
  const kind = containerKind(value);
  if (!kind || kindOf(value) || (kind !== 'Object' && addedProperty(value as object) !== undefined))
    return undefined;
  const slots: unknown[] = [];
  if (Array.isArray(value)) {
    while (slots.length in value) slots.push(value[slots.length]);
    return slots.length === value.length && builtInName(value) ? { type: 'Array', slots } : undefined;
  }
  if (kind === 'Set') return { type: kind, slots: [...(value as Set<unknown>)] };
  if (kind === 'Map') (value as Map<unknown, unknown>).forEach((child, key) => slots.push(key, child));
  else for (const key of ownKeys(value as object)) slots.push(key, (value as object)[key as never]);
  return { type: Object.getPrototypeOf(value) ? (kind as Slots['type']) : 'NullObject', slots };
}

/** The steps of work that loading spends on copying a container. A slot of a hash table costs more than an array's. */
export const costOfCopy = ({ type, slots }: Slots): number => slots.length * (type === 'Array' ? 1 : 4);
