// Note [Replicas]
// Each tab treats the log as a client treats a server. It merges what others have added into its store, and then adds its
// own state, which fails if somebody has come between. Then it goes round again.
//
//   base: the log when it last looked ─┬─▶ the log now ──┐
//                                      └─▶ the store ────┴─▶ mergeChanges ─▶ the store ─▶ a line
//
// So the log has one order, each line holds all that came before it, and every tab comes to its last state. If a line of
// this tab's has been overwritten, the base is an earlier state, and the same merge brings the edit back.
//
// Tabs that agree on the present have different undo steps. So a field is saved when it has been edited here, not when it
// differs from the log, and the log has the steps of whoever edited it last.
import { mapHistories } from '../../features/history/map-histories';
import { mergeChanges, type MergeOptions } from '../../features/merge/merge-changes';
import { type Fields, LOADED, MERGED, type StoreFields } from './fields';
import { pause } from './page';
import type { StoredState, Update } from './stored-state';

/** Another tab has written in each attempt that fails, so this many mean that something is wrong. */
const MOST_ATTEMPTS = 60;

/** Stands in `saved` for a field whose stored value is none that the store has had. */
const UNSAVED = {};

const unsaved = (fields: Fields): Fields => new Map([...fields.keys()].map((key) => [key, UNSAVED]));

const isSameAt = (a: Fields, b: Fields, key: string): boolean =>
  a.has(key) === b.has(key) && Object.is(a.get(key), b.get(key));

const keysOf = (...all: Fields[]): string[] => [...new Set(all.flatMap((fields) => [...fields.keys()]))];

const areSame = (a: Fields, b: Fields): boolean => keysOf(a, b).every((key) => isSameAt(a, b, key));

export class Replica {
  private readonly initial: Fields;
  /** For each field of the store, its value when it last had no edit to save. */
  private saved: Fields;
  private hasLoaded = false;
  /** What has been read and could not be merged. Nothing is saved until it has been, or that would erase it. */
  private waiting: Update | undefined = undefined;

  constructor(
    private readonly store: StoreFields,
    private readonly stored: StoredState,
    private readonly idField: MergeOptions['idField'],
  ) {
    this.initial = store.get();
    this.saved = unsaved(this.initial);
  }

  get isEdited(): boolean {
    return !areSame(this.store.get(), this.saved);
  }

  get isSaved(): boolean {
    return !this.stored.needsSnapshot && !this.isEdited && !this.waiting;
  }

  /** Takes in what other tabs have saved, or at first all that is stored. */
  async pull(): Promise<void> {
    const update = await this.stored.read();
    this.waiting ??= update;
    if (this.waiting) this.takeIn(this.waiting);
  }

  /** Saves the store as it is now or later, and tells whether that took a write. If `isUrgent`, it writes before it reads. */
  async push(isUrgent: boolean): Promise<boolean> {
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      // Two tabs that keep getting in each other's way must fall out of step.
      if (attempt > 2) await pause(Math.random() * 5 * attempt);
      if (attempt > 0 || !isUrgent || this.waiting) await this.pull();
      if (this.isSaved && !this.stored.isMutated()) return false;
      const fields = this.store.get();
      if (await this.stored.write(this.withEdits(fields), isUrgent)) {
        [this.saved, this.hasLoaded] = [fields, true];
        return true;
      }
    }
    throw new Error('autosave: the storage has changed before each of many attempts to write');
  }

  /** Gives the task that removes what is stored. The store as it is at this call then counts as having no edit. */
  prepareToClear(): () => Promise<void> {
    const fields = this.store.get();
    return async () => {
      await this.stored.clear();
      [this.saved, this.waiting] = [fields, undefined];
    };
  }

  /** The stored fields that are not this store's stay, as they may be those of another page or a slice that loads later. */
  private withEdits(fields: Fields): unknown {
    if (!this.stored.exists) return this.store.join(fields);
    const next = this.store.split(this.stored.value);
    for (const key of keysOf(fields, this.saved)) {
      if (!fields.has(key)) next.delete(key);
      else if (!next.has(key) || !isSameAt(fields, this.saved, key)) next.set(key, fields.get(key));
    }
    return this.store.join(next);
  }

  private takeIn({ base: from, isLost }: Update): void {
    const [fields, theirs] = [this.store.get(), this.store.get(this.stored.value)];
    const base = from ? this.store.get(from.value) : this.initial;
    const [merged, saved] = [new Map(fields), from && !isLost ? new Map(this.saved) : unsaved(fields)];
    const isFirst = !this.hasLoaded;

    for (const key of keysOf(theirs, from ? base : theirs)) {
      if (from && !isLost && isSameAt(base, theirs, key)) continue;
      const isClean = !isLost && isSameAt(fields, from ? saved : base, key);
      // A store that has never had the field has not removed it.
      const isNew = !fields.has(key) && isClean;
      if (isNew || (isFirst && isClean)) copy(withClosedGroups(theirs, key), key, merged);
      else copy(this.merge(key, base, fields, theirs, isFirst), key, merged);
      if (isClean) copy(merged, key, saved);
      else saved.set(key, UNSAVED);
    }
    this.setStore(fields, merged, saved, isFirst ? LOADED : MERGED);
  }

  /** In a conflict the store wins, as its edit is the later. Its steps stay too, except that a new tab takes the stored ones. */
  private merge(key: string, base: Fields, ours: Fields, theirs: Fields, isFirst: boolean): Fields {
    // New objects, since a merge gives the other side whole, with its steps, if one side is the base itself.
    const [old, mine, other] = [base, ours, isFirst ? withClosedGroups(theirs, key) : theirs].map((fields) =>
      fields.has(key) ? { field: fields.get(key) } : {},
    );
    const { idField } = this;
    const { value } = isFirst
      ? mergeChanges(old, other, mine, { idField, prefer: 'theirs' })
      : mergeChanges(old, mine, other, { idField });
    return new Map('field' in value ? [[key, value.field]] : []);
  }

  private setStore(fields: Fields, merged: Fields, saved: Fields, type: string): void {
    const before = { saved: this.saved, waiting: this.waiting };
    // A subscriber may look, edit or throw while the store is being set.
    [this.saved, this.hasLoaded, this.waiting] = [saved, true, undefined];
    if (areSame(fields, merged)) return;
    try {
      this.store.set(fields, merged, type);
    } catch (error) {
      if (areSame(fields, this.store.get())) Object.assign(this, before);
      throw error;
    }
    // A reducer drops the slices that it does not know, which is no edit.
    const kept = this.store.get();
    for (const key of keysOf(merged)) if (!kept.has(key) && !fields.has(key)) saved.delete(key);
  }
}

function copy(from: Fields, key: string, to: Fields): void {
  if (from.has(key)) to.set(key, from.get(key));
  else to.delete(key);
}

/** The one field with this key, if there is one. Typing after a reload is a new step, though it is in the same field as before. */
const withClosedGroups = (fields: Fields, key: string): Fields =>
  new Map(
    (fields.has(key) ? [fields.get(key)] : []).map((value) => [
      key,
      mapHistories(value, (history) =>
        history._group === undefined ? history : history._change({ group: undefined }),
      ),
    ]),
  );
