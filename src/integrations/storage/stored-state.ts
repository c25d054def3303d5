// The state that the log holds, as one tab knows it: loaded, migrated, and written as lines or as a snapshot.
import { type Line, readStoredLine } from '../../features/serialize/journal/lines';
import { SharedJournal } from '../../features/serialize/journal/shared-journal';
import { write } from '../../features/serialize/records/stringify';
import type { Names } from '../../features/serialize/values/options';
import { Compaction } from './compaction';
import { type Cursor, damagedStorage, type Log, type News } from './log';
import type { Versions } from './versions';

const METHOD = 'autosave';

/** What other tabs have done. */
export interface Update {
  /** The state that the store and the log both come from. It is absent if they have only the app's first state in common. */
  readonly base?: { readonly value: unknown } | undefined;
  /** Whether something that this tab had saved is no longer in the log. */
  readonly isLost: boolean;
}

const remember = (recent: readonly string[], sum: string | null): readonly string[] =>
  sum === null ? recent : [...recent.slice(-7), sum];

const isFull = (error: unknown): boolean => /quota|full/i.test(String(error));

export class StoredState {
  /** The last state that it has read or written, in the app's version. */
  value: unknown = undefined;
  /** Whether the log holds anything. */
  exists = false;

  private origin: string | undefined = undefined;
  private sum: string | null = null;
  /** The sums of the few lines before that. */
  private recent: readonly string[] = [];
  private cursor: Cursor | undefined = undefined;
  /** Absent if no line may follow those in the log: it is empty, of an earlier version, or two tabs have written at once. */
  private open: { readonly journal: SharedJournal; readonly compaction: Compaction } | undefined = undefined;
  /** The state at each line since the snapshot, and at any that it has tried to write, since a write may fail and yet land. */
  private states = new Map<string | null, unknown>();

  constructor(
    private readonly log: Log,
    private readonly names: Names,
    private readonly versions: Versions,
  ) {}

  get needsSnapshot(): boolean {
    return !this.open;
  }

  /** Whether plain data that has been saved has since been changed in place. */
  isMutated(): boolean {
    return this.open?.journal.stretch.canSave(undefined) === false;
  }

  /** Catches up with the log. It gives nothing if that holds nothing new. */
  async read(): Promise<Update | undefined> {
    const news = await this.log.read(this.open && this.cursor);
    if (!news) return void this.forget();
    const { open } = this;
    // Should loading fail halfway, the next read starts again.
    this.open = undefined;
    const update = await this.load(news, open);
    [this.cursor, this.exists] = [news.cursor, true];
    return update;
  }

  /** Saves `value`, and tells whether it could. It cannot if the log holds something that has not been read. */
  async write(value: unknown, isUrgent: boolean): Promise<boolean> {
    const { open, cursor } = this;
    const line = open?.journal.write(value);
    if (!open || !line) return this.writeSnapshot(value, isUrgent);

    const isDue = !isUrgent && open.compaction.isDue(value, line.text.length);
    let isKept = false;
    try {
      if (isDue) {
        // If another tab comes between or there is no room, the next attempt may write the line instead.
        open.compaction.postpone();
        return await this.writeSnapshot(value, isUrgent).catch((error: unknown) => {
          if (!isFull(error)) throw error;
          while (open.compaction.isDue(value, line.text.length)) open.compaction.postpone();
          return false;
        });
      }
      this.states.set(line.sum, value);
      const next = await this.log.append(cursor!, line.text, isUrgent);
      if (!next) return false;
      line.keep();
      this.recent = remember(this.recent, this.sum);
      [isKept, this.cursor, this.sum, this.value] = [true, next, line.sum, value];
      return true;
    } catch (error) {
      // A snapshot takes the place of the old one, and so may fit where a line does not.
      if (isDue || !isFull(error)) throw error;
      return await this.writeSnapshot(value, isUrgent);
    } finally {
      if (!isKept) line.drop();
    }
  }

  async clear(): Promise<void> {
    this.open = undefined;
    await this.log.clear();
    this.forget();
  }

  private forget(): void {
    [this.open, this.cursor, this.exists] = [undefined, undefined, false];
  }

