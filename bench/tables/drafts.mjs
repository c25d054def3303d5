import { checksum, times } from '../harness/data.mjs';
import { atLeast, leadOver } from '../harness/score.mjs';
import { producerColumns } from './columns.mjs';

const isDone = (todo) => todo.done;
const isOpen = (todo) => !todo.done;
const isLast = (size) => (todo) => todo.id === size - 1;

/** Each is a recipe on a collection, and then on an array or a Map if that is spelled differently. */
const ON_LISTS = {
  'one write': [({ todos }, size, step) => todos.at(step % size).edits++],
  find: [({ todos }, size) => todos.find(isLast(size)).edits++],
  filter: [(state) => (state.todos = state.todos.filter(isDone))],
  removeAll: [({ todos }) => todos.removeAll(isDone), (state) => (state.todos = state.todos.filter(isOpen))],
  slice: [(state) => (state.todos = state.todos.slice(1))],
  'write every row': [({ todos }) => todos.forEach((todo) => todo.edits++)],
};

const ON_TABLES = {
  'one write': [({ todos }, size, step) => todos.get(step % size).edits++],
  find: [
    ({ todos }, size) => todos.find(isLast(size)).edits++,
    ({ todos }, size) => {
      for (const todo of todos.values()) if (todo.id === size - 1) return todo.edits++;
    },
  ],
  filter: [
    (state) => (state.todos = state.todos.filter(isDone)),
    (state) => (state.todos = new Map([...state.todos].filter(([, todo]) => todo.done))),
  ],
  removeAll: [
    ({ todos }) => todos.removeAll(isDone),
    ({ todos }) => todos.forEach((todo, id) => todo.done && todos.delete(id)),
  ],
  'write every row': ON_LISTS['write every row'],
};

/** These take `size` turns in one recipe. */
const IN_TURN = {
  'push and current': (state, { current }) => current(state.todos),
  'push and an inner recipe': (state, { produce }) => produce(state.todos, (todos) => void todos.push(0)),
};

const todosOf = (size) => times(size, (id) => ({ id, done: id % 2 === 0, edits: 0 }));
const checkTodos = ({ todos }) =>
  checksum([[...todos.values()].reduce((sum, todo) => sum + todo.id + todo.edits, 0)]);

export const draftTable = {
  title: 'Recipes on collections',
  about: `A whole \`produce\` on a collection, against Immer's on an array or a Map with the same rows. Half of them pass the
    test, and \`find\` looks for the last id. Time per recipe.`,
  sizes: [100, 100_000],
  columns: producerColumns('frostwork', 'Immer'),
  warmUp: false,
  targets: (result) => [atLeast(1.5, leadOver(result, 'Immer'), 'Immer')],
  rows: [
    ['List', ON_LISTS],
    ['OrderedDictionary', ON_TABLES],
  ].flatMap(([type, recipes]) =>
    Object.entries(recipes).map(([name, [ours, theirs = ours]]) => ({
      name: `draft: ${type} ${name}`,
      async prepare({ producers }, size, variant) {
        const { produce, [type]: Type } = await producers[variant]();
        const items = type === 'List' ? todosOf(size) : new Map(todosOf(size).entries());
        const [state, recipe] = [
          produce({ todos: Type?.from(items) ?? items }, () => {}),
          Type ? ours : theirs,
        ];
        return {
          warmFactor: 3,
          step: (_, step) => produce(state, (draft) => void recipe(draft, size, step)),
          checksum: checkTodos,
        };
      },
    })),
  ),
};

export const turnsTable = {
  title: 'Long recipes',
  about: 'One recipe adds 500 rows to a list, and does something else after each. Time per recipe.',
  columns: draftTable.columns,
  warmUp: false,
  targets: (result) => [atLeast(1, leadOver(result, 'Immer'), 'Immer')],
  rows: Object.entries(IN_TURN).map(([name, act]) => ({
    name: `draft: ${name}`,
    async prepare({ producers }, _, variant) {
      const library = await producers[variant]();
      const recipe = (state) => todosOf(500).forEach((todo) => (state.todos.push(todo), act(state, library)));
      return {
        step: () => library.produce({ todos: library.List?.empty() ?? [] }, recipe),
        checksum: checkTodos,
      };
    },
  })),
};
