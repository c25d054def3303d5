// The parts that a history is saved as, in the order of its record.
import { isSnapshot } from '../../../collections/base/protocol';
import type { AnyHistory } from '../../history/is-history';
import { primitiveToCell } from './primitives';

/** Version 3 added the last two. The versions are in time order, so that each follows the one that it is an edit of. */
export const HISTORY_PARTS = ['past', 'present', 'future', 'limit', 'group', 'labels', 'idField'] as const;

export function savedPartsOf(history: AnyHistory): unknown[] {
  const { past, present, future, limit, _group: group, _labels: labels } = history;
  // A group that is known by its identity, such as a DOM node, could not be met again after loading, so it is saved as closed.
  const inGroup = isSnapshot(group) ? [...group].flat() : [group];
  const savedGroup = inGroup.every((part) => primitiveToCell(part) !== undefined) ? group : undefined;
  const parts = [past, present, future, limit, savedGroup, labels];
  return history._idFields ? [...parts, history._idFields] : parts;
}
