import { checksum } from './data.mjs';
import { timer } from './timer.mjs';
import { warmUp } from './warm-up.mjs';

/**
 * What runs inside the process or page of one column of a table. It holds one row at a time, and its
 * methods are called in the order below.
 */
export function createSession(table, library, variant) {
  if (table.warmUp !== false) warmUp(library);
  table.exercise?.(library, variant);
  let workload;
  let meter;
  return {
    /** Builds a row's inputs. Returns false if the library lacks the row's operation. */
    async prepare({ rowName, size }) {
      workload = meter = undefined;
      const row = table.rows.find(({ name }) => name === rowName);
      const collection = row.collection ?? table.collection;
      const subject = collection ? library[collection] : library;
      if (!subject || (row.needs && !subject[row.needs])) return false;
      workload = await row.prepare(subject, size, variant);
      if (!table.meter) globalThis.gc();
      return workload !== undefined;
    },
    /** Returns the measurement, if there will be only one. */
    start(effort) {
      meter = (table.meter ?? timer).start(workload, effort);
      return meter.only;
    },
    check() {
      const { result } = meter;
      meter.result = undefined;
      return (workload.checksum ?? table.checksum ?? checksum)(result);
    },
    sample: () => meter.sample(),
  };
}
