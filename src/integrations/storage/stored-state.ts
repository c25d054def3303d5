// The contents of the log as one tab knows them: read, completed by notes, migrated, and written as lines or as a snapshot.
import { type Line, readStoredLine } from '../../features/serialize/journal/lines';
import { openShared, startShared } from '../../features/serialize/journal/shared-journal';
import type { NewLine, Stretch } from '../../features/serialize/journal/stretch';
import { write } from '../../features/serialize/records/stringify';
import type { Names } from '../../features/serialize/values/options';
import { attempt } from '../../support/attempt';
import { Compaction } from './compaction';
import { type Contents, historiesIn, stateFor } from './contents';
import { damagedStorage, LAYOUT } from './layout';
import { type Log, type News, randomWord } from './log';
import type { Notes } from './notes';
import type { Tab } from './tab';
import type { Versions } from './versions';

const METHOD = 'autosave';

/** So many sums of the lines that led to a snapshot are named in it. */
const RECENT = 8;

/** What other tabs have done. */
export interface Update {
  /** What the store and the log both come from. It is absent if they have only the app's first state in common. */
  readonly base: Contents | undefined;
  /** Whether that is not what this tab took the log to hold: a write has failed and yet landed, or has been overwritten. */
  readonly isFork: boolean;
}

/** Names a line of the journal, or is `null` before the first. */
type Sum = string | null;

const isFull = (error: unknown): boolean => /quota|full/i.test(String(error));

export class StoredState {
  /** The last that it has read or written, in the app's version. */
  contents: Contents | undefined = undefined;
  /** Whether the log holds anything. */
  exists = false;
  origin: string | undefined = undefined;
  private cursor: unknown = undefined;
  /** The sum of the line that this tab is at, and those of the few before it. */
  private sum: Sum = null;
  private recent: readonly string[] = [];
  /** By their sums, the contents that it has had since the snapshot, and any that it has tried to write. */
  private points = new Map<Sum, Contents>();
  /** Absent if no line may follow those in the log: it is empty, of an earlier version, or two tabs have written at once. */
  private open: { readonly journal: Stretch; readonly compaction: Compaction } | undefined = undefined;
  /** The snapshot of what a migration has given, until it is written. */
  private migrated: [Stretch, string[]] | undefined = undefined;

  constructor(
    private readonly log: Log,
    private readonly names: Names,
    readonly versions: Versions,
    private readonly notes: Notes,
    private readonly tab: Tab,
  ) {}

  /** Whether the log holds `contents`. */
  get isWritten(): boolean {
    return !!this.open && this.open.journal.value === this.contents;
  }

  /** Whether plain data that has been saved has since been changed in place. */
  isMutated(): boolean {
    return this.open?.journal.canSave(undefined) === false;
  }

  /** Catches up with the log. It gives nothing if that holds nothing new. */
  async read(): Promise<Update | undefined> {
    const news = await this.log.read(this.open && this.cursor);
    const { open } = this;
    // Should loading fail halfway, the next read starts again.
    this.open = undefined;
    const update = news && (await this.load(news, open));
    [this.cursor, this.exists] = [news?.cursor, !!news];
    if (this.isWritten) this.notes.removeSpent();
    return update;
  }

  /** Saves `contents`, and tells whether it could. It cannot if the log holds something that has not been read. */
  async write(contents: Contents): Promise<boolean> {
    const { migrated } = this;
    this.migrated = undefined;
    const isWritten = (!migrated || (await this.replace(migrated))) && (await this.writeLine(contents));
    if (isWritten) this.notes.removeSpent();
    return isWritten;
  }

  private async writeLine(contents: Contents): Promise<boolean> {
    const { open } = this;
    const snapshot = (): Promise<boolean> =>
      this.replace(startShared(METHOD, this.names, this.sum, contents));
    const line = open?.journal.canSave(contents) && open.journal.write(METHOD, contents);
    if (!open || !line) return snapshot();

    const isDue = (): boolean => open.compaction.isDue(contents, line.text.length);
    const compacts = isDue();
    // If another tab comes between or there is no room, the next attempt may write the line instead.
    if (compacts) open.compaction.postpone();
    try {
      return await (compacts ? snapshot() : this.append(line, contents));
    } catch (error) {
      if (!isFull(error)) throw error;
      while (isDue()) open.compaction.postpone();
      // A snapshot takes the place of the old one, and so may fit where a line does not.
      return !compacts && (await snapshot());
    }
  }

  private async append(line: NewLine, contents: Contents): Promise<boolean> {
    this.points.set(line.sum, contents);
    const next = await this.log.append(this.cursor, line.text);
    if (!next) return false;
    line.keep();
    this.arrive([this.sum], line.sum, contents, false);
    this.cursor = next;
    return true;
  }

