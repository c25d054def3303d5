// A stretch is the lines of a journal from one full line on, as their writer knows them. Writing a line changes nothing
// until the line is kept, so one that throws, or that cannot be stored, leaves the stretch as it was.
import { allowedKeyWork, type KeyWork } from '../records/key-work';
import { load, meterFor } from '../records/load';
import { MutationWatch } from '../records/mutations';
import type { Reader } from '../records/reader';
import { refuseKeys, writingMeter } from '../records/stringify';
import type { Names } from '../values/options';
import { JournalWriter } from './journal-writer';
import { type Line, writeLine } from './lines';
import { Memory } from './memory';

/** A line that has been written. Keep it or drop it before writing another. */
export interface NewLine {
  readonly text: string;
  readonly sum: string;
  /** @param reader Is told the line's values, if it is to read later lines. */
  readonly keep: (reader?: Reader) => void;
  readonly drop: () => void;
}

export class Stretch {
  /** The characters so far, which decide how much work loading may do. */
  length = 0;
  readonly keyWork: KeyWork = writingMeter('append');
  private readonly memory = new Memory();
  private readonly watch = new MutationWatch();

  /** @param sum That of the last line, which for a new stretch is in the one before. `value` is what that line saved. */
  constructor(
    private readonly names: Names,
    public sum: string | null,
    public value: unknown,
  ) {}

  /** A stretch with no lines, to follow this one. */
  next(): Stretch {
    return new Stretch(this.names, this.sum, this.value);
  }

  /** There is no telling which records hold an object that has been mutated, so then none of them can be used again. */
  canSave(value: unknown): boolean {
    return !this.watch.findsChange(this.value, value);
  }

  write(method: string, value: unknown): NewLine {
    const { keyWork, length } = this;
    const { spent } = keyWork;
    const writer = new JournalWriter(method, this.names, keyWork, this.memory, this.value, length);
    const drop = (): void => {
      writer.abandon();
      keyWork.spent = spent;
    };
    if (length === 0) this.watch.findsChange(value);
    try {
      const cell = writer.write(value);
      const contents = { after: this.sum, full: length === 0, records: writer.records, value: cell };
      const { text, sum } = writeLine(contents);
      if (keyWork.spent > allowedKeyWork(length + text.length)) refuseKeys(method);
      const keep = (reader?: Reader): void => {
        writer.commit(reader);
        Object.assign(this, { length: length + text.length, sum, value });
      };
      return { text, sum, keep, drop };
    } catch (error) {
      drop();
      throw error;
    }
  }

  /** Loads the next lines with the reader of those before. Call `recall` before writing again. */
  read(method: string, lines: readonly Line[], reader: Reader): void {
    for (const line of lines) this.length += line.length;
    const meter = meterFor(method, this.length);
    meter.continueFrom(this.keyWork);
    for (const line of lines) {
      this.value = load(method, `entry ${line.index}`, reader, meter, line.records, line.value);
      this.sum = line.sum;
    }
    this.keyWork.continueFrom(meter);
  }

  /** Takes in what has been loaded, as if it had just been written. */
  recall(reader: Reader): void {
    this.memory.recallAll(reader);
    this.watch.findsChange(this.value);
  }
}
