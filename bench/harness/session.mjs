import { checksum } from './data.mjs';
import { timer } from './timer.mjs';
import { warmUp } from './warm-up.mjs';

/** What runs inside the process or page of one column of a table. It holds one row at a time. */
export function createSession(table, library, variant) {
  if (table.warmUp !== false) warmUp(library);
  let current;
  return {
    /** Returns null if the library lacks the row's operation. */
    async prepare({ rowName, size, effort }) {
      current = undefined;
      const row = table.rows.find(({ name }) => name === rowName);
      const collection = row.collection ?? table.collection;
      const subject = collection ? library[collection] : library;
      if (!subject || (row.needs && !subject[row.needs])) return null;

      const workload = await row.prepare(subject, size, variant);
      const { result, only, sample } = (table.meter ?? timer).start(workload, effort);
      // The workload stays referenced, so that its inputs are not collected while memory is measured.
      current = { workload, sample };
      return { checksum: (workload.checksum ?? table.checksum ?? checksum)(result), only };
    },
    sample: () => current.sample(),
  };
}
