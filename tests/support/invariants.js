import { ok } from 'node:assert/strict';
import { checkDictionary, checkHashSet } from '../trees/hamt/invariants';
import { checkOrderedDictionary } from '../trees/order-tree/invariants';
import { checkList } from '../trees/rrb/invariants';
import { checkSortedDictionary } from '../trees/sorted-tree/invariants';

const setOver =
  (checkElements) =>
  ({ size, _elements: elements }) => {
    checkElements(elements);
    ok(size === elements.size && elements.every(Object.is), 'a set must map each element to itself');
  };

const CHECKERS = {
  List: checkList,
  Dictionary: checkDictionary,
  OrderedDictionary: checkOrderedDictionary,
  SortedDictionary: checkSortedDictionary,
  HashSet: checkHashSet,
  OrderedSet: setOver(checkOrderedDictionary),
  SortedSet: setOver(checkSortedDictionary),
};

/** Throws unless every tree of a snapshot keeps the invariants that are listed above its node type. */
export function checkInvariants(snapshot) {
  CHECKERS[snapshot[Symbol.toStringTag]](snapshot);
}
