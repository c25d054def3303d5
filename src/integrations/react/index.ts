export { propsEqual } from './props-equal';
export { useUndoHistory, type UndoControls } from './use-undo-history';
