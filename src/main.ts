// The main entry as it is built. It differs from index.ts, which gives the types, only in what `List([1])` throws:
// a class that is called without `new` would advise adding it.
import * as frostwork from './index';
import { refuseCall, standFor } from './support/stand-in';

export * from './index';

// Each is written out, as a debugger names an instance after the name that its constructor has in the source.
export const List = /* @__PURE__ */ standFor(frostwork.List, function List() {
  refuseCall('List.from', new.target);
});
export const Dictionary = /* @__PURE__ */ standFor(frostwork.Dictionary, function Dictionary() {
  refuseCall('Dictionary.from', new.target);
});
export const OrderedDictionary = /* @__PURE__ */ standFor(
  frostwork.OrderedDictionary,
  function OrderedDictionary() {
    refuseCall('OrderedDictionary.from', new.target);
  },
);
export const HashSet = /* @__PURE__ */ standFor(frostwork.HashSet, function HashSet() {
  refuseCall('HashSet.from', new.target);
});
export const SortedDictionary = /* @__PURE__ */ standFor(
  frostwork.SortedDictionary,
  function SortedDictionary() {
    refuseCall('SortedDictionary.from', new.target);
  },
);
export const OrderedSet = /* @__PURE__ */ standFor(frostwork.OrderedSet, function OrderedSet() {
  refuseCall('OrderedSet.from', new.target);
});
export const SortedSet = /* @__PURE__ */ standFor(frostwork.SortedSet, function SortedSet() {
  refuseCall('SortedSet.from', new.target);
});
export const UndoHistory = /* @__PURE__ */ standFor(frostwork.UndoHistory, function UndoHistory() {
  refuseCall('UndoHistory.of', new.target);
});