  private async replace([journal, lines]: [Stretch, string[]]): Promise<boolean> {
    const contents = journal.value as Contents;
    const [origin, version] = [(this.origin ??= randomWord()), this.versions.current];
    this.points.set(journal.sum, contents);
    const next = await this.log.replace(this.cursor, { version, origin, before: this.recent, lines });
    if (!next) return false;
    this.arrive([this.sum], journal.sum, contents, true);
    [this.open, this.cursor, this.exists] = [{ journal, compaction: new Compaction(journal) }, next, true];
    return true;
  }

  /** @param passed The sums that lead to the new point. With `isNewStretch`, a snapshot is among them. */
  private arrive(passed: Sum[], sum: Sum, contents: Contents, isNewStretch: boolean): void {
    // The point before stays known, in case another tab's snapshot of that overwrites this one.
    if (isNewStretch) this.points = new Map([...this.points].filter(([known]) => known === passed.at(-1)));
    this.recent = [...new Set([...this.recent, ...passed])].filter((known) => known !== null).slice(-RECENT);
    this.points.set((this.sum = sum), (this.contents = contents));
  }

  private async load(news: News, open: StoredState['open']): Promise<Update | undefined> {
    const { snapshot } = news;
    const { versions, contents: known } = this;
    const { origin = this.origin!, version = versions.current, autosave: layout = LAYOUT } = snapshot ?? {};
    versions.check(version);
    const [lines, isWhole] = linesIn(news, open?.journal);
    const isCurrent = version === versions.current && layout === LAYOUT;
    if (!isCurrent && lines.at(-1)!.sum === this.sum) return undefined;

    const sums = [...(snapshot?.before ?? []), lines[0]?.after ?? null, ...lines.map(({ sum }) => sum)];
    let base = this.points.get(sums.findLast((sum) => this.points.has(sum)) ?? null) ?? known;
    if (snapshot) {
      const own = origin === this.origin && isCurrent ? known : undefined;
      const journal = openShared(METHOD, this.names, lines, own);
      open = { journal, compaction: new Compaction(journal) };
      // A log that another tab has started anew holds no edit in its very first state, and lacks all of this tab's.
      const isAtFirstState = lines[0].after === null && isCurrent;
      if (origin !== this.origin) base = isAtFirstState && known ? (journal.value as Contents) : undefined;
    }
    const { journal } = open!;
    if (lines.length > (snapshot ? 2 : 0)) journal.read(METHOD, lines.slice(snapshot ? 2 : 0));

    const { value, sum } = journal;
    const logged = layout === 1 ? { state: value, tabs: {} } : (value as Contents);
    let contents = this.notes.addTo(lines.length > 0 ? logged : known!, origin, version, !known);
    this.migrated = undefined;
    if (version < versions.current) {
      contents = this.notes.addTo(await this.migrate(contents, version), origin, versions.current, !known);
      this.migrated = attempt(() => startShared(METHOD, this.names, sum, contents));
      // Nothing goes into the store that could not be saved again. This throws, with the path in the state.
      if (!this.migrated) write(contents.state, this.names, undefined, METHOD);
    }
    if (isCurrent && isWhole) this.open = open;
    this.arrive(sums.slice(0, -1), sum, contents, !!snapshot);
    this.origin = origin;
    return lines.length > 0 || contents !== known ? { base, isFork: base !== known } : undefined;
  }

  /** A migration runs once, on the state with this tab's steps. Those of other tabs are dropped. */
  private async migrate(contents: Contents, version: number): Promise<Contents> {
    const { former } = this.tab;
    const state = await this.versions.migrate(former ? stateFor(contents, former) : contents.state, version);
    return { state, tabs: former ? { [former]: { time: 0, steps: historiesIn(state) } } : {} };
  }
}

/**
 * The lines that follow one another, and whether those are all. Any others were added to a line that a tab without a lock has
 * since overwritten.
 */
function linesIn({ snapshot, lines }: News, journal: Stretch | undefined): [Line[], boolean] {
  const first = snapshot ? 0 : journal!.lineCount;
  const all = [...(snapshot?.lines ?? []), ...lines].map((text, i) =>
    readStoredLine(METHOD, text, first + i),
  );
  const end = all.findIndex((line, i) =>
    i > 0 ? line.after !== all[i - 1].sum : !snapshot && line.after !== journal!.sum,
  );
  if (snapshot && (!all[0].full || end === 1))
    damagedStorage('the lines of the snapshot do not belong together');
  return end < 0 ? [all, true] : [all.slice(0, end), false];
}
