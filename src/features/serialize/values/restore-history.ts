import type { List } from '../../../collections/list/list';
import { wrongArgument } from '../../../support/arguments';
import { kindOf } from '../../../support/values';
import { checkWhole } from '../../history/timeline';
import { UndoHistory } from '../../history/undo-history';
import { SharedHistory } from '../../merge/shared-history';

type Parts = [List<unknown>, unknown, List<unknown>, number, unknown, List<string>?, string[]?];

/** A history from the parts that `savedPartsOf` gave, which must keep its invariants. */
export function restoreHistory(kind: string, parts: unknown[]): unknown {
  const [past, present, future, limit, group, labels, idField] = parts as Parts;
  const blank = kind === 'UndoHistory' ? UndoHistory.of(present) : SharedHistory.of(present, { idField });
  for (const [name, versions] of Object.entries({ past, future })) {
    if (kindOf(versions) !== 'List') wrongArgument(kind, name, 'a List', versions);
    if (versions.size % blank._versionsPerStep)
      wrongArgument(kind, `the size of ${name}`, 'even', versions.size);
  }
  const steps = (past.size + future.size) / blank._versionsPerStep;
  checkWhole(kind, 'limit', limit, steps);
  if (group != null && !future.isEmpty) wrongArgument(kind, 'group', 'absent after an undo', group);
  if (labels !== undefined && (kindOf(labels) !== 'List' || labels.size !== steps))
    wrongArgument(kind, 'labels', 'a List with one for each step', labels);
  return blank._change({ past, future, limit, group, labels });
}
