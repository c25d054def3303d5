// A stretch is the lines of a journal from one full line on, as their writer knows them. Writing a line changes nothing
// until the line is kept, so one that throws, or that cannot be stored, leaves the stretch as it was.
import { KeyWork } from '../records/key-work';
import { MutationWatch } from '../records/mutations';
import type { Reader } from '../records/reader';
import type { Names } from '../values/options';
import { JournalWriter } from './journal-writer';
import { type Line, writeLine } from './lines';
import { Memory } from './memory';

/** A line that has been written. Keep it or drop it before writing another. */
export interface NewLine {
  readonly text: string;
  readonly sum: string;
  readonly keep: () => void;
  readonly drop: () => void;
}

export class Stretch {
  /** The characters so far, which decide how much work loading may do. */
  length = 0;
  lineCount = 0;
  readonly keyWork = new KeyWork();
  /** Has the value of every record. It is kept only where other writers' lines may follow. */
  reader: Reader | undefined = undefined;
  private readonly memory = new Memory();
  private readonly watch: MutationWatch;

  /** @param sum That of the last line, which for a new stretch is in the one before. `value` is what that line saved. */
  constructor(
    private readonly names: Names,
    public sum: string | null,
    public value?: unknown,
  ) {
    this.watch = new MutationWatch(names.types);
  }

  /** A stretch with no lines, to follow this one. */
  next(): Stretch {
    return new Stretch(this.names, this.sum, this.value);
  }

  /** There is no telling which records hold an object that has been mutated, so then none of them can be used again. */
  canSave(value: unknown): boolean {
    return !this.watch.findsChange(this.value, value);
  }

  /** Ask `canSave` first, unless all lines so far have just been written. */
  write(method: string, value: unknown): NewLine {
    const { keyWork, length } = this;
    const { spent } = keyWork;
    const writer = new JournalWriter(method, this.names, keyWork, this.memory, this.value, length);
    const drop = (): void => {
      writer.abandon();
      keyWork.spent = spent;
    };
    try {
      const cell = writer.write(value);
      const contents = { after: this.sum, full: length === 0, records: writer.records, value: cell };
      const { text, sum } = writeLine(contents);
      keyWork.limitWriting(method, length + text.length);
      if (this.lineCount < 2) this.watch.findsChange(value);
      const keep = (): void => {
        writer.commit(this.reader);
        Object.assign(this, { length: length + text.length, lineCount: this.lineCount + 1, sum, value });
      };
      return { text, sum, keep, drop };
    } catch (error) {
      drop();
      throw error;
    }
  }

  /** Takes in the next lines as if it had just written them, at the cost of their edits. If it throws, it is of no further use. */
  read(method: string, lines: readonly Line[], reader = this.reader!): void {
    this.load(method, lines, reader);
    this.memory.recallAll(reader);
    this.watch.findsChange(this.value);
  }

  /** The first half of `read`, after which the reader's values may still be exchanged. */
  load(method: string, lines: readonly Line[], reader: Reader): void {
    for (const line of lines) this.length += line.length;
    this.lineCount += lines.length;
    this.keyWork.limitLoading(method, this.length);
    for (const line of lines) {
      this.value = reader.load(method, `entry ${line.index}`, line.records, line.value);
      this.sum = line.sum;
    }
  }
}
