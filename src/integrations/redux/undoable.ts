import { UndoHistory } from '../../features/history/undo-history';
import { checkFunction, checkOptions } from '../../support/arguments';
import { isHistory } from '../../features/history/is-history';
import { actionType, type HistoryAction } from './actions';
import { isSpreadOf, refuseSpread } from './spread';

/** The options of `undoable`. The callbacks run only for an action that changed the state. */
export interface UndoableOptions<S, A> {
  /** The most undo steps kept. By default, all. */
  limit?: number | undefined;
  /** Whether the change is an undo step. If not, it replaces the present, and the past and the future stay. */
  filter?: ((action: A, next: S, history: UndoHistory<S>) => boolean) | undefined;
  /** The group of the change. Changes in a row with an equal group are one step; `null` or `undefined` is none. */
  groupBy?: ((action: A, next: S, history: UndoHistory<S>) => unknown) | undefined;
  /** The reducer answers only the history actions made with this name; without one, only those made with none. */
  name?: string | undefined;
}

/**
 * A reducer whose state is the `UndoHistory` of `reducer`'s states. An action that changes nothing records
 * nothing. Each action costs O(log n) in the history's length on top of `reducer`.
 * A preloaded state that is not a history becomes the present of a new one.
 */
export function undoable<S, A extends { type: string }>(
  reducer: (state: S | undefined, action: A) => S,
  options?: UndoableOptions<NoInfer<S>, NoInfer<A>>,
): (state: UndoHistory<S> | S | undefined, action: A | HistoryAction) => UndoHistory<S> {
  checkFunction('undoable', reducer, 'reducer');
  checkOptions('undoable', options);
  const { limit, filter, groupBy, name } = options ?? {};
  if (filter !== undefined) checkFunction('undoable', filter, 'filter');
  if (groupBy !== undefined) checkFunction('undoable', groupBy, 'groupBy');
  const blank = UndoHistory.of(undefined, { limit }); // Refuses a bad limit now, rather than at the first action.

  const undoType = actionType('undo', name, 'undoable');
  const redoType = actionType('redo', name);
  const jumpType = actionType('jump', name);
  const clearType = actionType('clearHistory', name);

  function start(preloaded: S | undefined): UndoHistory<S> {
    if (isSpreadOf(preloaded, blank)) refuseSpread('undoable', 'the history');
    // Started by an action of its own, so that the first real action can be undone like any other.
    return UndoHistory.of(reducer(preloaded, { type: '@@frostwork/INIT' } as A), { limit });
  }

  function reduce(history: UndoHistory<S>, action: A): UndoHistory<S> {
    const next = reducer(history.present, action);
    if (Object.is(next, history.present)) return history;
    if (filter && !filter(action, next, history)) {
      return history._with(history.past, next, history.future, history._group);
    }
    return history.record(next, { group: groupBy?.(action, next, history) });
  }

  return (state, action) => {
    const history = isHistory(state) ? state : start(state);
    const { payload } = action as HistoryAction;
    switch (action.type) {
      case undoType:
        return history.undo(payload);
      case redoType:
        return history.redo(payload);
      case jumpType:
        return history.jump(payload as number);
      case clearType:
        return history.clear();
      default:
        return reduce(history, action as A);
    }
  };
}
