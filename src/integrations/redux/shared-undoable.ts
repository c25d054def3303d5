import type { IdOptions } from '../../changes/ids';
import { List } from '../../collections/list/list';
import { isHistory } from '../../features/history/is-history';
import { UndoHistory } from '../../features/history/undo-history';
import { SharedHistory } from '../../features/merge/shared-history';
import { checkFunction } from '../../support/arguments';
import { isPlainObject } from '../../support/values';
import type { HistoryAction } from './actions';
import { historyReducer, isVersions, type StepOptions } from './history-reducer';

/** The options of `sharedUndoable`. */
export interface SharedUndoableOptions<S, A> extends StepOptions<S, A, SharedHistory<S>>, IdOptions {
  /** Whether an action is somebody else's change, or one that should stay out of undo. Its result is then absorbed. */
  external: (action: A) => boolean;
  /**
   * Whether an action is a change of your own that is no step, such as a server's answer to your edits. Its result then goes
   * to {@link SharedHistory.amend}, also if `external` accepts it.
   */
  amends?: ((action: A) => boolean) | undefined;
}

/**
 * `undoable` for state that others change too: its state is a `SharedHistory`, and undo takes back only the actions that
 * are not `external`. It answers the same history actions. Each action costs O(log n) on top of `reducer`, and an undo or a
 * redo costs a merge. An action that `amends` accepts costs what {@link SharedHistory.amend} does.
 *
 * It takes any preloaded state that `undoable` takes, so a slice can change from the one to the other and keep its steps.
 * A `limit` or an `idField` that is given applies to a loaded history too.
 */
export function sharedUndoable<S, A extends { type: string }, Rest extends unknown[] = []>(
  reducer: (state: S | undefined, action: A, ...rest: Rest) => S,
  options: SharedUndoableOptions<NoInfer<S>, NoInfer<A>>,
): ((
  state: SharedHistory<S> | UndoHistory<S> | S | undefined,
  action: A | HistoryAction,
  ...rest: Rest
) => SharedHistory<S>) &
  object {
  const method = 'sharedUndoable';
  checkFunction(method, options?.external, 'external');
  const { external, amends, idField } = options;
  if (amends !== undefined) checkFunction(method, amends, 'amends');
  const blank = SharedHistory.of<unknown>(undefined, options);

  function restore(saved: unknown): SharedHistory<unknown> {
    if (isSteps(saved)) {
      const versions = List.from(saved.steps.flatMap(({ before, after }) => [before, after]));
      const [past, future] = [versions.slice(0, 2 * saved.index), versions.slice(2 * saved.index)];
      return blank._change({ past, present: saved.present, future }).withLimit(blank.limit);
    }
    const old = isHistory(saved) ? saved : UndoHistory.from(saved as never);
    const pairs = (versions: List<unknown>): List<unknown> =>
      versions.slice(1).flatMap((after, i) => [versions.get(i), after]);
    const [past, future] = [pairs(old.past.push(old.present)), pairs(old.future.unshift(old.present))];
    return blank
      ._change({ past, present: old.present, future, labels: old._labels, group: old._group })
      .withLimit(blank.limit);
  }

  return historyReducer<S, A, Rest, SharedHistory<S>>(method, reducer, options, {
    blank,
    isPlainForm: (value) => isSteps(value) || isVersions(value),
    restore,
    adopt: (history) =>
      idField === undefined || areSameFields(history._idFields, blank._idFields)
        ? history
        : (blank._create(history._parts()) as SharedHistory<S>),
    bypass: (history, action, next) =>
      amends?.(action) ? history.amend(next) : external(action) ? history.absorb(next) : undefined,
  });
}

const areSameFields = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((field, i) => field === b[i]);

/** Whether a value is what a `SharedHistory` gives to JSON. */
const isSteps = (value: unknown): value is ReturnType<SharedHistory<unknown>['toJSON']> =>
  isPlainObject(value) && 'present' in value && Number.isInteger(value.index) && Array.isArray(value.steps);
