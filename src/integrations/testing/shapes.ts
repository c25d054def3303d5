import { ORDERED_MAP, type Traits, traitsOf } from '../../collections/base/protocol';
import { isHistory, partsToShow } from '../../features/history/is-history';

/** The traits of a collection, a builder or a history, which is read as a map of named parts. */
export function shapeOf(value: unknown): Traits | undefined {
  return isHistory(value) ? ORDERED_MAP : traitsOf(value);
}

/** The elements or pairs of a value that has a shape. */
export function contentsOf(value: unknown): unknown[] {
  return isHistory(value) ? Object.entries(partsToShow(value)) : [...(value as Iterable<unknown>)];
}
