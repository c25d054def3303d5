// The stages that turn rows into what the user sees.
import { type Column, columnOf } from '../../changes/columns';
import { keepSame } from '../../changes/same-contents';
import type { AnyCollection, AnySequence } from '../../collections/base/protocol';
import type { Rows } from './rows';
import type { Last } from './stage';

/** The collection that rows stand for. */
export function toResult(rows: Rows, last: Last<Rows, AnyCollection> | undefined): AnyCollection {
  if (last?.input.shape !== rows.shape) last = undefined;
  if (rows.shape === 'map') return rows.entries;
  if (rows.shape === 'sequence') return toList(rows, last as Last<Rows, AnySequence>, 'values');
  return keepSame(last?.output, rows.emptySet!._with(rows.entries));
}

/** The keys or the values, in iteration order. */
export const toList = (rows: Rows, last: Last<Rows, AnySequence> | undefined, column: Column): AnySequence =>
  columnOf(rows.entries, column, last?.input.entries, last?.output);
