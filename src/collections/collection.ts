import type { Dictionary } from './dictionary/dictionary';
import type { HashSet } from './sets/hash-set';
import type { List } from './list/list';
import type { OrderedDictionary } from './ordered-dictionary/ordered-dictionary';
import { isSnapshot } from './base/protocol';

/** Any of the four snapshot types. */
export type Collection =
  List<unknown> | Dictionary<unknown, unknown> | OrderedDictionary<unknown, unknown> | HashSet<unknown>;

/** Whether `value` is a `List`, `Dictionary`, `OrderedDictionary` or `HashSet`, from any copy of the package. O(1). */
export function isCollection(value: unknown): value is Collection {
  return isSnapshot(value);
}
