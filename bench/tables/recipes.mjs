import { checksum, times } from '../harness/data.mjs';
import { atLeast, leadOver } from '../harness/score.mjs';
import { producerColumns } from './columns.mjs';

const row = (id) => ({
  id,
  title: `Row ${id}`,
  done: id % 3 === 0,
  owner: { name: 'Ann', stats: { edits: 0 } },
  tags: ['a', 'b'],
});

/** Each is a first state, and a recipe that is also given the number of its step. */
const RECIPES = {
  'one field': [() => ({ count: 0, title: 'Counter', isOpen: false }), (state) => void state.count++],
  'one of 100 entities': [
    () => ({ entities: Object.fromEntries(times(100, (id) => [`id${id}`, row(id)])) }),
    (state, step) => void (state.entities[`id${step % 100}`].done = step % 7 === 0),
  ],
  'filter 30 and assign': [
    () => ({ rows: times(30, row), shown: [] }),
    (state, step) => void (state.shown = state.rows.filter(({ id }) => id !== step % 30)),
  ],
  'search 600, then a deep write': [
    () => ({ rows: times(600, row) }),
    (state) => void state.rows.find(({ id }) => id === 599).owner.stats.edits++,
  ],
  'push and shift on 200': [
    () => ({ rows: times(200, row) }),
    (state, step) => void (state.rows.push(row(step)), state.rows.shift()),
  ],
  'sort 100': [
    () => ({ rows: times(100, row) }),
    (state, step) => void state.rows.sort((a, b) => (step % 2 ? a.id - b.id : b.id - a.id)),
  ],
  'one of a Map of 100': [
    () => ({ rows: new Map(times(100, row).entries()) }),
    (state, step) => void state.rows.get(step % 100).owner.stats.edits++,
  ],
  'load 500 fresh nested rows': [() => ({ rows: [] }), (state) => void (state.rows = times(500, row))],
};

export const recipeTable = {
  title: 'Recipes on plain data',
  about: `\`produce\` on a state that holds no collection, in production mode and with every result frozen. Time per
    recipe.`,
  columns: producerColumns('frostwork', 'Immer', 'Mutative'),
  warmUp: false,
  targets: (result) => [atLeast(0.9, leadOver(result, 'Immer'), 'Immer')],
  rows: Object.entries(RECIPES).map(([name, [createState, recipe]]) => ({
    name: `recipe: ${name}`,
    async prepare({ producers }, _, variant) {
      const { produce } = await producers[variant]();
      return {
        warmFactor: 3,
        initial: produce(createState(), () => {}),
        step: (state, step) => produce(state, (draft) => recipe(draft, step)),
        checksum: (state) => checksum([JSON.stringify(state)]),
      };
    },
  })),
};
