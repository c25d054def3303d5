import { produce, type Draft } from 'immer';
import { expectError, expectType } from 'tsd';
import { Dictionary, HashSet, List, OrderedDictionary } from 'frostwork';
import { edit, undraft } from 'frostwork/immer';

interface Todo {
  readonly done: boolean;
  readonly tags: readonly string[];
  readonly steps: List<{ readonly done: boolean }>;
}
declare const list: List<Todo>;
declare const dictionary: Dictionary<string, Todo>;
declare const ordered: OrderedDictionary<number, Todo>;
declare const set: HashSet<Todo>;
declare const todo: Todo;

// The result has the type of the argument, and what is read-only outside is writable inside.
expectType<List<Todo>>(edit(list, (todos) => (todos.get(0)!.done = true)));
expectType<Dictionary<string, Todo>>(edit(dictionary, (todos) => todos.get('a')!.tags.push('x')));
expectType<OrderedDictionary<number, Todo>>(edit(ordered, (todos) => todos.move(0, 1)));
expectType<HashSet<Todo>>(edit(set, (todos) => todos.forEach((each) => (each.done = true))));
edit(list, (todos) => {
  expectType<Draft<Todo> | undefined>(todos.first());
  const first = todos.get(0)!;
  first.steps = edit(first.steps, (steps) => {
    steps.get(0)!.done = true;
  });
});

// A collection inside a draft is still a collection.
produce({ list, dictionary, ordered, set }, (state) => {
  state.list = edit(state.list, (todos) => todos.pop());
  state.dictionary = edit(state.dictionary, (todos) => todos.remove('a'));
  state.ordered = edit(state.ordered, (todos) => todos.rename(1, 2));
  state.set = edit(state.set, (todos) => todos.clear());
  state.list = state.list.push(undraft(todo));
});

expectError(edit(list, async (todos) => void todos.pop()));
expectError(edit(dictionary, (todos) => todos.get(1)));
expectError(edit(list, (todos) => (todos.get(0)!.done = 'yes')));
expectError(edit([todo], () => {}));
expectError(edit(list.toBuilder(), () => {}));

expectType<Todo>(undraft(todo));

// A write takes a value as well as a draft.
edit(list, (todos) => todos.push(todo, todos.get(0)!).set(0, todo));
edit(ordered, (todos) => void todos.insert(0, 1, todo));
edit(set, (todos) => todos.has(todo) || todos.add(todo));
expectError(edit(list, (todos) => todos.push(1)));
export const append = <T>(items: List<T>, item: T): List<T> => edit(items, (builder) => builder.push(item));
export const put = <K, V>(table: Dictionary<K, V>, key: K, value: V): Dictionary<K, V> =>
  edit(table, (builder) => builder.set(key, value));