  private async writeSnapshot(value: unknown, isUrgent: boolean): Promise<boolean> {
    const [journal, lines] = SharedJournal.start(METHOD, this.names, this.sum, value);
    const { sum } = journal.stretch;
    const origin = (this.origin ??= Math.random().toString(36).slice(2));
    this.states.set(sum, value);
    const next = await this.log.replace(
      this.cursor,
      { version: this.versions.current, origin, before: this.recent, lines },
      isUrgent,
    );
    if (!next) return false;
    this.recent = remember(this.recent, this.sum);
    // The state before stays known, in case another tab's snapshot of that has overwritten this one.
    this.states = new Map([
      [this.sum, this.value],
      [sum, value],
    ]);
    this.open = { journal, compaction: new Compaction(journal) };
    [this.cursor, this.sum, this.value, this.exists] = [next, sum, value, true];
    return true;
  }

  private async load(
    { snapshot, lines: texts }: News,
    open: StoredState['open'],
  ): Promise<Update | undefined> {
    if (snapshot) this.versions.check(snapshot.version);
    const all = [...(snapshot?.lines ?? []), ...texts].map((text, i) =>
      readStoredLine(METHOD, text, i + (snapshot ? 0 : 2 + open!.journal.lineCount)),
    );
    const lines = chainOf(all, snapshot ? all[0].after : this.sum);
    if (snapshot && (!lines[0].full || lines.length < 2))
      damagedStorage('the lines of the snapshot do not belong together');
    const isOutdated = !!snapshot && snapshot.version < this.versions.current;
    const isRelated = this.origin !== undefined && (!snapshot || snapshot.origin === this.origin);

    // The latest point of the log that this tab has been at. If it knows none, it has missed some lines.
    const points = [
      ...(snapshot?.before ?? []),
      lines.length > 0 ? lines[0].after : this.sum,
      ...lines.map(({ sum }) => sum),
    ];
    const point = points.findLast((sum) => sum !== null && this.states.has(sum));
    let base: Update['base'] = { value: point ? this.states.get(point) : this.value };
    let isLost = !!point && !points.includes(this.sum) && this.isBefore(point);
    if (isOutdated && lines.at(-1)!.sum === this.sum) return undefined;

    const states = snapshot ? new Map<string | null, unknown>() : this.states;
    if (snapshot) {
      const own = isRelated && !isOutdated ? this.value : undefined;
      const journal = SharedJournal.open(METHOD, this.names, lines, own);
      open = { journal, compaction: new Compaction(journal) };
      // A log that was started anew holds no edit in its very first state, and lacks all of this tab's.
      const isFirstState = this.origin !== undefined && lines[0].after === null && !isOutdated;
      if (!isRelated)
        [base, isLost] =
          isFirstState && this.value !== undefined
            ? [{ value: journal.stretch.value }, true]
            : [undefined, false];
    }
    const { journal } = open!;
    const rest = lines.slice(snapshot ? 2 : 0);
    if (rest.length > 0) journal.read(rest);
    let { value } = journal.stretch;
    if (isOutdated) {
      value = await this.versions.migrate(value, snapshot.version);
      // Nothing goes into the store that could not be saved again.
      write(value, this.names, undefined, METHOD);
    }

    if (!isOutdated && lines.length === all.length) this.open = open;
    this.recent = points
      .filter((sum) => sum !== null)
      .slice(0, -1)
      .reduce(remember, snapshot ? [] : this.recent);
    this.states = states.set(journal.stretch.sum, value);
    [this.origin, this.sum, this.value] = [snapshot?.origin ?? this.origin, journal.stretch.sum, value];
    return lines.length > 0 ? { base, isLost } : undefined;
  }

  /** Whether this tab was at `sum` before it came to where it is. */
  private isBefore(sum: string): boolean {
    const sums = [...this.states.keys()];
    return sums.indexOf(sum) < sums.indexOf(this.sum);
  }
}

/** The lines that follow one another. Any others were added to a line that a tab without a lock has since overwritten. */
function chainOf(lines: readonly Line[], after: string | null): Line[] {
  const end = lines.findIndex((line, i) => line.after !== (i > 0 ? lines[i - 1].sum : after));
  return lines.slice(0, end < 0 ? undefined : end);
}
