// Note [Notes]
// A closing page gets no lock and no answer to a read, and its writes to IndexedDB may be dropped. So it leaves its unsaved
// edits in a note in `localStorage`, under a key of its own. Whoever reads the log next adds them, saves, and removes the
// note. Each edit has a time, and the log has the time up to which it includes each tab's, so none is added twice.
import { childOf, withChildren } from '../../changes/children';
import type { IdFields } from '../../changes/ids';
import { share } from '../../features/combine/share';
import type { AnyHistory } from '../../features/history/is-history';
import { mapHistories, presentsOf } from '../../features/history/map-histories';
import { merge } from '../../features/merge/merge';
import type { Resolve } from '../../features/merge/rules';
import { parse } from '../../features/serialize/records/parse';
import { stringify } from '../../features/serialize/records/stringify';
import type { SerializeOptions } from '../../features/serialize/values/options';
import { ABSENT } from '../../support/absent';
import { type Contents, type Histories, historiesIn, stateFor } from './contents';
import { excerpt } from './excerpt';
import { type NotePlace, randomWord } from './log';
import { listen, reportUncaught } from './page';

export interface Edit {
  readonly time: number;
  /** Excerpts of the state, with each history's present in its place. */
  readonly versions: [before: unknown, after: unknown];
  /** For each history, how far its index has moved, whether it has gained a step, and that step's label. */
  readonly moves: Record<string, [by: number, isStep: boolean, label: string | undefined]>;
}

interface Note {
  readonly tab: string;
  /** Those of the log that it is meant for. */
  readonly origin: string;
  readonly version: number;
  /** A page that is only hidden will most likely save for itself. */
  readonly isLeaving: boolean;
  readonly edits: Edit[];
}

/** @param steps The tab's own histories as they were at `before`. */
export function editOf(
  time: number,
  before: unknown,
  after: unknown,
  steps: Histories,
  fields: IdFields,
): Edit {
  const moves: Edit['moves'] = {};
  for (const [path, { index, past, undoLabel }] of Object.entries(historiesIn(after))) {
    const old = steps[path] as AnyHistory | undefined;
    moves[path] = [index - (old?.index ?? index), !Object.is(past.last(), old?.past.last()), undoLabel];
  }
  return { time, versions: excerpt(presentsOf(before), presentsOf(after), fields), moves };
}

/** Between tabs an edit outlives a removal, and otherwise the later save wins. */
export const laterWins =
  (later: 'ours' | 'theirs'): Resolve =>
  ([, ours, theirs]) =>
    ours === ABSENT ? 'theirs' : theirs === ABSENT ? 'ours' : later;

export class Notes {
  readonly close: () => void;
  /** The text under each key, or `undefined` once another page has changed any. */
  private texts: Map<string, string> | undefined = undefined;
  /** Those that have been added to the contents, or are of no use. */
  private readonly spent = new Set<string>();
  private ownKey: string | undefined = undefined;

  constructor(
    private readonly place: NotePlace,
    private readonly tab: string,
    private readonly options: SerializeOptions,
    private readonly idFields: IdFields,
    onNote: () => void,
  ) {
    this.close = listen<StorageEvent>(globalThis, 'storage', ({ key, newValue }) => {
      if (!key?.startsWith(place.prefix)) return;
      this.texts = undefined;
      if (newValue !== null) onNote();
    });
  }

  /**
   * Replaces this tab's note, or removes it if there are no edits. Each note has a new key. Another tab may not have heard of it
   * yet, and would remove it in the place of the one before.
   */
  leave(note: Omit<Note, 'tab'>): void {
    const { storage, prefix } = this.place;
    const key = note.edits.length > 0 ? `${prefix}${this.tab}.${randomWord()}` : undefined;
    if (key) storage?.setItem(key, stringify({ ...note, tab: this.tab }, this.options));
    if (this.ownKey) storage?.removeItem(this.ownKey);
    this.ownKey = key;
  }

  /** The contents with every edit that they lack. A tab that is loading takes the notes of hidden tabs too, which may be gone. */
  addTo(contents: Contents, origin: string, version: number, isLoading: boolean): Contents {
    for (const [key, text] of (this.texts ??= new Map(notesIn(this.place)))) {
      const isNew = !this.spent.has(key);
      try {
        const note = parse<Note>(text, this.options);
        if (note.version > version || (isNew && !isLoading && (!note.isLeaving || note.tab === this.tab)))
          continue;
        // Any other is from before a `clear`, or from a tab that an upgrade has stopped and that has said so.
        if (note.origin === origin && note.version === version)
          for (const edit of note.edits) contents = withEdit(contents, note.tab, edit, this.idFields);
      } catch (error) {
        if (isNew)
          reportUncaught(new Error(`autosave: the unsaved edits in ${key} are damaged`, { cause: error }));
      }
      this.spent.add(key);
    }
    return contents;
  }

  /** Once the log has all that `addTo` gave. */
  removeSpent(): void {
    for (const key of this.spent) {
      this.place.storage!.removeItem(key);
      this.texts = undefined;
    }
    this.spent.clear();
  }
}

export const notesIn = ({ storage, prefix }: NotePlace): [key: string, text: string][] =>
  Array.from({ length: storage?.length ?? 0 }, (_, i) => storage!.key(i))
    .filter((key): key is string => !!key?.startsWith(prefix))
    .map((key) => [key, storage!.getItem(key) ?? '']);

export function removeNotes(place: NotePlace): void {
  for (const [key] of notesIn(place)) place.storage!.removeItem(key);
}

function withEdit(
  contents: Contents,
  tab: string,
  { time, versions, moves }: Edit,
  idFields: IdFields,
): Contents {
  if (time <= contents.tabs[tab]?.time) return contents;
  const own = stateFor(contents, tab);
  const rules = { method: 'autosave', idFields, prefersTheirs: true, purpose: 'merge' } as const;
  let state = merge([versions[0], presentsOf(own), versions[1]], rules, laterWins('theirs'));
  mapHistories(own, (history, path) => {
    state = updated(state, path, (next) => {
      const [by = 0, isStep, label] = moves[JSON.stringify(path)] ?? [];
      const moved = history.jump(history.index + by);
      if (by !== 0 && share(moved.present, next) === moved.present) return moved;
      return isStep ? history.record(next, { label }) : history._change({ present: next });
    });
    return history;
  });
  return { state, tabs: { ...contents.tabs, [tab]: { time, steps: historiesIn(state) } } };
}

function updated(value: unknown, path: readonly unknown[], updater: (value: unknown) => unknown): unknown {
  if (path.length === 0) return updater(value);
  const child = childOf(value, path[0]);
  return child === ABSENT
    ? value
    : withChildren(value as object, [[path[0], updated(child, path.slice(1), updater)]]);
}
