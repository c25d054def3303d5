import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { expectError, expectType } from 'tsd';
import { Dictionary, HashSet, List, OrderedDictionary, UndoHistory } from 'frostwork';
import { produce } from 'frostwork/immer';
import { cancelGroup, devToolsOptions, jump, middlewareOptions, undo, undoable } from 'frostwork/redux';

interface Todo {
  id: string;
  done: boolean;
  labels: List<string>;
}

// Collections in the state of a slice.
const board = createSlice({
  name: 'board',
  initialState: {
    todos: Dictionary.empty<string, Todo>(),
    columns: OrderedDictionary.empty<string, List<string>>(),
    log: List.empty<Todo>(),
    selected: HashSet.empty<string>(),
    note: UndoHistory.of(List.of('')),
  },
  reducers: {
    add(state, { payload }: PayloadAction<Todo>) {
      state.todos = produce(state.todos, (todos) => todos.set(payload.id, payload));
      state.columns = state.columns.update('new', (ids = List.empty()) => ids.push(payload.id));
      state.log = state.log.push(payload);
      state.selected = state.selected.toggle(payload.id);
      state.note = state.note.record(state.note.present.push('added'));
    },
    replace: (state, { payload }: PayloadAction<Dictionary<string, Todo>>) => ({ ...state, todos: payload }),
  },
  selectors: { todos: (state) => state.todos },
});

// A collection as the slice itself.
const rows = createSlice({
  name: 'rows',
  initialState: OrderedDictionary.empty<string, Todo>(),
  reducers: {
    finish: (state, { payload }: PayloadAction<string>) =>
      produce(state, (todos) => void (todos.get(payload)!.done = true)),
    prune: (state) => state.removeAll((todo) => todo.done),
    keep: (state) => state,
  },
});
const numbers = createSlice({
  name: 'numbers',
  initialState: List.of(1),
  reducers: { push: (state, { payload }: PayloadAction<number>) => state.push(payload) },
});

const reducer = {
  board: board.reducer,
  numbers: numbers.reducer,
  rows: undoable(rows.reducer, {
    filter: (action, next, history) => action.type !== 'rows/keep' && next.size <= history.present.size,
    groupBy: (action) => (rows.actions.finish.match(action) ? action.payload : undefined),
  }),
};
const store = configureStore({
  reducer,
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
  devTools: devToolsOptions,
});
expectType<Dictionary<string, Todo>>(store.getState().board.todos);
expectType<List<number>>(store.getState().numbers);
expectType<UndoHistory<OrderedDictionary<string, Todo>>>(store.getState().rows);
store.dispatch(undo());
store.dispatch(cancelGroup('rows'));
expectType<number>(store.dispatch(() => 1));
expectError(jump());

// A reducer with actions of its own keeps them.
const counter = undoable((state: number = 0, action: { type: 'add'; by: number }) => state + action.by, {
  groupBy: (action) => action.by,
});
expectType<UndoHistory<number>>(counter(undefined, { type: 'add', by: 1 }));

// A call in place, beside a middleware callback, keeps its type.
const inline = configureStore({
  reducer: { count: undoable((state: number = 0) => state, { limit: 5 }) },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware(middlewareOptions),
});
expectType<number>(inline.getState().count.present);
