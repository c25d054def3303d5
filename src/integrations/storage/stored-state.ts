// The contents of the log as one tab knows them: read, completed by notes, migrated, and written as lines or as a snapshot.
import { type Line, readStoredLine } from '../../features/serialize/journal/lines';
import { openShared, startShared } from '../../features/serialize/journal/shared-journal';
import type { Stretch } from '../../features/serialize/journal/stretch';
import { write } from '../../features/serialize/records/stringify';
import type { Names } from '../../features/serialize/values/options';
import { attempt } from '../../support/attempt';
import { Compaction } from './compaction';
import { type Contents, historiesIn, stateFor } from './contents';
import { damagedStorage, LAYOUT, type Log, type News, randomWord, type Snapshot } from './log';
import type { Notes } from './notes';
import type { Tab } from './tab';
import type { Versions } from './versions';
import { Whereabouts } from './whereabouts';

const METHOD = 'autosave';

/** What other tabs have done. */
export interface Update {
  /** What the store and the log both come from. It is absent if they have only the app's first state in common. */
  readonly base: Contents | undefined;
  /** Whether something that this tab had saved is no longer in the log. */
  readonly isLost: boolean;
}

const isFull = (error: unknown): boolean => /quota|full/i.test(String(error));

export class StoredState {
  /** The last that it has read or written, in the app's version. */
  contents: Contents | undefined = undefined;
  /** Whether the log holds anything. */
  exists = false;
  origin: string | undefined = undefined;
  private cursor: unknown = undefined;
  private readonly whereabouts = new Whereabouts();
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
    const { open, cursor, whereabouts } = this;
    const line = open?.journal.canSave(contents) && open.journal.write(METHOD, contents);
    if (!open || !line) return this.writeSnapshot(contents);

    const isDue = open.compaction.isDue(contents, line.text.length);
    let isKept = false;
    try {
      if (isDue) {
        // If another tab comes between or there is no room, the next attempt may write the line instead.
        open.compaction.postpone();
        return await this.writeSnapshot(contents).catch((error: unknown) => {
          if (!isFull(error)) throw error;
          while (open.compaction.isDue(contents, line.text.length)) open.compaction.postpone();
          return false;
        });
      }
      whereabouts.expect(line.sum, contents);
      const next = await this.log.append(cursor, line.text);
      if (!next) return false;
      line.keep();
      whereabouts.arrive([whereabouts.sum], line.sum, contents, false);
      [isKept, this.cursor, this.contents] = [true, next, contents];
      return true;
    } catch (error) {
      // A snapshot takes the place of the old one, and so may fit where a line does not.
      if (isDue || !isFull(error)) throw error;
      return await this.writeSnapshot(contents);
    } finally {
      if (!isKept) line.drop();
    }
  }

  private async writeSnapshot(contents: Contents): Promise<boolean> {
    return this.replace(startShared(METHOD, this.names, this.whereabouts.sum, contents));
  }

  private async replace([journal, lines]: [Stretch, string[]]): Promise<boolean> {
    const [{ whereabouts }, contents] = [this, journal.value as Contents];
    const { sum } = journal;
    const origin = (this.origin ??= randomWord());
    whereabouts.expect(sum, contents);
    const snapshot = {
      autosave: LAYOUT,
      version: this.versions.current,
      origin,
      before: whereabouts.recent,
      lines,
    };
    const next = await this.log.replace(this.cursor, snapshot);
    if (!next) return false;
    whereabouts.arrive([whereabouts.sum], sum, contents, true);
    this.open = { journal, compaction: new Compaction(journal) };
    [this.cursor, this.contents, this.exists] = [next, contents, true];
    return true;
  }

  private async load(news: News, open: StoredState['open']): Promise<Update | undefined> {
    const { snapshot } = news;
    const { whereabouts, versions, contents: known } = this;
    const { origin = this.origin!, version = versions.current, autosave: layout = LAYOUT } = snapshot ?? {};
    versions.check(version);
    const [lines, isWhole] = linesIn(news, open?.journal, whereabouts.sum);
    const isCurrent = version === versions.current && layout === LAYOUT;
    if (!isCurrent && lines.at(-1)!.sum === whereabouts.sum) return undefined;

    const points = [...(snapshot?.before ?? []), lines.length > 0 ? lines[0].after : whereabouts.sum];
    points.push(...lines.map(({ sum }) => sum));
    const [common = known, isLost] = whereabouts.latestOf(points);
    let update: Update = { base: common, isLost };
    if (snapshot) {
      const own = origin === this.origin && isCurrent ? known : undefined;
      const journal = openShared(METHOD, this.names, lines, own);
      open = { journal, compaction: new Compaction(journal) };
      if (origin !== this.origin) update = this.fromOtherLog(journal, lines[0].after === null && isCurrent);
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
    whereabouts.arrive(points.slice(0, -1), sum, contents, !!snapshot);
    [this.origin, this.contents] = [origin, contents];
    return lines.length > 0 || contents !== known ? update : undefined;
  }

  /** A log that another tab has started anew holds no edit in its very first state, and lacks all of this tab's. */
  private fromOtherLog(journal: Stretch, isAtFirstState: boolean): Update {
    const isLost = isAtFirstState && !!this.contents;
    return { base: isLost ? (journal.value as Contents) : undefined, isLost };
  }

  /** A migration runs once, on the state with this tab's steps. Those of other tabs are dropped. */
  private async migrate(contents: Contents, version: Snapshot['version']): Promise<Contents> {
    const { former } = this.tab;
    const state = await this.versions.migrate(former ? stateFor(contents, former) : contents.state, version);
    return { state, tabs: former ? { [former]: { time: 0, steps: historiesIn(state) } } : {} };
  }
}

/**
 * The lines that follow one another, and whether those are all. Any others were added to a line that a tab without a lock has
 * since overwritten.
 */
function linesIn(
  { snapshot, lines }: News,
  journal: Stretch | undefined,
  sum: string | null,
): [Line[], boolean] {
  const first = snapshot ? 0 : journal!.lineCount;
  const all = [...(snapshot?.lines ?? []), ...lines].map((text, i) =>
    readStoredLine(METHOD, text, first + i),
  );
  const end = all.findIndex((line, i) =>
    i > 0 ? line.after !== all[i - 1].sum : !snapshot && line.after !== sum,
  );
  if (snapshot && (!all[0].full || end === 1))
    damagedStorage('the lines of the snapshot do not belong together');
  return end < 0 ? [all, true] : [all.slice(0, end), false];
}
