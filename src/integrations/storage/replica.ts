// Note [Replicas]
// Each tab treats the log as a client treats a server. It merges what others have added into its store, and then adds its
// own state, which fails if somebody has come between. Then it goes round again.
//
//   base: the log when it last looked ─┬─▶ the log now ──┐
//                                      └─▶ the store ────┴─▶ merge ─▶ the store ─▶ a line
//
// So the log has one order, each line holds all that came before it, and every tab comes to its last state. If a line of
// this tab's has been overwritten, the base is an earlier state, and the same merge brings the edit back.
//
// Tabs that agree on the present have different undo steps. So a field is saved when it has been edited here, not when it
// differs from the log, and each tab's histories are saved beside the state.
import type { IdFields } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import { mapHistories, presentsOf } from '../../features/history/map-histories';
import { type Contents, type Histories, historiesIn, stateFor, withoutClosed } from './contents';
import { excerpt } from './excerpt';
import { type Fields, LOADED, MERGED, type StoreFields } from './fields';
import { type Edit, movesOf, type Note } from './notes';
import { sleep } from './platform';
import { mergeTabs } from './replay';
import type { StoredState, Update } from './stored-state';
import type { Tab } from './tab';
import type { UnsavableSteps } from './unsavable-steps';
import { checkKinds } from './versions';

/** Another tab has written in each attempt that fails, so this many mean that something is wrong. */
const MOST_ATTEMPTS = 60;

/** Stands in `saved` for a field whose stored value is none that the store has had. */
const UNSAVED = {};

const isSameAt = (a: Fields, b: Fields | undefined, key: string): boolean =>
  a.has(key) === b?.has(key) && Object.is(a.get(key), b.get(key));

const areSame = (a: Fields, b: Fields | undefined): boolean =>
  a.size === b?.size && [...a.keys()].every((key) => isSameAt(a, b, key));

/** What a store's state has come from: the log as it was last taken in or written, or else the app's first state. */
export interface Base {
  readonly fields: Fields;
  /** The store's histories when it was last loaded or saved. Absent until it has been loaded. */
  readonly steps?: Histories;
}

export class Replica {
  /** For each field of the log, the store's value when it last had no edit to save. Absent until it has met the log. */
  private saved: Fields | undefined = undefined;
  /** What has been read and could not be merged. Nothing is saved until it has been, or that would erase it. */
  private waiting: Update | undefined = undefined;
  /** The write that is under way, or that has failed and may yet have landed. */
  private sent: { readonly time: number; readonly fields: Fields } | undefined = undefined;
  private time = 0;
  private hasWritten = false;

  constructor(
    private readonly store: StoreFields,
    private readonly stored: StoredState,
    private readonly tab: Tab,
    private readonly idFields: IdFields,
    private readonly unsavable: UnsavableSteps,
    public base: Base,
  ) {}

  get isEdited(): boolean {
    return !areSame(this.store.get(), this.saved);
  }

  /** The steps that a new tab begins with are its own, and must be there after it reloads. */
  get isSaved(): boolean {
    const { tab, stored, base } = this;
    if (!stored.isWritten || this.isEdited || this.waiting) return false;
    return this.hasWritten || !tab.isKnown || tab.id === tab.former || Object.keys(base.steps!).length === 0;
  }

  /** Takes in what other tabs have saved, or at first all that is stored. */
  async pull(): Promise<void> {
    const update = await this.stored.read();
    this.sent = undefined;
    this.waiting ??= update;
    if (this.waiting) this.takeIn(this.waiting);
  }

  /** Saves the store as it is now or later, and tells whether that took a write. */
  async push(): Promise<boolean> {
    for (let attempt = 0, hasStarted = false; attempt < MOST_ATTEMPTS; attempt++) {
      // Two tabs that keep getting in each other's way must fall out of step.
      if (attempt > 2) await sleep(Math.random() * 5 * attempt);
      // A write fails if there is news, so an edit need not look first.
      if (attempt > 0 || this.waiting || this.sent || !this.stored.isWritten || !this.isEdited)
        await this.pull();
      if (this.isSaved && !this.stored.isMutated()) return hasStarted;
      const fields = this.store.get();
      const state = this.store.join(fields);
      const [time, steps, { exists }] = [this.nextTime(), historiesIn(state), this.stored];
      this.sent = { time, fields };
      const isWritten = await this.stored
        .write(this.withEdits(fields, state, time))
        .catch((error: unknown) => {
          if (error instanceof TypeError && this.unsavable.findIn(state)) return false;
          throw error;
        });
      this.sent = undefined;
      if (!isWritten) continue;
      [this.saved, this.base, this.hasWritten] = [fields, { fields, steps }, true];
      if (exists) return true;
      // Notes may have been waiting for there to be a log.
      hasStarted = true;
    }
    throw new Error('autosave: the storage has changed before each of many attempts to write');
  }

