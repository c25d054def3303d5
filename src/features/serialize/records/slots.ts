// A plain container as one flat row, so that one kind of edit serves them all: `{ a: 1, b: 2 }` is `["a", 1, "b", 2]`.
import { containerKind } from '../../../changes/children';
import { isSnapshot } from '../../../collections/base/protocol';
import { describe } from '../../../support/arguments';
import { kindOf, ownKeys } from '../../../support/values';
import { type Cell, damaged, text } from '../format';
import { addedProperty, builtInName } from '../values/built-ins';
import type { CellWriter } from './cells';
import { ObjectMaker } from './object-maker';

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

export function fromSlots({ type, slots }: Slots): unknown {
  if (type === 'Array') return slots;
  if (type === 'Set') return new Set(distinct(type, slots));
  const [keys, values] = keysAndValues(type, slots);
  if (type === 'Map') return new Map(keys.map((key, i) => [key, values[i]]));
  return new ObjectMaker(keys.map(text), type === 'Object').create([type, ...values], {
    value: (value) => value,
  });
}

/** The cells of `count` slots from `start` on. */
export function writeSlots(
  { type, slots }: Slots,
  writer: Pick<CellWriter, 'child'>,
  start = 0,
  count = slots.length,
): Cell[] {
  return slots.slice(start, start + count).map((slot, offset) => {
    const index = start + offset;
    if (type === 'Array') return writer.child(slot, 'index', index);
    if (type === 'Set' || index % 2 === 0) return writer.child(slot, type === 'Set' ? 'element' : 'key');
    return writer.child(slot, type === 'Map' ? 'get' : 'property', slots[index - 1]);
  });
}

export function keysAndValues(type: string, slots: readonly unknown[]): (readonly unknown[])[] {
  if (slots.length % 2) damaged('the last key has no value');
  const [keys, values] = [0, 1].map((side) => slots.filter((_, i) => i % 2 === side));
  return [distinct(type, keys), values];
}

/** Accepts keys of which no two are the same. Empty collections are the exception: all load as one. */
function distinct(type: string, keys: readonly unknown[]): readonly unknown[] {
  const seen = new Set();
  for (const key of keys) {
    if (seen.has(key) && !(isSnapshot(key) && key.size === 0))
      damaged(`this ${type} has the key ${describe(key)} twice`);
    seen.add(key);
  }
  return keys;
}

/** The steps of work that loading spends on copying a container. A slot of a hash table costs more than an array's. */
export const costOfCopy = ({ type, slots }: Slots): number => slots.length * (type === 'Array' ? 1 : 4);
