import {
  asyncThunkCreator,
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  isAnyOf,
} from '@reduxjs/toolkit';
import type * as Toolkit from '@reduxjs/toolkit';
import type { PayloadAction } from '@reduxjs/toolkit';
import { expectError, expectType } from 'tsd';
import { List, type OrderedDictionary, type UndoHistory } from 'frostwork';
import type { ListDraft } from 'frostwork/immer';
import { middlewareOptions, undoable } from 'frostwork/redux';
import {
  buildCreateSlice,
  createEntityAdapter,
  createReducer,
  createSlice,
  type Draft,
  type SliceCaseReducers,
  type ValidateSliceCaseReducers,
} from 'frostwork/toolkit';

interface Todo {
  readonly id: string;
  readonly done: boolean;
  readonly tags: readonly string[];
}
interface State {
  readonly todos: List<Todo>;
  readonly status: 'idle' | 'busy';
}
const initialState: State = { todos: List.empty(), status: 'idle' };
declare const todo: Todo;
const reset = createAction('reset');
const pick = createAction<number>('pick');
const load = createAsyncThunk('load', async (page: number) => (page ? [todo] : []));

const slice = createSlice({
  name: 'todos',
  initialState,
  reducers: {
    add: (state, action: PayloadAction<Todo>) => state.todos.push(action.payload),
    clear(state) {
      expectType<ListDraft<Todo>>(state.todos);
      state.todos = List.empty();
    },
    untyped: (state, action) => state.todos.removeAt(action.payload),
    restart: () => initialState,
    named: {
      prepare: (id: string, done: boolean) => ({ payload: { id, done, tags: [] } }),
      reducer: (state, action: PayloadAction<Todo>) => state.todos.unshift(action.payload),
    },
  },
  extraReducers: (builder) => {
    builder
      .addCase(reset, () => initialState)
      .addCase(pick, (state, { payload }) => state.todos.move(payload, 0))
      .addCase('plain', (state) => state.todos.reverse())
      .addAsyncThunk(load, { fulfilled: (state, { payload }) => state.todos.insertRange(0, payload) })
      .addMatcher(isAnyOf(pick), (state, action) => {
        expectType<number>(action.payload);
        state.status = 'busy';
      })
      .addDefaultCase((state) => state.todos.sort());
  },
  selectors: { count: (state, extra: number) => state.todos.size + extra },
});
expectType<{ type: 'todos/add'; payload: Todo }>(slice.actions.add(todo));
expectType<Toolkit.ActionCreatorWithoutPayload<'todos/clear'>>(slice.actions.clear);
slice.actions.named('a', true);
slice.actions.untyped(1);
expectError(slice.actions.add(1));
expectError(slice.actions.named('a'));
expectType<State>(slice.reducer(undefined, reset()));
expectType<number>(slice.selectors.count({ todos: initialState }, 1));
declare const draft: Draft<State>;
slice.caseReducers.add(draft, slice.actions.add(todo));

expectError(
  createSlice({
    name: 'wrong',
    initialState,
    reducers: {
      a: {
        prepare: () => ({ payload: 1 }),
        reducer(state, action: PayloadAction<string>) {
          state.todos.removeAll(({ id }) => id === action.payload);
        },
      },
    },
  }),
);

// The callback form, with a thunk.
const thunks = buildCreateSlice({ creators: { asyncThunk: asyncThunkCreator } })({
  name: 'thunks',
  initialState: () => List.empty<Todo>(),
  reducers: (create) => ({
    clear: create.reducer((state) => state.clear()),
    add: create.reducer<Todo>((state, { payload }) => state.push(payload)),
    open: create.reducer((state) => state.filter(({ done }) => !done)),
    named: create.preparedReducer(
      (id: string) => ({ payload: { ...todo, id } }),
      (state, { payload }) => state.push(payload),
    ),
    fetch: create.asyncThunk(async (id: string) => ({ ...todo, id }), {
      fulfilled: (state, { payload }) => state.push(payload),
    }),
  }),
});
expectType<Todo>(thunks.actions.add(todo).payload);
expectType<string>(thunks.actions.named('a').payload.id);
thunks.actions.clear();

