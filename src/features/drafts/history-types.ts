// The members of the draft histories. `T` is the type of a version, and `D` that of its draft.
import type { RecordOptions } from '../history/timeline';
import type { UndoHistory } from '../history/undo-history';
import type { SharedHistory } from '../merge/shared-history';

type Reads =
  | 'limit'
  | 'canUndo'
  | 'canRedo'
  | 'index'
  | 'size'
  | 'labels'
  | 'undoLabel'
  | 'redoLabel'
  | 'toJSON'
  | typeof Symbol.toStringTag;

/** What both kinds share. Each write gives the draft back, so that it may be assigned to its own place. */
interface HistoryMembers<T, D, History> {
  /** Tells the compiler which history this is a draft of. It does not exist at run time. */
  readonly '~collection'?: History;
  /** A draft of the current version. All that is written through it, up to the history's next write, is one step. O(1). */
  present: D;
  /** Makes `next` the present, as a step. O(log n). */
  record(next: T | D, options?: RecordOptions): this;
  /** Records what `recipe` makes of a draft of the present. O(log n), and what the recipe costs. */
  update(recipe: (present: D) => T | D | void, options?: RecordOptions): this;
  /** Undoes the open group, and gives back the steps that it displaced, at the history's own cost. */
  cancelGroup(): this;
  /** Goes back by `steps`, at the history's own cost. */
  undo(steps?: number): this;
  /** Goes forward by `steps`, at the history's own cost. */
  redo(steps?: number): this;
  /** Goes to the version at `index`, at the history's own cost. */
  jump(index: number): this;
  /** Sets the most undo steps kept. O(log n). */
  withLimit(limit: number): this;
  /** Forgets every step. O(1). */
  clear(): this;
}

/** The members of an `UndoHistoryDraft`. */
export interface UndoHistoryOf<T, D>
  extends HistoryMembers<T, D, UndoHistory<T>>, Pick<UndoHistory<T>, Reads | 'past' | 'future'> {}

/** The members of a `SharedHistoryDraft`. */
export interface SharedHistoryOf<T, D>
  extends HistoryMembers<T, D, SharedHistory<T>>, Pick<SharedHistory<T>, Reads> {
  /** Makes `next` the present as somebody else's change. O(1). */
  absorb(next: T | D): this;
  /** Makes `next` the present as a change of your own that is no step, at the history's own cost. */
  amend(next: T | D): this;
}
