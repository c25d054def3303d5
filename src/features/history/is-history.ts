// What other features need of a history. They import this file, and so bundle neither UndoHistory nor List.
import { kindOf } from '../../support/brand';
import type { UndoHistory } from './undo-history';

/** Whether `value` is an `UndoHistory`, from any copy of the package. */
export function isHistory(value: unknown): value is UndoHistory<unknown> {
  return kindOf(value) === 'UndoHistory';
}
