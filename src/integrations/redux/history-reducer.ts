// What `undoable` and `sharedUndoable` have in common.
import { isSequence } from '../../collections/base/protocol';
import { type AnyHistory, isHistory } from '../../features/history/is-history';
import type { Timeline } from '../../features/history/timeline';
import { checkFunction, checkOptions } from '../../support/arguments';
import { isPlainObject, kindOf } from '../../support/values';
import { actionType, type HistoryAction, VERBS } from './actions';
import { addingMissingParts } from './missing-parts';

/** How actions become steps. The callbacks run only for an action that changed the state. */
export interface StepOptions<S, A, History> {
  /** The most undo steps kept. If given, it applies to a loaded history too. By default, a new history keeps all. */
  limit?: number | undefined;
  /** The group of the change. Changes in a row with an equal group are one step. `false`, `null` and `undefined` are none. */
  groupBy?: ((action: A, next: S, history: History) => unknown) | undefined;
  /** What to call the step, as in "Undo rename". A group keeps its first label. */
  label?: ((action: A, next: S) => string | undefined) | undefined;
  /** The reducer answers only the history actions made with this name; without one, only those made with none. */
  name?: string | undefined;
}

/** @internal Where the two kinds of history differ. */
export interface HistoryKind<S, A, History> {
  /** An empty history with the user's options. */
  readonly blank: AnyHistory;
  /** Whether a value looks like a history that has been through JSON. */
  isPlainForm(value: unknown): boolean;
  /** A history of this kind from such a value, or from a history of the other kind. */
  restore(saved: unknown): unknown;
  /** A loaded history of this kind with the options that only this kind has, or itself if it has them. */
  adopt?(history: History): History;
  /** The history after a change that is to be no step; `undefined` for one that is. */
  bypass(history: History, action: A, next: S): History | undefined;
}

const INIT = { type: '@@frostwork/INIT' };

/** @internal */
export function historyReducer<S, A, Rest extends unknown[], History extends Timeline<S>>(
  method: string,
  reducer: (state: S | undefined, action: A, ...rest: Rest) => S,
  options: StepOptions<S, A, History> | undefined,
  kind: HistoryKind<S, A, History>,
): (state: unknown, action: A | HistoryAction, ...rest: Rest) => History {
  checkFunction(method, reducer, 'reducer');
  checkOptions(method, options);
  const { limit, groupBy, label, name } = options ?? {};
  if (groupBy !== undefined) checkFunction(method, groupBy, 'groupBy');
  if (label !== undefined) checkFunction(method, label, 'label');
  const verbOf = new Map(VERBS.map((verb) => [actionType(verb, name, method), verb]));

  /** The histories that this reducer has made, whose versions thus have the shape that `reducer` gives. */
  const own = new WeakSet<object>();
  const initialise = (version: unknown, rest: Rest): S =>
    reducer(version as S | undefined, INIT as A, ...rest);

  function start(state: unknown, rest: Rest): History {
    if (isHistory(state))
      return load(kindOf(state) === kindOf(kind.blank) ? state : kind.restore(state), rest);
    // The reducer's own state may happen to have those fields.
    if (
      kind.isPlainForm(state) &&
      (kind.isPlainForm((state as History).present) || !kind.isPlainForm(initialise(undefined, rest)))
    )
      return load(kind.restore(state), rest);
    // Started by an action of its own, so that the first real action can be undone like any other.
    return kind.blank._change({ present: initialise(state, rest) }) as never;
  }

  /** The options that were given win over those that the history was saved with. */
  function load(saved: unknown, rest: Rest): History {
    const history = limit === undefined ? (saved as History) : (saved as History).withLimit(limit);
    return upgrade(kind.adopt?.(history) ?? history, rest);
  }

  /** Fills in every version. Left to the next action, that would count as a change, and so drop the future. */
  function upgrade(history: unknown, rest: Rest): History {
    const { past, present } = history as AnyHistory;
    const fillIn = addingMissingParts((version) => initialise(version, rest));
    if ([present, ...past.slice(0, 1)].every((version) => Object.is(fillIn(version), version)))
      return history as History;
    return (history as AnyHistory)._map(fillIn) as never;
  }

  function reduce(history: History, action: A, rest: Rest): History {
    const { present } = history;
    let next = reducer(present, action, ...rest);
    // `reducer` may have gained a slice since the last action, as `combineSlices` allows.
    if (gainsKey(present, next)) {
      history = upgrade(history, rest);
      if (history.present !== present) next = reducer(history.present, action, ...rest);
    }
    if (Object.is(next, history.present)) return history;
    const bypassed = kind.bypass(history, action, next);
    if (bypassed) return bypassed;
    return history.record(next, { group: groupBy?.(action, next, history), label: label?.(action, next) });
  }

  return (state, action, ...rest) => {
    const history = own.has(state as object) ? (state as History) : start(state, rest);
    const verb = verbOf.get((action as HistoryAction).type);
    const next = verb
      ? history[verb === 'clearHistory' ? 'clear' : verb]((action as HistoryAction).payload!)
      : reduce(history, action as A, rest);
    own.add(next);
    return next;
  };
}

/** @internal Whether a value is what an `UndoHistory` gives to JSON. */
export function isVersions(value: unknown): boolean {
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
