import { CYCLE, checksum, randomPositions, shortStrings } from '../harness/data.mjs';
import { atLeast, atMost, leadOver } from '../harness/score.mjs';

const LABELS = {
  frostwork: 'frostwork',
  edit: 'edit',
  immer: 'Immer',
  mutative: 'Mutative',
  spread: 'spread',
  immutable: 'Immutable.js',
};

const GOALS = { 100: 1, 10_000: 100 };

export const storeTable = {
  title: 'Redux Toolkit',
  about: `Dispatching an update of one random entity to a production store. frostwork changes a Dictionary
    in the \`createSlice\` of \`frostwork/toolkit\`. In Redux Toolkit's own, \`edit\` changes a Dictionary and Immer a plain object. The other three are plain reducers, which
    spares them the draft that \`createSlice\` makes. Time per dispatch.`,
  sizes: [100, 10_000, 100_000],
  columns: Object.entries(LABELS).map(([variant, label]) => ({
    label,
    library: 'stores',
    variant,
    limit: variant === 'edit',
  })),
  targets(result, results) {
    if (GOALS[result.size]) return [atLeast(GOALS[result.size], leadOver(result, 'Immer'), 'Immer')];
    const small = results.find(({ row, size }) => row === result.row && size === 100);
    return [atMost(4, result.cells.frostwork?.value / small?.cells.frostwork?.value, 'its time at 100')];
  },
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

export const adapterTable = {
  title: 'A sorted entity adapter',
  about: `Dispatching an \`updateOne\` of a random entity, and then calling \`selectAll\`. One row changes the field
    that the entities are sorted by, and so moves the entity. Time per dispatch.`,
  sizes: [100, 10_000],
  columns: [
    { label: 'frostwork', library: 'stores', variant: 'frostwork' },
    { label: 'Redux Toolkit', library: 'stores', variant: 'toolkit' },
  ],
  rows: Object.entries({ 'in place': 'votes', 'with a move': 'rank' }).map(([label, field]) => ({
    name: `adapter: update ${label}`,
    async prepare({ createStore, toolkits }, size, variant) {
      const { createEntityAdapter, createSlice } = await toolkits[variant]();
      const ids = shortStrings(size);
      const adapter = createEntityAdapter({ sortComparer: (a, b) => a.rank - b.rank });
      const initialState = adapter.getInitialState(
        undefined,
        ids.map((id, rank) => ({ id, rank, votes: 0 })),
      );
      const slice = createSlice({ name: 'entities', initialState, reducers: { update: adapter.updateOne } });
      const store = createStore(slice.reducer);
      const { selectAll } = adapter.getSelectors();
      const at = randomPositions(size);
      let count = 0;
      return {
        warmFactor: 10,
        step() {
          const [id, value] = [ids[at[count++ & CYCLE]], at[count++ & CYCLE]];
          store.dispatch(slice.actions.update({ id, changes: { [field]: value } }));
          return selectAll(store.getState());
        },
        checksum: (all) => checksum([...all].map(({ id, votes }) => [id, votes])),
      };
    },
  })),
};
