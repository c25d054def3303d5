import { checkDictionary, checkHashSet } from '../hamt/invariants';
import { checkOrderedDictionary } from '../order-tree/invariants';
import { checkList } from '../rrb/invariants';

const CHECKERS = {
  List: checkList,
  Dictionary: checkDictionary,
  OrderedDictionary: checkOrderedDictionary,
  HashSet: checkHashSet,
};

/** Throws unless every tree of a snapshot keeps the invariants that are listed above its node type. */
export function checkInvariants(snapshot) {
  CHECKERS[snapshot[Symbol.toStringTag]](snapshot);
}
