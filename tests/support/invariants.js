import { checkDictionary, checkHashSet } from '../trees/hamt/invariants';
import { checkOrderedDictionary } from '../trees/order-tree/invariants';
import { checkList } from '../trees/rrb/invariants';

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
