import { capacityTables, sessionTable } from './builders.mjs';
import { diffTable } from './diffs.mjs';
import { heapTable, slackTable, versionsTable } from './footprint.mjs';
import { mainTables } from './main.mjs';
import {
  absorbingTable,
  mergedTraceTable,
  sharedGrowthTable,
  sharedMoveTable,
  sharedHeapTable,
  sharedUndoTable,
} from './merging.mjs';
import { entrySizeTable, journalTable, migrationTable, stringifyTable } from './saving.mjs';
import { adapterTable, reversalTable, storeTable } from './store.mjs';
import { traceTable } from './traces.mjs';
import { viewChangeTable, viewHeapTable, viewStartTable, viewTable, viewBoardTable } from './views.mjs';
import { wholeTable } from './whole-table.mjs';
import { floodingTable, repeatsTable, splicedTable } from './worst-cases.mjs';

/**
 * A table has:
 * - `title` and `about`, for the report;
 * - `columns`, the first being the one judged. Each gets a process, and names a file in libraries/;
 * - `rows`, each with a `name` and `prepare(library, size, variant)`, which returns a workload for the meter,
 *   or nothing if the column has no part in the row;
 * - optionally `sizes`, a `meter` other than the timer, a `checksum` other than the ordered one, the
 *   `collection` of the library that rows are given, `targets(result, results)`, goals for its `means`, and
 *   `exercise(library, variant)`, which adds to the warm-up.
 *   One that `isFresh` gets a new process for each sample.
 *   A row may have its own `collection` and `targets`, and a workload its own `checksum`.
 */
export const allTables = (traces) => [
  ...mainTables,
  traceTable(traces),
  sessionTable,
  ...capacityTables,
  splicedTable,
  floodingTable,
  repeatsTable,
  diffTable,
  storeTable,
  adapterTable,
  reversalTable,
  sharedUndoTable,
  sharedHeapTable,
  sharedGrowthTable,
  sharedMoveTable,
  absorbingTable,
  mergedTraceTable(traces),
  viewTable,
  viewBoardTable,
  viewStartTable,
  viewChangeTable,
  viewHeapTable,
  journalTable,
  entrySizeTable,
  stringifyTable,
  migrationTable,
  wholeTable,
  heapTable,
  slackTable,
  versionsTable,
];
