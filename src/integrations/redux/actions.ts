import { wrongArgument } from '../../support/arguments';

/** An action that moves or clears the history of an `undoable` reducer. */
export type HistoryAction = {
  /** Names the move, and the reducers that it is meant for. */
  type: string;
  /** The number of steps, or the index to jump to. */
  payload?: number;
};

export const VERBS = ['undo', 'redo', 'jump', 'cancelGroup', 'clearHistory'] as const;
type Verb = (typeof VERBS)[number];

/** The type of a history action. DevTools exports hold these strings, so they never change. */
export function actionType(verb: Verb, name: unknown, method: string = verb): string {
  if (name === undefined) return `frostwork/${verb}`;
  if (typeof name !== 'string') wrongArgument(method, 'name', 'a string', name);
  return `frostwork/${name}/${verb}`;
}

/**
 * An action creator that Redux Toolkit's `addCase`, matchers and listeners accept. It stands for the actions that
 * it makes without a name. For a named one, use the action's own type, as in `undo(1, 'doc').type`.
 */
export type HistoryActionCreator<Args extends unknown[]> = ((...args: Args) => HistoryAction) & {
  /** The type of its actions. */
  readonly type: string;
  /** Whether `action` is one of them. O(1). */
  readonly match: (action: unknown) => action is HistoryAction;
};

function actionFor(verb: Verb, args: unknown[]): HistoryAction {
  if (verb === 'cancelGroup' || verb === 'clearHistory') return { type: actionType(verb, args[0]) };
  const [argument, byDefault] = verb === 'jump' ? ['index'] : ['steps', 1];
  const [payload = byDefault, name] = args;
  if (typeof payload !== 'number') wrongArgument(verb, argument, 'a number', payload);
  return { type: actionType(verb, name), payload };
}

function creatorOf(verb: Verb): HistoryActionCreator<unknown[]> {
  const type = actionType(verb, undefined);
  const match = (action: unknown): action is HistoryAction =>
    (action as HistoryAction | undefined)?.type === type;
  return Object.assign((...args: unknown[]) => actionFor(verb, args), { type, match, toString: () => type });
}

/** The action that takes the `undoable` reducers called `name` back by `steps` versions, or by one. O(1). */
export const undo: HistoryActionCreator<[steps?: number, name?: string]> = /* @__PURE__ */ creatorOf('undo');

/** The action that takes the `undoable` reducers called `name` forward by `steps` versions, or by one. O(1). */
export const redo: HistoryActionCreator<[steps?: number, name?: string]> = /* @__PURE__ */ creatorOf('redo');

/** The action that takes the `undoable` reducers called `name` to the version at `index`. O(1). */
export const jump: HistoryActionCreator<[index: number, name?: string]> = /* @__PURE__ */ creatorOf('jump');

/** The action that makes the `undoable` reducers called `name` undo their open group, and leave no step of it. O(1). */
export const cancelGroup: HistoryActionCreator<[name?: string]> = /* @__PURE__ */ creatorOf('cancelGroup');

/** The action that makes the `undoable` reducers called `name` forget all but their present. O(1). */
export const clearHistory: HistoryActionCreator<[name?: string]> = /* @__PURE__ */ creatorOf('clearHistory');
