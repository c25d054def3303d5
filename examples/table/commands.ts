// The actions whose result may be out of sight. Each says what it has done, and which row to bring into view.
import { diff, List } from 'frostwork';
import type { HistoryAction } from 'frostwork/toolkit';
import { selectAreas, selectChores, selectRows } from './selectors';
import { added, announced, type Dispatch, filtered, moved, NO_FILTERS, removed, type State } from './store';

type Command = (dispatch: Dispatch, getState: () => State) => void;

export const counted = (count: number) => count.toLocaleString('en');

const nameOf = (state: State, id: number) => `“${selectChores(state).get(id)?.title || 'Untitled'}”`;

export const add = (): Command => (dispatch, getState) => {
  // A counter or the time could give two tabs the same id.
  const id = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  const { areaId } = getState().display.filters;
  dispatch(added({ id, areaId: areaId ?? selectAreas(getState()).keyAt(0)! }));
  dispatch(filtered({ ...NO_FILTERS, areaId }));
  dispatch(announced({ text: 'Added a chore.', id, takesFocus: true }));
};

export const move =
  (id: number, to: number): Command =>
  (dispatch, getState) => {
    dispatch(moved({ id, to }));
    dispatch(announced({ text: `Moved ${nameOf(getState(), id)} to position ${counted(to + 1)}.`, id }));
  };

/** Moves a row past the one that is shown above it or below it. */
export const movePast =
  (id: number, neighbourIndex: number): Command =>
  (dispatch, getState) => {
    const neighbour = selectRows(getState()).keyAt(neighbourIndex);
    if (neighbour !== undefined) dispatch(move(id, selectChores(getState()).indexOf(neighbour)));
  };

export const remove =
  (id: number): Command =>
  (dispatch, getState) => {
    const text = `Deleted ${nameOf(getState(), id)}.`;
    dispatch(removed(List.of(id)));
    dispatch(announced({ text }));
  };

export const removeShownDone = (): Command => (dispatch, getState) => {
  const ids = List.from(
    selectRows(getState())
      .filter((chore) => chore.done)
      .keys(),
  );
  dispatch(removed(ids));
  dispatch(announced({ text: `Deleted ${counted(ids.size)} done ${ids.size === 1 ? 'chore' : 'chores'}.` }));
};

/** Brings a row into view, whatever the filters were. */
export const show =
  (id: number): Command =>
  (dispatch, getState) => {
    if (!selectRows(getState()).has(id)) dispatch(filtered(NO_FILTERS));
    dispatch(announced({ text: `Showing ${nameOf(getState(), id)}.`, id, takesFocus: true }));
  };

/** An undo, a redo or a jump. */
export const travel =
  (action: HistoryAction): Command =>
  (dispatch, getState) => {
    const before = getState();
    dispatch(action);
    const after = getState();
    const steps = after.board.index - before.board.index;
    if (steps === 0) return;
    const label =
      Math.abs(steps) > 1
        ? `${Math.abs(steps)} steps`
        : steps < 0
          ? before.board.undoLabel
          : before.board.redoLabel;
    const ids = diff(selectChores(before), selectChores(after)).map(({ key }) => key);
    const id = ids.length === 1 && selectChores(after).has(ids[0]) ? ids[0] : undefined;
    const what =
      ids.length > 1
        ? `${counted(ids.length)} chores`
        : ids.length === 1 && nameOf(id ? after : before, ids[0]);
    const text = `${steps < 0 ? 'Undid' : 'Redid'} ${label ?? 'a step'}${what ? `: ${what}` : ''}.`;
    const isOverruled = before.board.present === after.board.present;
    dispatch(announced({ text: isOverruled ? `${text} Nothing was left of it.` : text, id }));
  };
