import { CYCLE, checksum, randomPositions, shortStrings } from '../harness/data.mjs';
import { atLeast, leadOver } from '../harness/score.mjs';

const LABELS = {
  frostwork: 'frostwork',
  immer: 'Immer',
  mutative: 'Mutative',
  spread: 'spread',
  immutable: 'Immutable.js',
};

const GOALS = { 100: 1, 10_000: 100 };

export const storeTable = {
  title: 'Redux Toolkit',
  about: `Dispatching an update of one random entity to a production store. frostwork uses \`edit\` on a
    Dictionary inside \`createSlice\`, and Immer a plain object there. The other three are plain reducers, which
    spares them the draft that \`createSlice\` makes. Time per dispatch.`,
  sizes: [100, 10_000, 100_000],
  columns: Object.entries(LABELS).map(([variant, label]) => ({ label, library: 'stores', variant })),
  targets: (result) =>
    GOALS[result.size] ? [atLeast(GOALS[result.size], leadOver(result, 'Immer'), 'Immer')] : [],
  rows: [
    {
      name: 'store: update one entity',
      async prepare({ createStore, reducers }, size, variant) {
        const ids = shortStrings(size);
        const entries = ids.map((id) => [id, { id, title: `Entity ${id}`, votes: 0 }]);
        const store = createStore(await reducers[variant](entries));
        const at = randomPositions(size);
        return {
          warmFactor: 5,
          step(_, i) {
            store.dispatch({ type: 'entities/vote', payload: ids[at[i & CYCLE]] });
            return store.getState();
          },
          checksum: ({ entities }) => checksum(ids.map((id) => (entities.get?.(id) ?? entities[id]).votes)),
        };
      },
    },
  ],
};
