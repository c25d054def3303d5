import { wrongArgument } from '../../support/arguments';

/** An action that moves or clears the history of an `undoable` reducer. */
export type HistoryAction = {
  /** Names the move, and the reducers that it is meant for. */
  type: string;
  /** The number of steps, or the index to jump to. */
  payload?: number;
};

type Verb = 'undo' | 'redo' | 'jump' | 'clearHistory';

/** The type of a history action. DevTools exports hold these strings, so they never change. */
export function actionType(verb: Verb, name: string | undefined, method: string = verb): string {
  if (name === undefined) return `frostwork/${verb}`;
  if (typeof name !== 'string') wrongArgument(method, 'name', 'a string', name);
  return `frostwork/${name}/${verb}`;
}

function move(verb: Verb, argument: string, payload: number, name: string | undefined): HistoryAction {
  if (typeof payload !== 'number') wrongArgument(verb, argument, 'a number', payload);
  return { type: actionType(verb, name), payload };
}

/** The action that takes the `undoable` reducers called `name` back by `steps` versions. O(1). */
export function undo(steps = 1, name?: string): HistoryAction {
  return move('undo', 'steps', steps, name);
}

/** The action that takes the `undoable` reducers called `name` forward by `steps` versions. O(1). */
export function redo(steps = 1, name?: string): HistoryAction {
  return move('redo', 'steps', steps, name);
}

/** The action that takes the `undoable` reducers called `name` to the version at `index`. O(1). */
export function jump(index: number, name?: string): HistoryAction {
  return move('jump', 'index', index, name);
}

/** The action that makes the `undoable` reducers called `name` forget all but their present. O(1). */
export function clearHistory(name?: string): HistoryAction {
  return { type: actionType('clearHistory', name) };
}
