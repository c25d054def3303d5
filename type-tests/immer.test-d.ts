import { produce } from 'immer';
import { expectError, expectType } from 'tsd';
import type { Dictionary, HashSet, List, OrderedDictionary } from 'frostwork';

interface Todo {
  readonly done: boolean;
  readonly tags: readonly string[];
}
declare const list: List<Todo>;
declare const dictionary: Dictionary<string, Todo>;
declare const ordered: OrderedDictionary<number, Todo>;
declare const set: HashSet<Todo>;
declare const todo: Todo;

// A collection inside one of Immer's own drafts is still a collection.
produce({ list, dictionary, ordered, set }, (state) => {
  state.list = state.list.push(todo);
  state.dictionary = state.dictionary.remove('a');
  state.ordered = state.ordered.rename(1, 2);
  state.set = state.set.clear();
  expectType<Todo | undefined>(state.list.first());
  expectError((state.list.first()!.done = true));
});