  /** What is not known to be saved, at the cost of those edits and of the `spare` of an excerpt. See Note [Notes]. */
  note(spare: number): Note {
    const edits: Edit[] = [];
    let { fields: from, steps = {} } = this.base;
    const now = { time: this.nextTime(), fields: this.store.get() };
    for (const { time, fields } of this.isEdited || this.sent ? [this.sent ?? now, now] : []) {
      if (areSame(from, fields)) continue;
      const [before, after] = [from, fields].map((each) => this.store.join(each));
      const cut = excerpt(presentsOf(before), presentsOf(after), this.idFields, { left: spare });
      edits.push({ time, ...cut, moves: movesOf(after, steps) });
      [from, steps] = [fields, historiesIn(after)];
    }
    const [{ origin, versions }, { isLeaving, id }] = [this.stored, this.tab];
    return { origin: this.saved && origin, version: versions.current, isLeaving, edits, tab: id };
  }

  private nextTime(): number {
    const logged = this.stored.contents?.tabs[this.tab.id]?.time ?? 0;
    return (this.time = Math.max(this.time + 1, logged + 1, Date.now()));
  }

  /** The stored fields that are not this store's stay, as they may be those of another page. */
  private withEdits(fields: Fields, own: unknown, time: number): Contents {
    const { store, tab } = this;
    const { state, tabs = {} } = (this.stored.exists && this.stored.contents) || {};
    const savable = this.unsavable.without(own);
    const next = this.stored.exists ? store.split(state) : new Map<string, unknown>();
    for (const key of next.keys()) if (store.saves(key) && !fields.has(key)) next.delete(key);
    for (const [key, value] of store.split(savable))
      if (!next.has(key) || !isSameAt(fields, this.saved, key)) next.set(key, value);
    const others = Object.entries(tabs[tab.id]?.steps ?? {}).filter(
      ([path]) => !store.saves((JSON.parse(path) as string[])[0]),
    );
    const steps = tab.isKnown ? { ...Object.fromEntries(others), ...historiesIn(savable) } : {};
    const kept = this.hasWritten ? tabs : withoutClosed(tabs, tab.open);
    // The journal does not search what is frozen for mutations.
    return { state: store.join(next), tabs: Object.freeze({ ...kept, [tab.id]: { time, steps } }) };
  }

  /** The store's steps stay, and its edit is the later one. But while it loads, what was stored stands, with its steps. */
  private takeIn(update: Update): void {
    const { store, tab, base: last, saved } = this;
    const contents = this.stored.contents!;
    const isFirst = !last.steps;
    const state = isFirst && tab.former ? stateFor(contents, tab.former) : contents.state;
    const [fields, log] = [store.get(), store.get(isFirst ? withClosedGroups(state) : state)];
    if (isFirst) checkKinds(store.join(last.fields), store.join(log));
    // A log that has never had a field has not removed it.
    const base = update.base
      ? store.get(update.base.state)
      : new Map([...(saved ? store.initial : last.fields)].filter(([key]) => log.has(key)));
    const sides = isFirst ? [base, log, fields] : [base, fields, log];
    const merged = mergeTabs(sides, this.idFields, isFirst ? 'stored' : 'ours') as Fields;

    // A store with no edit has none afterwards. Nor has a field, unless an edit has followed a row into it.
    const clean = !update.base ? base : update.isFork ? undefined : saved;
    function savedAt(key: string): unknown {
      if (clean?.has(key) && isSameAt(base, log, key)) return clean.get(key);
      return isSameAt(fields, clean, key) && areSameValues(merged.get(key), log.get(key))
        ? merged.get(key)
        : UNSAVED;
    }
    this.saved = areSame(fields, clean) ? merged : new Map([...log.keys()].map((key) => [key, savedAt(key)]));
    this.base = { fields: log, steps: (saved && last.steps) ?? historiesIn(store.join(merged)) };
    this.waiting = undefined;
    // A subscriber may look, edit or throw while the store is being set.
    try {
      if (!areSame(fields, merged)) store.set(fields, merged, isFirst ? LOADED : MERGED);
    } catch (error) {
      if (areSame(fields, store.get())) [this.saved, this.base, this.waiting] = [saved, last, update];
      throw error;
    }
  }
}

/** Typing after a reload is a new step, though it is in the same field as before. */
const withClosedGroups = (state: unknown): unknown =>
  mapHistories(state, (history) =>
    history._group === undefined ? history : history._change({ group: undefined }),
  );
