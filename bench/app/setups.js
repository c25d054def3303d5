// One table app, set up in several ways. Each setup gives a store, a selector of the first rows to show, the action of a
// keystroke, and `flush`, which resolves when all is stored.
import * as toolkit from '@reduxjs/toolkit';
import { keyBy } from 'frostwork';
import { autosave, indexedDbStorage } from 'frostwork/storage';
import { configureStore, createSlice, sharedUndoable } from 'frostwork/toolkit';
import { view } from 'frostwork/views';
import { del, get, set } from 'idb-keyval';
import { createTransform, persistReducer, persistStore } from 'redux-persist';
import undoable, { newHistory } from 'redux-undo';

const STEPS = 200;
const SHOWN = 30;

const isOpen = (row) => !row.done;

/** redux-persist on IndexedDB, since `localStorage` cannot hold the larger table. */
async function persisted(reducer, transform) {
  const storage = { getItem: get, setItem: set, removeItem: del };
  const store = toolkit.configureStore({
    reducer: persistReducer({ key: 'root', storage, transforms: [transform] }, reducer),
    devTools: false,
  });
  const persistor = await new Promise((resolve) => {
    const made = persistStore(store, null, () => resolve(made));
  });
  return { store, flush: persistor.flush };
}

function withFrostwork(rows) {
  const slice = createSlice({
    name: 'rows',
    initialState: keyBy(rows, (row) => row.id),
    reducers: { renamed: (state, { payload }) => void (state.get(payload.id).title = payload.title) },
  });
  return {
    reducer: toolkit.combineReducers({
      rows: sharedUndoable(slice.reducer, { limit: STEPS, external: () => false }),
    }),
    renamed: slice.actions.renamed,
    selectShown: view((state) => state.rows.present)
      .filter(isOpen)
      .sortBy((row) => row.due)
      .slice(0, SHOWN)
      .values(),
    titleOf: (state, id) => state.rows.present.get(id).title,
  };
}

export const SETUPS = {
  async autosave(rows) {
    const { reducer, ...app } = withFrostwork(rows);
    const store = configureStore({ reducer });
    const storage = indexedDbStorage('bench');
    const { flush } = await autosave(store, { storage, keys: ['rows'] });
    return { ...app, store, flush, storage };
  },

  /** It saves the present alone, as JSON would repeat the whole table for each step. */
  async toolkit(rows) {
    const adapter = toolkit.createEntityAdapter();
    const slice = toolkit.createSlice({
      name: 'rows',
      initialState: adapter.setAll(adapter.getInitialState(), rows),
      reducers: {
        renamed: (state, { payload: { id, title } }) => adapter.updateOne(state, { id, changes: { title } }),
      },
    });
    const { selectAll, selectById } = adapter.getSelectors((state) => state.rows.present);
    const reducer = toolkit.combineReducers({ rows: undoable(slice.reducer, { limit: STEPS }) });
    const presentOnly = createTransform(
      ({ present }) => present,
      (present) => newHistory([], present, []),
    );
    return {
      renamed: slice.actions.renamed,
      selectShown: toolkit.createSelector([selectAll], (all) =>
        all
          .filter(isOpen)
          .sort((a, b) => a.due - b.due)
          .slice(0, SHOWN),
      ),
      titleOf: (state, id) => selectById(state, id).title,
      ...(await persisted(reducer, presentOnly)),
    };
  },
};
