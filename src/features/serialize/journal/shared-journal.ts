// Note [A journal with several writers]
// Tabs take turns to add to one journal, and each reads the others' lines as they come. A line refers to earlier records,
// so a tab keeps the value of every record until the next compaction, and those of its own lines are its own objects.
// What it loads is therefore made of the objects in its store, and a merge with that costs only the edits.
//
// Another tab's compaction would end this, as all that is loaded from it is new. So a snapshot is two lines:
//
//   full line     the state, with each history's present in its place     ─▶  swapped for equal objects of our own
//   second line   the state, as edits to that                             ─▶  then made of our own objects too
import { childOf, childrenOf, containerKind } from '../../../changes/children';
import { isObject } from '../../../support/arguments';
import { shareBy } from '../../combine/share';
import { presentsOf } from '../../history/map-histories';
import { Reader } from '../records/reader';
import { write } from '../records/stringify';
import type { Names } from '../values/options';
import type { Line } from './lines';
import { Stretch } from './stretch';

export class SharedJournal {
  /** The characters of its snapshot. */
  snapshotLength = 0;
  /** The lines since the snapshot. */
  lineCount = 0;
  private snapshotWork = 0;
  private readonly reader: Reader;

  private constructor(
    private readonly method: string,
    names: Names,
    readonly stretch: Stretch,
  ) {
    this.reader = new Reader(names, () => true);
  }

  /** A new journal of `value`, and the two lines of its snapshot. O(n). */
  static start(
    method: string,
    names: Names,
    after: string | null,
    value: unknown,
  ): [SharedJournal, string[]] {
    const journal = new SharedJournal(method, names, new Stretch(names, after, undefined));
    const texts = [presentsOf(value), value].map((each) => {
      journal.stretch.canSave(each);
      const line = journal.stretch.write(method, each);
      line.keep(journal.reader);
      return line.text;
    });
    return [journal.endSnapshot(), texts];
  }

  /** The journal with this snapshot, made of the objects of `own` wherever those are equal to what was saved. O(n). */
  static open(method: string, names: Names, [full, second]: readonly Line[], own: unknown): SharedJournal {
    const journal = new SharedJournal(method, names, new Stretch(names, null, undefined));
    const { stretch, reader } = journal;
    stretch.read(method, [full], reader);
    if (own !== undefined) {
      const twins = twinsOf(stretch.value, presentsOf(own), method, names);
      reader.values.forEach((value, i) => (reader.values[i] = twins.get(value) ?? value));
    }
    journal.read([second]);
    return journal.endSnapshot();
  }

  /** How much loading has had to copy or hash since the snapshot. The copies are all held. */
  get work(): number {
    return this.stretch.keyWork.spent - this.snapshotWork;
  }

  /** Takes in other writers' lines, at the cost of their edits. If it throws, the journal is of no further use. */
  read(lines: readonly Line[]): void {
    this.stretch.read(this.method, lines, this.reader);
    this.stretch.recall(this.reader);
    this.lineCount += lines.length;
  }

  /** The line that saves `value`, unless it takes a new snapshot. */
  write(value: unknown): { text: string; sum: string; keep(): void; drop(): void } | undefined {
    if (!this.stretch.canSave(value)) return undefined;
    const line = this.stretch.write(this.method, value);
    return { ...line, keep: () => void (line.keep(this.reader), this.lineCount++) };
  }

  private endSnapshot(): this {
    [this.snapshotLength, this.snapshotWork, this.lineCount] = [
      this.stretch.length,
      this.stretch.keyWork.spent,
      0,
    ];
    return this;
  }
}

/** For each object in `loaded`, one with the same contents that is, or is made from, the one in its place in `own`. */
function twinsOf(loaded: unknown, own: unknown, method: string, names: Names): Map<unknown, unknown> {
  const areSameLeaves = (a: object, b: object): boolean => write(a, names) === write(b, names);
  const rules = { method, idFields: ['id'], areSameLeaves, mindsKeyOrder: true };
  const twins = new Map([[loaded, shareBy(rules, own, loaded)]]);
  for (const [value, twin] of twins) {
    if (value === twin || !containerKind(value)) continue;
    for (const [key, child] of childrenOf(value as object)) {
      const other = isObject(child) && !twins.has(child) && childOf(twin, key);
      if (isObject(other)) twins.set(child, other);
    }
  }
  return twins;
}