const root = combineSlices(slice, thunks, { past: undoable(slice.reducer) });
const store = configureStore({
  reducer: root,
  middleware: (getDefault) => getDefault(middlewareOptions),
});
expectType<List<Todo>>(store.getState().thunks);
expectType<UndoHistory<State>>(store.getState().past);
expectType<Promise<string>>(
  store
    .dispatch(thunks.actions.fetch('a'))
    .unwrap()
    .then(({ id }) => id),
);
const injected = slice.injectInto(root, { reducerPath: 'later' });
expectType<number>(injected.selectors.count({}, 1));
expectType<State>(injected.selectSlice({ later: initialState }));
expectType<Todo>(injected.actions.add(todo).payload);

expectType<State>(
  createReducer(initialState, (builder) =>
    builder.addCase(pick, (state, { payload }) => state.todos.removeAt(payload)),
  ).getInitialState(),
);

// A helper that is written against Redux Toolkit's types still suits a slice of plain data.
const addReset = (builder: Toolkit.ActionReducerMapBuilder<{ count: number }>) =>
  builder.addCase(reset, () => ({ count: 0 }));
const increment: Toolkit.CaseReducer<{ count: number }, PayloadAction<number>> = (state, { payload }) =>
  void (state.count += payload);
createSlice({ name: 'count', initialState: { count: 0 }, reducers: { increment }, extraReducers: addReset });

createSlice({
  name: 'names',
  initialState: { names: todo.tags },
  reducers: {},
  extraReducers: (builder) =>
    builder.addAsyncThunk(load, {
      pending: (state) => void state.names.push('a'),
      rejected: () => ({ names: todo.tags }),
    }),
});

// A function that makes slices.
export function loadable<T, Reducers extends SliceCaseReducers<{ data?: T; busy: boolean }>>(
  reducers: ValidateSliceCaseReducers<{ data?: T; busy: boolean }, Reducers>,
) {
  const initialState: { data?: T; busy: boolean } = { busy: false };
  return createSlice({
    name: 'loadable',
    initialState,
    reducers: { start: (state) => void (state.busy = true), ...reducers },
  });
}

// The entity adapter
const adapter = createEntityAdapter<Todo>({ sortComparer: (a, b) => a.id.localeCompare(b.id) });
const entities = createSlice({
  name: 'entities',
  initialState: adapter.getInitialState({ loading: false }, [todo]),
  reducers: {
    add: adapter.addOne,
    update: adapter.updateOne,
    removeMany: adapter.removeMany,
    clear: adapter.removeAll,
    received(state, action: PayloadAction<Todo[]>) {
      state.loading = false;
      adapter.setAll(state, action.payload);
      adapter.upsertMany(state, action);
      adapter.addOne(state, { ...state.entities.get('a')!, id: 'b' });
      state.entities.get('a')!.tags.push('new');
      expectType<number>(adapter.getSelectors().selectTotal(state));
    },
  },
  extraReducers: (builder) => builder.addCase(load.fulfilled, adapter.addMany),
});
expectType<Todo>(entities.actions.add(todo).payload);
entities.actions.update({ id: 'a', changes: { done: true } });
entities.actions.removeMany(['a']);
entities.actions.clear();
expectError(entities.actions.update({ id: 1, changes: {} }));
const selectors = adapter.getSelectors(
  (state: { entities: ReturnType<typeof entities.reducer> }) => state.entities,
);
const state = { entities: entities.getInitialState() };
expectType<List<Todo>>(selectors.selectAll(state));
expectType<List<string>>(selectors.selectIds(state));
expectType<OrderedDictionary<string, Todo>>(selectors.selectEntities(state));
expectType<Todo | undefined>(selectors.selectById(state, 'a'));
expectType<boolean>(adapter.removeOne(state.entities, 'a').loading);
const books = createEntityAdapter({ selectId: (book: { isbn: number }) => book.isbn });
expectType<List<number>>(books.getSelectors().selectIds(books.getInitialState()));

// Two whole slices, which the tests also run.
export { kanban } from '../tests/integrations/toolkit/apps/kanban.js';
export { posts } from '../tests/integrations/toolkit/apps/posts.js';
