// A stretch is the lines of a journal from one full line on, as their writer knows them. Writing a line changes nothing
// until the line is kept, so one that throws, or that cannot be stored, leaves the stretch as it was.
import { KeyWork } from '../records/key-work';
import { MutationWatch } from '../records/mutations';
import { Reader } from '../records/reader';
import type { Names } from '../values/options';
import { JournalWriter } from './journal-writer';
import { type Line, writeLine } from './lines';
import { Memory } from './memory';

/** A line that has been written. Keep it before another is written or read, or never. */
export interface NewLine {
  readonly text: string;
  readonly sum: string;
  readonly keep: () => void;
}

export class Stretch {
  /** The characters so far, which decide how much work loading may do. */
  length = 0;
  lineCount = 0;
  readonly keyWork = new KeyWork();
  /** What that had spent at the last line that was kept or read. */
  private work = 0;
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
    this.watch = new MutationWatch(names);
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
    keyWork.spent = this.work;
    const writer = new JournalWriter(
      method,
      this.names,
      keyWork,
      this.memory,
      this.value,
      length,
      this.reader,
    );
    const cell = writer.write(value);
    const { text, sum } = writeLine(this.sum, length === 0, writer.records, cell);
    keyWork.limitWriting(method, length + text.length);
    if (this.lineCount < 2) this.watch.findsChange(value);
    const keep = (): void => {
      writer.commit();
      this.advance(text.length, sum, value);
    };
    return { text, sum, keep };
  }

  newReader(isNeeded?: (position: number) => boolean): Reader {
    return new Reader(this.names, this.keyWork, isNeeded);
  }

  /** Takes in the next lines as if it had just written them, at the cost of their edits. If it throws, it is of no further use. */
  read(method: string, lines: readonly Line[], reader = this.reader!): void {
    this.load(method, lines, reader);
    this.memory.recallAll(reader);
    this.watch.findsChange(this.value);
  }

  /** The first half of `read`, after which the reader's values may still be exchanged. */
  load(method: string, lines: readonly Line[], reader: Reader): void {
    this.keyWork.spent = this.work;
    const length = lines.reduce((sum, line) => sum + line.length, this.length);
    this.keyWork.limitLoading(method, length);
    for (const line of lines)
      this.advance(
        line.length,
        line.sum,
        reader.load(method, `entry ${line.index}`, line.records, line.value),
      );
  }

  private advance(length: number, sum: string, value: unknown): void {
    this.length += length;
    this.lineCount++;
    Object.assign(this, { sum, value, work: this.keyWork.spent });
  }
}
