import { combineReducers, configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { OrderedDictionary, type UndoHistory } from 'frostwork';
import { edit } from 'frostwork/immer';
import { middlewareOptions, undoable } from 'frostwork/redux';
import { useSelector } from 'react-redux';
import type { Chore, Chores } from './chores';

export const UNDO_LIMIT = 200;

// The slice is the collection itself, so each reducer returns the next one.
const chores = createSlice({
  name: 'chores',
  initialState: OrderedDictionary.empty<number, Chore>(),
  reducers: {
    renamed: (state, { payload }: PayloadAction<{ id: number; title: string }>) =>
      edit(state, (draft) => {
        draft.get(payload.id)!.title = payload.title;
      }),
    toggled: (state, { payload: id }: PayloadAction<number>) =>
      edit(state, (draft) => {
        const chore = draft.get(id)!;
        chore.done = !chore.done;
      }),
    moved: (state, { payload }: PayloadAction<{ id: number; to: number }>) =>
      state.move(state.indexOf(payload.id), payload.to),
    doneRemoved: (state) => state.removeAll((chore) => chore.done),
  },
});
export const { renamed, toggled, moved, doneRemoved } = chores.actions;

const saving = createSlice({
  name: 'saving',
  initialState: 'Saved',
  reducers: { savingChanged: (_, { payload }: PayloadAction<string>) => payload },
});
export const { savingChanged } = saving.actions;

const reducer = combineReducers({
  chores: undoable(chores.reducer, {
    limit: UNDO_LIMIT,
    // Typing in one row is one undo step.
    groupBy: (action) => (renamed.match(action) ? action.payload.id : undefined),
  }),
  saving: saving.reducer,
});

export function createStore(history: UndoHistory<Chores>) {
  return configureStore({
    reducer,
    preloadedState: { chores: history },
    middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
    // DevTools would serialize every row of every version for each action. For less state, use devToolsOptions.
    devTools: false,
  });
}

export type Store = ReturnType<typeof createStore>;
export const useAppSelector = useSelector.withTypes<ReturnType<typeof reducer>>();
