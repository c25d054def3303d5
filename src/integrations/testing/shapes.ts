import { ORDERED_MAP, type Traits, traitsOf } from '../../collections/base/protocol';
import { isHistory, partsToShow } from '../../features/history/is-history';

/** The traits of a collection, a builder or a history, which is read as a map of named parts. */
export function shapeOf(value: unknown): Traits | undefined {
  return isHistory(value) ? ORDERED_MAP : traitsOf(value);
}

/** An element alone, or a key and its value. */
export type Entry = unknown[];

/** The contents of a value that has a shape. */
export function entriesOf(value: unknown): Entry[] {
  if (isHistory(value)) return Object.entries(partsToShow(value));
  const isMap = traitsOf(value)!.shape === 'map';
  return Array.from(value as Iterable<unknown>, (item) => (isMap ? (item as Entry) : [item]));
}
