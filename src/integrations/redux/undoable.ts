import { isHistory } from '../../features/history/is-history';
import { UndoHistory } from '../../features/history/undo-history';
import type { SharedHistory } from '../../features/merge/shared-history';
import { checkFunction, checkOptions } from '../../support/arguments';
import type { HistoryAction } from './actions';
import { historyReducer, isVersions, type StepOptions } from './history-reducer';

/** A history as plain data, which is what its `toJSON` gives. */
type Versions<S> = { past: readonly S[]; present: S; future: readonly S[] };

/** The options of `undoable`. The callbacks run only for an action that changed the state. */
export interface UndoableOptions<S, A> extends StepOptions<S, A, UndoHistory<S>> {
  /** Whether the change is an undo step. If not, it replaces the present, and the past and the future stay. */
  filter?: ((action: A, next: S, history: UndoHistory<S>) => boolean) | undefined;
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
  checkOptions('undoable', options);
  const { limit, filter } = options ?? {};
  if (filter !== undefined) checkFunction('undoable', filter, 'filter');
  return historyReducer<S, A, Rest, UndoHistory<S>>('undoable', reducer, options, {
    blank: UndoHistory.of<unknown>(undefined, { limit }),
    isPlainForm: isVersions,
    restore: (saved) =>
      isHistory(saved) ? fromShared(saved as never) : UndoHistory.from(saved as Versions<S>),
    bypass: (history, action, next) =>
      filter && !filter(action, next, history) ? history._change({ present: next }) : undefined,
  });
}

/** The versions that undoing and redoing would give today. */
function fromShared(shared: SharedHistory<unknown>): UndoHistory<unknown> {
  const [past, future]: unknown[][] = [[], []];
  for (let history = shared; history.canUndo;) past.push((history = history.undo()).present);
  for (let history = shared; history.canRedo;) future.push((history = history.redo()).present);
  const versions = { past: past.reverse(), present: shared.present, future };
  return UndoHistory.from(versions, { limit: shared.limit })._change({ labels: shared._labels });
}
