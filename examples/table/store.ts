import { Dictionary, type List, OrderedDictionary, type UndoHistory } from 'frostwork';
import {
  type Action,
  combineReducers,
  configureStore,
  createSlice,
  isAnyOf,
  jump,
  type PayloadAction,
  sharedUndoable,
} from 'frostwork/toolkit';
import { useDispatch, useSelector } from 'react-redux';
import { AREAS, type Board, type Chore, nameOf } from './board';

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
const { added, edited, moved, removed, areaRenamed } = board.actions;

function labelOf(action: Action, { chores }: Board) {
  if (added.match(action)) return 'add';
  if (moved.match(action)) return `move of ${nameOf(chores.get(action.payload.id))}`;
  if (removed.match(action)) return 'delete';
  if (areaRenamed.match(action)) return 'rename of area';
  if (!edited.match(action)) return undefined;
  const { title, done, due, tags } = action.payload;
  if (title !== undefined) return 'rename';
  if (done !== undefined) return done ? 'tick' : 'untick';
  return `change of ${due !== undefined ? 'date' : tags ? 'tags' : 'area'}`;
}

/** Every key that is typed reaches the store, and those in one box are one step. */
function groupOf(action: Action, next: Board) {
  const isTyping =
    areaRenamed.match(action) ||
    (edited.match(action) && ['title', 'due', 'tags'].some((field) => field in action.payload));
  return isTyping && `${labelOf(action, next)} ${action.payload.id}`;
}

// Another tab's edits come in through autosave, and are never steps of this tab's.
const history = sharedUndoable(board.reducer, {
  external: () => false,
  limit: 200,
  label: labelOf,
  groupBy: groupOf,
});

export interface Filters {
  search: string;
  status: 'all' | 'open' | 'done';
  areaId?: string;
  tag?: string;
}

export interface Sort {
  column: 'done' | 'title' | 'area' | 'due';
  descending: boolean;
}

/** What this tab shows. None of it is undone or saved. */
interface Display {
  filters: Filters;
  sort?: Sort;
  /** The chores that have been edited since the filters or the sort were chosen, as they were then. */
  pinned: Dictionary<number, Chore>;
  /** What the last action did, and the row to bring into view for it. */
  notice?: { text: string; id?: number; takesFocus?: boolean };
}

export const NO_FILTERS: Filters = { search: '', status: 'all', areaId: undefined, tag: undefined };

const display = createSlice({
  name: 'display',
  initialState: { filters: NO_FILTERS, pinned: Dictionary.empty() } as Display,
  reducers: {
    filtered(state, { payload }: PayloadAction<Partial<Filters>>) {
      Object.assign(state.filters, payload);
      state.pinned.clear();
    },
    sorted(state, { payload }: PayloadAction<Sort | undefined>) {
      state.sort = payload;
      state.pinned.clear();
    },
    pinned(state, { payload: { id, chore } }: PayloadAction<{ id: number; chore: Chore }>) {
      if (!state.pinned.has(id)) state.pinned.set(id, chore);
    },
    announced(state, { payload }: PayloadAction<Display['notice']>) {
      state.notice = payload;
    },
  },
  extraReducers: (builder) =>
    builder.addMatcher(isAnyOf(edited, areaRenamed, jump), (state) => void (state.notice = undefined)),
});

export const actions = { ...board.actions, ...display.actions };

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
