import type { Comparer } from '../equality/comparer';
import { kindOf } from '../support/values';
import { sameEntries } from '../trees/btree/access';
import type { EntryNode } from '../trees/btree/node';
import {
  type AnyCollection,
  type AnyMap,
  hasPositions,
  isSequence,
  isSet,
  sameKeying,
} from '../collections/base/protocol';

/** Only `equals` is called, as the hashes are in the nodes. */
const BY_IDENTITY = { equals: Object.is } as Comparer;

/**
 * Whether two collections of one kind and keying hold the very same keys and values, in the same positions. A key that
 * is only equal to its counterpart is a difference. O(n), less the nodes that they share.
 */
function haveSameContents(a: AnyCollection, b: AnyCollection): boolean {
  if (a.size !== b.size) return false;
  if (isSet(a)) return haveSameContents(a._elements, (b as typeof a)._elements);
  if (isSequence(a) || !hasPositions(a._traits))
    return (a as AnyMap)._matches(b as AnyMap, Object.is, BY_IDENTITY);
  return sameEntries(a._tree() as EntryNode, (b as AnyMap)._tree() as EntryNode, Object.is, Object.is);
}

/** Whether two collections are of one kind and keying, and so can be compared entry by entry. */
export const areAlike = (a: AnyCollection, b: AnyCollection): boolean =>
  kindOf(a) === kindOf(b) && sameKeying(a, b);

/** `previous` if it has the very same keys and values as `next`, in the same order; otherwise `next`. */
export function keepSame<C extends AnyCollection>(previous: C | undefined, next: C): C {
  return previous && areAlike(previous, next) && haveSameContents(previous, next) ? previous : next;
}
