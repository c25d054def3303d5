import { CYCLE, checksum, randomPositions, shortStrings } from '../harness/data.mjs';
import { atLeast, atMost, leadOver, ratioOf } from '../harness/score.mjs';
import { importEntry } from '../libraries/entry.mjs';
import { variants } from './columns.mjs';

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
  about: `Dispatching an update of one random entity to a production store. frostwork changes a Dictionary
    in the \`createSlice\` of \`frostwork/toolkit\`. In Redux Toolkit's own, Immer changes a plain object. The other three are plain reducers, which
    spares them the draft that \`createSlice\` makes. Time per dispatch.`,
  sizes: [100, 10_000, 100_000],
  columns: Object.entries(LABELS).map(([variant, label]) => ({
    label,
    library: 'stores',
    variant,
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

export const reversalTable = {
  title: 'Selecting from a reversed table',
  about: `\`selectAll\` on a table in the opposite order to the one that it last saw, against a selector that has seen
    none. Time per call.`,
  sizes: [100_000],
  columns: variants('after a reversal', 'from scratch'),
  costs: true,
  targets: (result) => [atMost(1.5, ratioOf(result))],
  rows: [
    {
      name: 'adapter: selectAll',
      async prepare(_, size, variant) {
        const adapter = (await importEntry('toolkit')).createEntityAdapter();
        const { entities } = adapter.getInitialState(
          {},
          shortStrings(size).map((id) => ({ id })),
        );
        const orders = [entities, entities.reverse()];
        const kept = adapter.getSelectors();
        let count = 0;
        return {
          step() {
            const table = orders[count++ & 1];
            // A version that the selector has not met, or it would give the List that it remembers.
            const state = { entities: table.setAt(0, { ...table.getAt(0) }) };
            return (variant === 'from scratch' ? adapter.getSelectors() : kept).selectAll(state);
          },
          checksum: (all) => checksum(all.toArray().map(({ id }) => id)),
        };
      },
    },
  ],
};
