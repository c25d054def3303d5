// Note [Notes]
// A closing page gets no lock and no answer to a read, and its writes to IndexedDB may be dropped. So it leaves its unsaved
// edits in a note in `localStorage`, under a key of its own. Whoever reads the log next adds them, saves, and removes the
// note. Each edit has a time, and the log has the time up to which it includes each tab's, so none is added twice.
import type { IdFields } from '../../changes/ids';
import { areSameValues } from '../../changes/likeness';
import type { AnyHistory } from '../../features/history/is-history';
import { mapHistories, presentsOf } from '../../features/history/map-histories';
import { KeyTwins } from '../../features/serialize/records/key-twins';
import { readerFor } from '../../features/serialize/records/reader';
import { write } from '../../features/serialize/records/stringify';
import type { Names } from '../../features/serialize/values/options';
import { isPlainData } from '../../support/values';
import { type Contents, type Histories, historiesIn, stateFor } from './contents';
import type { Excerpt } from './excerpt';
import type { Fields } from './fields';
import { withAlikeAsOne } from './instances';
import { type Log, randomWord } from './log';
import { reportUncaught } from './platform';
import { type Merge, mergeTabs, replay, updated } from './replay';

/** An excerpt of the state, with each history's present in its place. */
export interface Edit extends Excerpt {
  readonly time: number;
  /** For each history, how far its index has moved, whether it has gained a step, and that step's label. */
  readonly moves: Record<string, [by: number, isStep: boolean, label: string | undefined]>;
}

export interface Note {
  readonly tab: string;
  /** Those of the log that it is meant for. A tab that was still loading knew of none. */
  readonly origin: string | undefined;
  readonly version: number;
  /** A page that is only hidden will most likely save for itself. */
  readonly isLeaving: boolean;
  readonly edits: Edit[];
}

/** @param steps The tab's own histories as they were before. */
export function movesOf(after: unknown, steps: Histories): Edit['moves'] {
  const moves: Edit['moves'] = {};
  for (const [path, { index, past, undoLabel }] of Object.entries(historiesIn(after))) {
    const old = steps[path] as AnyHistory | undefined;
    moves[path] = [index - (old?.index ?? index), !Object.is(past.last(), old?.past.last()), undoLabel];
  }
  return moves;
}

export class Notes {
  /** Other pages' notes that have been added to the contents, or are of no use. */
  private readonly spent = new Set<string>();
  private ownKey: string | undefined = undefined;

  constructor(
    private readonly log: Log,
    readonly names: Names,
    readonly idFields: IdFields,
  ) {}

  /**
   * Replaces this tab's note, or removes it if there are no edits. Each note has a new key. Another tab may not have heard of it
   * yet, and would remove it in the place of the one before.
   */
  leave(note?: Note): void {
    const storage = this.log.noteStorage;
    const key = note?.edits.length ? `${this.log.prefix}note.${note.tab}.${randomWord()}` : undefined;
    if (key) storage?.setItem(key, write(note, this.names, undefined, 'autosave'));
    if (this.ownKey) storage?.removeItem(this.ownKey);
    this.ownKey = key;
  }

  /** The contents with every edit that they lack. A tab that is loading takes the notes of hidden tabs too, which may be gone. */
  addTo(contents: Contents, origin: string, version: number, isLoading: boolean): Contents {
    for (const [key, note] of this.find(contents)) {
      if (note.version > version || !(isLoading || note.isLeaving || this.spent.has(key))) continue;
      // Any other is from before a `clear`, or from a tab that an upgrade has stopped and that has said so.
      const isMeant = (note.origin ?? origin) === origin && note.version === version;
      this.guard(key, () => {
        for (const edit of isMeant ? note.edits : []) contents = withEdit(contents, note, edit, this);
      });
      this.spent.add(key);
    }
    return contents;
  }

  /** Once the log has all that `addTo` gave. */
  removeSpent(): void {
    for (const key of this.spent) this.log.noteStorage!.removeItem(key);
    this.spent.clear();
  }

  /** Other pages' notes, the earliest first. */
  private find({ state }: Contents): [key: string, note: Note, time: number][] {
    const found: [string, Note, number][] = [];
    for (const [key, text] of this.log.notes()) {
      if (key === this.ownKey) continue;
      this.guard(key, () => {
        const { records, value } = JSON.parse(text) as { records: unknown[]; value: unknown };
        const reader = readerFor(text, this.names);
        reader.keyTwins = new KeyTwins(presentsOf(state), this.names);
        const note = reader.load('autosave', key, records, value) as Note;
        found.push([key, note, note.edits[0].time]);
      });
    }
    return found.sort((a, b) => a[2] - b[2]);
  }

  /** A damaged note is reported once, and keeps nothing else from opening. */
  private guard(key: string, action: () => void): void {
    try {
      action();
    } catch (cause) {
      if (!this.spent.has(key))
        reportUncaught(new Error(`autosave: the unsaved edits in ${key} are damaged`, { cause }));
      this.spent.add(key);
    }
  }
}

function withEdit(
  contents: Contents,
  { tab, origin }: Note,
  edit: Edit,
  { names, idFields }: Notes,
): Contents {
  const { time, moves } = edit;
  if (time <= contents.tabs[tab]?.time) return contents;
  const own = stateFor(contents, tab);
  const merge: Merge = (sides, partial) =>
    mergeTabs(sides, idFields, origin === undefined ? 'stored' : 'theirs', partial);
  let state = withAlikeAsOne(names, edit, presentsOf(own), (edit, presents) => {
    // The fields of a state are no row, even if one of them is called `id`. So they are merged as a Map.
    if (![presents, ...edit.versions].every(isPlainData)) return replay(edit, presents, idFields, merge);
    const [fields, ...versions] = [presents, ...edit.versions].map(
      (root) => new Map(Object.entries(root as object)),
    );
    return Object.fromEntries(replay({ ...edit, versions }, fields, idFields, merge) as Fields);
  });
  mapHistories(own, (history, path) => {
    state = updated(state, path, idFields, (next) => {
      const [by = 0, isStep, label] = moves[JSON.stringify(path)] ?? [];
      const moved = history.jump(history.index + by);
      if (by !== 0 && areSameValues(moved.present, next)) return moved;
      return isStep ? history.record(next, { label }) : history._change({ present: next });
    });
    return history;
  });
  return { state, tabs: { ...contents.tabs, [tab]: { time, steps: historiesIn(state) } } };
}
