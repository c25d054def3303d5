export {
  cancelGroup,
  clearHistory,
  jump,
  redo,
  undo,
  type HistoryAction,
  type HistoryActionCreator,
} from './actions';
export { devToolsOptions } from './dev-tools';
export { middlewareOptions } from './middleware';
export { sharedUndoable, type SharedUndoableOptions } from './shared-undoable';
export { undoable, type UndoableOptions } from './undoable';
