import { ORDERED_MAP, type Traits, traitsOf } from '../../collections/base/protocol';
import { isHistory } from '../../features/history/is-history';

/** The traits of a collection, a builder or a history, which is read as a map of three named parts. */
export function shapeOf(value: unknown): Traits | undefined {
  return isHistory(value) ? ORDERED_MAP : traitsOf(value);
}

/** The elements or pairs of a value that has a shape. */
export function contentsOf(value: unknown): unknown[] {
  if (!isHistory(value)) return [...(value as Iterable<unknown>)];
  const { past, present, future } = value;
  return Object.entries({ past, present, future });
}
