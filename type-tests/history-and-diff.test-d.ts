import {
  applyPatch,
  type Dictionary,
  type DictionaryChange,
  diff,
  type HashSet,
  type HashSetChange,
  invertPatch,
  type List,
  type ListChange,
  type OrderedDictionary,
  type OrderedDictionaryChange,
  UndoHistory,
} from 'frostwork';
import type { Draft } from 'immer';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import type { Animal, Dog } from './animals.js';

const history = UndoHistory.of('', { limit: 10 });
expectType<UndoHistory<string>>(
  history.record('a', { group: 1 }).undo().redo(2).jump(0).cancelGroup().clear(),
);
expectType<string>(history.present);
expectType<List<string>>(history.future);
expectError(history.record(1));
expectError((history.present = 'a'));

declare const dogs: UndoHistory<Dog>;
declare const animals: UndoHistory<Animal>;
expectAssignable<UndoHistory<Animal>>(dogs);
expectNotAssignable<UndoHistory<Dog>>(animals);

// In a reducer, a history is read from the draft and assigned back to it.
type Editor = UndoHistory<{ title: string; lines: List<Dog> }>;
declare const draft: Draft<{ editor: Editor }>;
expectAssignable<Editor>(draft.editor);
expectAssignable<typeof draft.editor>(draft.editor.record({ ...draft.editor.present, title: 'a' }));

declare const list: List<number>;
declare const dictionary: Dictionary<string, number>;
declare const ordered: OrderedDictionary<string, number>;
declare const set: HashSet<string>;
expectType<ListChange<number>[]>(invertPatch(diff(list, list)));
expectType<DictionaryChange<string, number>[]>(invertPatch(diff(dictionary, dictionary)));
expectType<OrderedDictionaryChange<string, number>[]>(invertPatch(diff(ordered, ordered)));
expectType<HashSetChange<string>[]>(invertPatch(diff(set, set)));
expectType<List<number>>(applyPatch(list, [{ op: 'splice', index: 0, removed: [], inserted: [1] }]));
expectType<Dictionary<string, number>>(applyPatch(dictionary, diff(dictionary, dictionary)));
expectType<OrderedDictionary<string, number>>(applyPatch(ordered, diff(ordered, ordered)));
expectType<HashSet<string>>(applyPatch(set, diff(set, set)));
expectError(diff(dictionary, ordered));
expectError(applyPatch(list, diff(set, set)));
expectError(applyPatch(ordered, diff(dictionary, dictionary)));
expectError(applyPatch(dictionary, [{ op: 'add', key: 'a', value: 'b' }]));

for (const change of diff(ordered, ordered)) {
  if (change.op === 'move') expectType<number>(change.to);
  else if (change.op !== 'add') expectType<number>(change.oldValue);
}
