// What other features need of a history. They import this file, and so bundle neither kind, nor List.
import type { List } from '../../collections/list/list';
import { kindOf } from '../../support/values';
import type { Timeline } from './timeline';

/** An `UndoHistory` or a `SharedHistory`. `past` and `future` have every version that it holds beside the present. */
export type AnyHistory = Timeline<unknown> & {
  readonly past: List<unknown>;
  readonly future: List<unknown>;
  readonly _idFields?: readonly string[];
  toJSON(): object;
};

/** Whether `value` is a history of either kind, from any copy of the package. */
export function isHistory(value: unknown): value is AnyHistory {
  const kind = kindOf(value);
  return kind === 'UndoHistory' || kind === 'SharedHistory';
}

/** What a history shows to people and to matchers. */
export function partsToShow(history: AnyHistory): Record<string, unknown> {
  const { past, present, future, _labels: labels } = history;
  return { past, present, future, ...(labels?.some((label) => label !== undefined) && { labels }) };
}
