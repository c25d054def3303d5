import { UndoHistory } from '../../features/history/undo-history';
import { isSequence } from '../../collections/base/protocol';
import { isPlainObject } from '../../support/plain-object';
import { checkFunction, checkOptions } from '../../support/arguments';
import { isHistory } from '../../features/history/is-history';
import { actionType, type HistoryAction } from './actions';
import { addingMissingParts } from './missing-parts';
import { followRehydration } from './rehydration';
import { isSpreadOf, refuseSpread } from './spread';

/** A history as plain data, which is what its `toJSON` gives. */
type Versions<S> = { past: readonly S[]; present: S; future: readonly S[] };

/** Runs a reducer with an action that it does not know. */
type Initialise<S> = (version: S | undefined) => S;

const INIT = { type: '@@frostwork/INIT' };

/** The options of `undoable`. The callbacks run only for an action that changed the state. */
export interface UndoableOptions<S, A> {
  /** The most undo steps kept. By default, all. */
  limit?: number | undefined;
  /** Whether the change is an undo step. If not, it replaces the present, and the past and the future stay. */
  filter?: ((action: A, next: S, history: UndoHistory<S>) => boolean) | undefined;
  /**
   * The group of the change. Changes in a row with an equal group are one step; `null` or `undefined` is none.
   * `false` is a group like any other, so write `isDrag ? 'drag' : null`, and not `isDrag && 'drag'`.
   */
  groupBy?: ((action: A, next: S, history: UndoHistory<S>) => unknown) | undefined;
  /** The reducer answers only the history actions made with this name; without one, only those made with none. */
  name?: string | undefined;
}

/**
 * A reducer whose state is the `UndoHistory` of `reducer`'s states. An action that changes nothing records
 * nothing. Each action costs O(log n) in the history's length on top of `reducer`.
 *
 * A preloaded `{ past, present, future }` is restored as a history, and any other state starts a new one. If
 * `reducer` fills in a part that loaded versions lack, such as a new slice, all of them get it, in O(n) once. No value
 * that they have is changed. Further arguments are passed on to `reducer`.
 */
export function undoable<S, A extends { type: string }, Rest extends unknown[] = []>(
  reducer: (state: S | undefined, action: A, ...rest: Rest) => S,
  options?: UndoableOptions<NoInfer<S>, NoInfer<A>>,
): ((
  state: UndoHistory<S> | Versions<S> | S | undefined,
  action: A | HistoryAction,
  ...rest: Rest
) => UndoHistory<S>) &
  object {
  // The `& object` above is for the compiler. It puts off a generic call that gives a bare function, so inside
  // `configureStore({ reducer: { … }, middleware })` the state would be inferred as `any`.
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

  /** The histories that this reducer has made, whose versions thus have the shape that `reducer` gives. */
  const own = new WeakSet<object>();

  function start(preloaded: unknown, initialise: Initialise<S>): UndoHistory<S> {
    if (isSpreadOf(preloaded, blank)) refuseSpread('undoable', 'the history');
    // The reducer's own state may happen to have those three fields.
    if (isVersions(preloaded) && (isVersions(preloaded.present) || !isVersions(initialise(undefined))))
      return upgrade(UndoHistory.from(preloaded as Versions<S>, { limit }), initialise);
    // Started by an action of its own, so that the first real action can be undone like any other.
    return UndoHistory.of(initialise(preloaded as S | undefined), { limit });
  }

  /** Fills in every version. Left to the next action, that would count as a change, and so drop the future. */
  function upgrade(history: UndoHistory<S>, initialise: Initialise<S>): UndoHistory<S> {
    const { past, present, future } = history;
    const fillIn = addingMissingParts(initialise);
    if ([present, ...past.slice(0, 1)].every((version) => Object.is(fillIn(version), version)))
      return history;
    return history._with(past.map(fillIn), fillIn(present), future.map(fillIn), history._group);
  }

  function reduce(history: UndoHistory<S>, action: A, rest: Rest, initialise: Initialise<S>): UndoHistory<S> {
    let next = reducer(history.present, action, ...rest);
    // `reducer` may have gained a slice since the last action, as `combineSlices` allows.
    if (gainsKey(history.present, next)) {
      const { present } = history;
      history = upgrade(history, initialise);
      if (history.present !== present) next = reducer(history.present, action, ...rest);
    }
    if (Object.is(next, history.present)) return history;
    if (filter && !filter(action, next, history))
      return history._with(history.past, next, history.future, history._group);
    return history.record(next, { group: groupBy?.(action, next, history) });
  }

  function move(history: UndoHistory<S>, action: A | HistoryAction): UndoHistory<S> | undefined {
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
        return undefined;
    }
  }

  return (state, action, ...rest) => {
    const initialise: Initialise<S> = (version) => reducer(version, INIT as A, ...rest);
    const history = !isHistory(state)
      ? start(state, initialise)
      : own.has(state)
        ? state
        : upgrade(state, initialise);
    followRehydration(action, history.present);
    const next = move(history, action) ?? reduce(history, action as A, rest, initialise);
    own.add(next);
    return next;
  };
}

function isVersions(value: unknown): value is Versions<unknown> {
  return (
    isPlainObject(value) &&
    'present' in value &&
    [value.past, value.future].every((part) => Array.isArray(part) || isSequence(part))
  );
}

function gainsKey(before: unknown, after: unknown): boolean {
  return (
    before !== after &&
    isPlainObject(before) &&
    isPlainObject(after) &&
    Object.keys(after).some((key) => !(key in before))
  );
}
