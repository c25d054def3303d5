import { combineReducers, configureStore, type PayloadAction } from '@reduxjs/toolkit';
import { OrderedDictionary, type UndoHistory } from 'frostwork';
import { middlewareOptions, undoable } from 'frostwork/redux';
import { createSlice } from 'frostwork/toolkit';
import { useSelector, useStore } from 'react-redux';
import type { Chore, Chores } from './chores';

export const UNDO_LIMIT = 200;

const chores = createSlice({
  name: 'chores',
  initialState: OrderedDictionary.empty<number, Chore>(),
  reducers: {
    added(state, { payload: { id, area } }: PayloadAction<{ id: number; area: string }>) {
      state.insert(0, id, { title: '', area, done: false });
    },
    renamed(state, { payload: { id, title } }: PayloadAction<{ id: number; title: string }>) {
      state.get(id)!.title = title;
    },
    toggled(state, { payload: id }: PayloadAction<number>) {
      const chore = state.get(id)!;
      chore.done = !chore.done;
    },
    moved(state, { payload: { id, to } }: PayloadAction<{ id: number; to: number }>) {
      state.move(state.indexOf(id), to);
    },
    deleted: (state, { payload: id }: PayloadAction<number>) => state.remove(id),
    doneRemoved: (state) => state.removeAll((chore) => chore.done),
  },
});
export const { added, renamed, toggled, moved, deleted, doneRemoved } = chores.actions;

/** What the page shows. None of it is undone or saved. */
interface Display {
  search: string;
  status: 'all' | 'open' | 'done';
  area?: string;
  sort?: { column: keyof Chore; descending: boolean };
  /** The row that has the focus, or that is new and is to take it. */
  active?: { id: number; isNew: boolean };
  saving: string;
}

const display = createSlice({
  name: 'display',
  initialState: { search: '', status: 'all', saving: 'Saved' } as Display,
  reducers: {
    shown: (state, { payload }: PayloadAction<Partial<Display>>) => void Object.assign(state, payload),
  },
  extraReducers: (builder) =>
    builder.addCase(added, (state, { payload: { id } }) => {
      Object.assign(state, { search: '', status: 'all', active: { id, isNew: true } });
    }),
});
export const { shown } = display.actions;

const reducer = combineReducers({
  chores: undoable(chores.reducer, {
    limit: UNDO_LIMIT,
    // Typing in one row is one undo step.
    groupBy: (action) => (renamed.match(action) ? action.payload.id : undefined),
  }),
  display: display.reducer,
});

/** When the last action began that the user caused. */
export const lastAction = { at: 0 };

export function createStore(history: UndoHistory<Chores>) {
  return configureStore({
    reducer,
    preloadedState: { chores: history },
    middleware: (getDefaultMiddleware) =>
      getDefaultMiddleware(middlewareOptions).concat(
        () => (next: (action: unknown) => unknown) => (action: unknown) => {
          if (!(shown.match(action) && action.payload.saving)) lastAction.at = performance.now();
          return next(action);
        },
      ),
    // DevTools would serialize every row of every version for each action. For less state, use
    // `process.env.NODE_ENV !== 'production' && devToolsOptions`.
    devTools: false,
  });
}

export type Store = ReturnType<typeof createStore>;
export type State = ReturnType<typeof reducer>;
export const useAppSelector = useSelector.withTypes<State>();
export const useAppStore = useStore.withTypes<Store>();
