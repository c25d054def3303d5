import { type List, OrderedDictionary, type UndoHistory } from 'frostwork';
import {
  combineReducers,
  configureStore,
  createSlice,
  isAnyOf,
  type PayloadAction,
  sharedUndoable,
} from 'frostwork/toolkit';
import { useDispatch, useSelector } from 'react-redux';
import { AREAS, type Board, type Chore } from './board';

const board = createSlice({
  name: 'board',
  initialState: { chores: OrderedDictionary.empty(), areas: AREAS } as Board,
  reducers: {
    added(state, { payload: { id, areaId } }: PayloadAction<{ id: number; areaId: string }>) {
      state.chores.insert(0, id, { title: '', areaId, done: false, due: '', tags: [] });
    },
    edited(state, { payload: { id, ...fields } }: PayloadAction<{ id: number } & Partial<Chore>>) {
      const chore = state.chores.get(id);
      if (chore) Object.assign(chore, fields);
    },
    moved({ chores }, { payload: { id, to } }: PayloadAction<{ id: number; to: number }>) {
      if (chores.has(id)) chores.move(chores.indexOf(id), to);
    },
    removed(state, { payload: ids }: PayloadAction<List<number>>) {
      state.chores.removeKeys(ids);
    },
    areaRenamed(state, { payload: { id, name } }: PayloadAction<{ id: string; name: string }>) {
      state.areas.get(id)!.name = name;
    },
  },
});
export const { added, edited, moved, removed, areaRenamed } = board.actions;

const FIELD_LABELS = {
  title: 'rename',
  areaId: 'change of area',
  done: 'tick',
  due: 'change of date',
  tags: 'change of tags',
};
const ACTION_LABELS: Record<string, string> = {
  [added.type]: 'add',
  [moved.type]: 'move',
  [removed.type]: 'delete',
  [areaRenamed.type]: 'rename of area',
};

const labelOf = (action: { type: string }) =>
  edited.match(action)
    ? Object.entries(FIELD_LABELS).find(([field]) => field in action.payload)?.[1]
    : ACTION_LABELS[action.type];

// Another tab's edits come in through autosave, and are never steps of this tab's.
const history = sharedUndoable(board.reducer, {
  external: () => false,
  limit: 200,
  label: labelOf,
  // Typing in one field is one step.
  groupBy: (action) =>
    edited.match(action) && (action.payload.title ?? action.payload.due) !== undefined
      ? `${labelOf(action)} ${action.payload.id}`
      : undefined,
});

export interface Filters {
  search: string;
  status: 'all' | 'open' | 'done';
  areaId?: string;
  tag?: string;
}

/** What this tab shows. None of it is undone or saved. */
interface Display {
  filters: Filters;
  sort?: { column: 'done' | 'title' | 'area' | 'due'; descending: boolean };
  /** What the last action did, and the row to bring into view for it. */
  notice?: { text: string; id?: number; takesFocus?: boolean };
}

export const NO_FILTERS: Filters = { search: '', status: 'all', areaId: undefined, tag: undefined };

const display = createSlice({
  name: 'display',
  initialState: { filters: NO_FILTERS } as Display,
  reducers: {
    filtered: (state, { payload }: PayloadAction<Partial<Filters>>) =>
      void Object.assign(state.filters, payload),
    sorted: (state, { payload }: PayloadAction<Display['sort']>) => void (state.sort = payload),
    announced: (state, { payload }: PayloadAction<Display['notice']>) => void (state.notice = payload),
  },
  extraReducers: (builder) =>
    builder.addMatcher(isAnyOf(edited, added, moved, removed), (state) => void (state.notice = undefined)),
});
export const { filtered, sorted, announced } = display.actions;

const reducer = combineReducers({ board: history, display: display.reducer });

export const createStore = (first: Board | UndoHistory<Board> | undefined) =>
  configureStore({
    reducer,
    preloadedState: { board: first },
    // DevTools would serialize every row of every version for each action.
    devTools: false,
  });

export type State = ReturnType<typeof reducer>;
export type Dispatch = ReturnType<typeof createStore>['dispatch'];
export const useAppSelector = useSelector.withTypes<State>();
export const useAppDispatch = useDispatch.withTypes<Dispatch>();
