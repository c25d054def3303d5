// What `parse` and `openJournal` share: reading records, and saying where they are damaged.
import { MAX_DEPTH } from '../../../support/limits';
import { allowedKeyWork, KeyWork } from './key-work';
import { ChangedByLoad } from './mutations';
import { MissingName } from '../values/named';
import { MissingClass } from '../values/temporal';
import type { Reader } from './reader';
import { type Records, RecordStream } from './json';

class ExcessiveWork extends RangeError {}

/** The meter for loading a text of `length` characters. */
export function meterFor(method: string, length: number): KeyWork {
  return new KeyWork(allowedKeyWork(length), () => {
    throw new ExcessiveWork(
      `${method}: the text has keys that expand to far more than its own size, or edits that do`,
    );
  });
}

/** Reads records, and gives the value of the cell `value`. `whole` is what errors call the text. */
export function load(
  method: string,
  whole: string,
  reader: Reader,
  meter: KeyWork,
  records: Records,
  value: unknown,
): unknown {
  let place = 0;
  reader.keyWork = meter;
  try {
    for (const batch of records instanceof RecordStream ? records.batches() : [records]) {
      for (let i = 0; i < batch.length; i++, place++) {
        if (reader.addRecord(batch[i]) > MAX_DEPTH)
          throw new ExcessiveWork(`${method}: ${whole} is nested deeper than ${MAX_DEPTH}`);
      }
    }
    place = -1;
    return reader.value(value);
  } catch (cause) {
    if (
      cause instanceof MissingName ||
      cause instanceof MissingClass ||
      cause instanceof ChangedByLoad ||
      cause instanceof ExcessiveWork
    )
      throw cause;
    // A fault in the JSON itself comes first, as it does in a short text.
    if (records instanceof RecordStream) records.checkJson();
    const where = place >= 0 ? `record ${place}` : '"value"';
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SyntaxError(`${method}: cannot load ${where} of ${whole}: ${reason}`, { cause });
  }
}
