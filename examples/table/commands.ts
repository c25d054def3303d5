// The actions that need the state. Where the result may be out of sight, they say what it is, and which row to show.
import { diff, List } from 'frostwork';
import type { HistoryAction } from 'frostwork/toolkit';
import { type Chore, nameOf } from './board';
import { selectAreas, selectChores, selectRows, selectShownDone } from './selectors';
import { actions, type Dispatch, NO_FILTERS, type State } from './store';

type Command = (dispatch: Dispatch, getState: () => State) => void;

export const counted = (count: number) => count.toLocaleString('en');
export const countedChores = (count: number) => `${counted(count)} ${count === 1 ? 'chore' : 'chores'}`;

const nameIn = (state: State, id: number) => nameOf(selectChores(state).get(id));

export const add = (): Command => (dispatch, getState) => {
  // A chore that still waits for its title is taken up again, so a double-click adds only one.
  const [firstId, first] = selectChores(getState()).entryAt(0) ?? [];
  if (first?.title === '') return dispatch(show(firstId!));
  // A counter or the time could give two tabs the same id.
  const id = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER);
  const { areaId } = getState().display.filters;
  dispatch(actions.added({ id, areaId: areaId ?? selectAreas(getState()).keyAt(0)! }));
  dispatch(actions.filtered({ ...NO_FILTERS, areaId }));
  dispatch(actions.announced({ text: 'Added a chore.', id, takesFocus: true }));
};

export const edit =
  (id: number, fields: Partial<Chore>): Command =>
  (dispatch, getState) => {
    dispatch(actions.pinned({ id, chore: selectChores(getState()).get(id)! }));
    dispatch(actions.edited({ id, ...fields }));
  };

export const move =
  (id: number, to: number): Command =>
  (dispatch, getState) => {
    dispatch(actions.moved({ id, to }));
    dispatch(
      actions.announced({ text: `Moved ${nameIn(getState(), id)} to position ${counted(to + 1)}.`, id }),
    );
  };

/** Moves a row past the one that is shown above it or below it. */
export const movePast =
  (id: number, neighbourIndex: number): Command =>
  (dispatch, getState) => {
    const neighbour = selectRows(getState()).keyAt(neighbourIndex);
    if (neighbour !== undefined) dispatch(move(id, selectChores(getState()).indexOf(neighbour)));
  };

/** A whole number, with or without marks between its thousands. */
const WHOLE_NUMBER = /^(\d+|\d{1,3}([,.'\s]\d{3})+)$/;

export const askWhereToMove =
  (id: number): Command =>
  (dispatch, getState) => {
    const { size } = selectChores(getState());
    const range = `from 1 to ${counted(size)}`;
    const text = prompt(`Move ${nameIn(getState(), id)} to which position, ${range}?`)?.trim();
    if (!text) return;
    const position = Number(text.replace(/\D/g, ''));
    if (WHOLE_NUMBER.test(text) && position >= 1 && position <= size) dispatch(move(id, position - 1));
    else dispatch(actions.announced({ text: `A position is a whole number ${range}.` }));
  };

export const remove =
  (ids: List<number>): Command =>
  (dispatch, getState) => {
    if (ids.isEmpty) return;
    const what = ids.size === 1 ? nameIn(getState(), ids.first()!) : countedChores(ids.size);
    dispatch(actions.removed(ids));
    dispatch(actions.announced({ text: `Deleted ${what}.` }));
  };

export const removeShownDone = (): Command => (dispatch, getState) =>
  dispatch(remove(List.from(selectShownDone(getState()).keys())));

/** Brings a row into view, whatever the filters were. */
export const show =
  (id: number): Command =>
  (dispatch, getState) => {
    if (!selectRows(getState()).has(id)) dispatch(actions.filtered(NO_FILTERS));
    dispatch(actions.announced({ text: `Showing ${nameIn(getState(), id)}.`, id, takesFocus: true }));
  };

/** An undo or a redo. */
export const travel =
  (action: HistoryAction): Command =>
  (dispatch, getState) => {
    const before = getState();
    dispatch(action);
    const after = getState();
    if (after.board.index === before.board.index) return;
    const step =
      after.board.index < before.board.index
        ? `Undid ${before.board.undoLabel ?? 'a step'}`
        : `Redid ${before.board.redoLabel ?? 'a step'}`;

    const changes = diff(selectChores(before), selectChores(after));
    const { op, key: id } = changes.length === 1 ? changes[0] : {};
    let text = `${step}.`;
    if (after.board.present === before.board.present) text = `${step}. Nothing was left of it.`;
    else if (changes.length > 1) text = `${step}: ${countedChores(changes.length)}.`;
    // A diff cannot tell which of two neighbours has passed the other, so a move has the name in its label.
    else if (id !== undefined && op !== 'move')
      text = `${step}: ${nameIn(op === 'remove' ? before : after, id)}.`;
    dispatch(actions.announced({ text, id }));
  };
