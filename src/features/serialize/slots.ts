// A plain container as one flat row, so that one kind of edit serves them all: `{ a: 1, b: 2 }` is `["a", 1, "b", 2]`.
import { isPlainObject } from '../../support/plain-object';
import { builtInName } from './built-ins';

export interface Slots {
  /** The type of its record. */
  readonly type: 'Object' | 'NullObject' | 'Array' | 'Map' | 'Set';
  readonly slots: readonly unknown[];
}

/** `undefined` for any other value, and for an array with holes. */
export function slotsOf(value: unknown): Slots | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const slots: unknown[] = [];
  if (isPlainObject(value)) {
    for (const key of Object.keys(value)) slots.push(key, value[key]);
    return { type: Object.getPrototypeOf(value) ? 'Object' : 'NullObject', slots };
  }
  const type = builtInName(value);
  if (type === 'Map') for (const [key, item] of value as Map<unknown, unknown>) slots.push(key, item);
  else if (type === 'Set') for (const element of value as Set<unknown>) slots.push(element);
  else if (type !== 'Array') return undefined;
  else {
    const array = value as unknown[];
    for (let index = 0; index < array.length; index++) {
      if (!(index in array)) return undefined;
      slots.push(array[index]);
    }
  }
  return { type, slots };
}

/** The steps of work that loading spends on copying a container. A slot of a hash table costs more than an array's. */
export const costOfCopy = ({ type, slots }: Slots): number => slots.length * (type === 'Array' ? 1 : 4);
