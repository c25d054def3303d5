// The main entry as it is built. It differs from index.ts, which gives the types, only in what `List([1])` throws:
// a class that is called without `new` would advise adding it.
import * as frostwork from './index';
import { refuseCall } from './support/arguments';

export * from './index';

export const List = /* @__PURE__ */ refuseCall(frostwork.List, 'List.from');
export const Dictionary = /* @__PURE__ */ refuseCall(frostwork.Dictionary, 'Dictionary.from');
export const OrderedDictionary = /* @__PURE__ */ refuseCall(
  frostwork.OrderedDictionary,
  'OrderedDictionary.from',
);
export const HashSet = /* @__PURE__ */ refuseCall(frostwork.HashSet, 'HashSet.from');
export const UndoHistory = /* @__PURE__ */ refuseCall(frostwork.UndoHistory, 'UndoHistory.of');
