// When the lines should give way to a new snapshot: at half its length, and at these limits.
import { containerKind } from '../../changes/children';
import { isHistory } from '../../features/history/is-history';
import type { Stretch } from '../../features/serialize/journal/stretch';
import { isObject } from '../../support/values';
import type { Contents } from './contents';

/** Lines of up to this many characters in all are never worth a snapshot. */
export const LEAST_LINES_LENGTH = 4096;
/** Each line has a key of its own, and is read by itself. */
const MOST_LINES = 2000;
/** Every version of a large plain container is a copy, and is held until the next snapshot. */
const MOST_WORK = 8_000_000;
/** With a state that has shrunk to this share, the storage may be 2.5 times its size. */
const LEAST_SHARE = 0.6;
/** A container of up to this many is measured whole, since its parts may be of any kind. */
const FEW = 32;
const SAMPLES = 8;

type Items = Set<unknown> & { length?: number } & Partial<Record<'at' | 'getAt', (index: number) => unknown>>;

export class Compaction {
  private readonly sizes = new WeakMap<object, number>();
  /** The measures of the snapshot. `work` is how much loading has to copy or hash. */
  private readonly snapshot: { size: number; length: number; work: number };
  private allowance = 1;

  /** @param journal Has only the snapshot so far. */
  constructor(private readonly journal: Stretch) {
    const size = this.sizeOf((journal.value as Contents | undefined)?.state);
    this.snapshot = { size, length: journal.length, work: journal.keyWork.spent };
  }

  /** Whether to save the contents as a snapshot, instead of as a line of this length. */
  isDue({ state }: Contents, lineLength: number): boolean {
    const { journal, snapshot } = this;
    const [length, work] = [journal.length + lineLength, journal.keyWork.spent - snapshot.work];
    const shrinkage = length > LEAST_LINES_LENGTH ? (LEAST_SHARE * snapshot.size) / this.sizeOf(state) : 0;
    const growth = (length - snapshot.length) / Math.max(snapshot.length / 2, LEAST_LINES_LENGTH);
    return (
      Math.max(growth, shrinkage, (journal.lineCount - 2) / MOST_LINES, work / MOST_WORK) > this.allowance
    );
  }

  /** After one that has failed, so that not every save pays for another. */
  postpone(): void {
    this.allowance *= 1.25;
  }

  /** A rough measure of a value that has been saved, from a few elements of each container. It costs what is new. */
  private sizeOf(value: unknown): number {
    if (!isObject(value)) return 4 + (typeof value === 'string' ? value.length : 0);
    let size = this.sizes.get(value);
    if (size === undefined) this.sizes.set(value, (size = 8 + this.measure(value)));
    return size;
  }

  private measure(value: object): number {
    if (isHistory(value)) {
      // Steps hold what the present has lost, and may be far larger than they look.
      const versions = [value.past.first(), value.present, value.future.last()];
      return Math.max(...versions.map((version) => this.sizeOf(version))) * (value.size > 1 ? 2 : 1);
    }
    if (!containerKind(value)) return (value as Partial<ArrayBuffer>).byteLength ?? 0;
    const items = (Symbol.iterator in value ? value : Object.values(value)) as Items;
    const [count, values] = [items.length ?? items.size, items.values()];
    const wanted = count <= FEW ? count : SAMPLES;
    const at = (items.getAt ?? items.at)?.bind(items) ?? ((): unknown => values.next().value);
    let total = 0;
    for (let i = 0; i < wanted; i++) total += this.sizeOf(at(Math.floor(((i + 0.5) * count) / wanted)));
    return (total * count) / (wanted || 1);
  }
}
