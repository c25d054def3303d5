import { isSnapshot } from '../../../collections/base/protocol';
import type { UndoHistory } from '../../history/undo-history';
import { primitiveToCell } from './primitives';

/**
 * The open group of a history, if it is a value. A group that is known by its identity, such as a DOM node,
 * could not be met again after loading, so it is saved as closed.
 */
export function lastingGroup(history: UndoHistory<unknown>): unknown {
  const group = history._group;
  return isSnapshot(group) || primitiveToCell(group) !== undefined ? group : undefined;
}
