import { times } from '../harness/data.mjs';
import { atMost, ratioOf } from '../harness/score.mjs';
import { importEntry } from '../libraries/entry.mjs';
import { variants } from './columns.mjs';

const isDone = (todo) => todo.done;

/** Each call on a snapshot, and the same on the draft of a state that holds it. */
const CALLS = {
  removeAll: [(todos) => todos.removeAll(isDone), (state) => state.todos.removeAll(isDone)],
  filter: [(todos) => todos.filter(isDone), (state) => (state.todos = state.todos.filter(isDone))],
  find: [(todos) => (todos.find(({ id }) => id < 0), todos), (state) => state.todos.find(({ id }) => id < 0)],
};

export const draftTable = {
  title: 'Bulk calls on a draft',
  about: `A whole \`produce\` that changes one element and then makes the call, against the call on a snapshot. Half of
    the elements pass the test, and \`find\` reads them all. Time per call.`,
  sizes: [100_000],
  collection: 'api',
  columns: variants('in a recipe', 'on a snapshot'),
  costs: true,
  targets: (result) => [atMost(3, ratioOf(result))],
  rows: ['List', 'Dictionary', 'OrderedDictionary'].flatMap((type) =>
    Object.entries(CALLS).map(([name, [onSnapshot, onDraft]]) => ({
      name: `draft: ${type} ${name}`,
      async prepare(api, size, variant) {
        const { produce } = await importEntry('immer');
        const items = times(size, (id) => ({ id, done: id % 2 === 0, edits: 0 }));
        const state = { todos: api[type].from(type === 'List' ? items : items.entries()) };
        const recipe = (draft) => {
          draft.todos.get(name === 'filter' ? 0 : 1).edits++;
          onDraft(draft);
        };
        return {
          warmFactor: 5,
          step:
            variant === 'in a recipe' ? () => produce(state, recipe).todos : () => onSnapshot(state.todos),
          checksum: (todos) => todos.reduce((sum, { id }) => sum + id, 0),
        };
      },
    })),
  ),
};
