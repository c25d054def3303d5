// Note [Drafts]
// A recipe never touches its base. Each part that it reaches gets a `Tracker`, which records what happens to that part,
// and the recipe sees the tracker's `draft`: a proxy that behaves like the part itself.
//
//   const card = state.todo.get(0);     Three trackers: the state, its list, and the card.
//   state.todo.removeAt(0);             The list's tracker goes on to the next version, through List's own method.
//   state.done.push(card);              A tracker for `done`, which now holds the card's tracker.
//   card.done = true;                   The card's tracker copies the card, and writes to the copy.
//
// Containers hold trackers, so a tracker follows every move, and one that is in two places is still one. When the recipe
// ends, `settle` gives each tracker its `value`, children first.
import type { AnyCollection } from '../../collections/base/protocol';
import { behindDraft, DRAFT } from '../../support/is-draft';
import { Watched } from './watched';

/** The functions that are needed of Immer. Redux Toolkit passes those of its own copy. */
export interface Immer {
  readonly produce: (base: unknown, recipe: (draft: Fields) => unknown) => unknown;
  readonly original: (draft: object) => unknown;
  readonly freeze: (value: unknown, deep: boolean) => unknown;
}

export type Fields = Record<PropertyKey, unknown>;

/** Where a value comes from, which its children inherit. */
export type Source = typeof BASE | typeof OWN | typeof FOREIGN | typeof SPARED;
/** It holds no draft and never changes. Each place that it is in has a tracker of its own. */
export const BASE = 0;
/** The recipe has put it in, and may still change it directly. It is one object, with one tracker, wherever it is. */
export const OWN = 1;
/** It came in a collection that the recipe made. It may hold drafts, and each place has a tracker of its own. */
export const FOREIGN = 2;
/** The same for what Immer would not freeze: the inside of a frozen object, and a value under a symbol. */
export const SPARED = 3;

/** The value that a test is looking at, and where it is. */
export interface Look {
  readonly at: { cellAt(slot: unknown): unknown };
  slot: unknown;
  value: unknown;
}

/** One run of a recipe. */
export interface Scope {
  readonly immer: Immer;
  /** The recipe that this one runs inside. Its drafts stay drafts in this one's result, as in Immer. */
  readonly outer: Scope | undefined;
  /** Whether it may freeze things. */
  readonly freezes: boolean;
  /** Whether the recipe has ended, so that its drafts are revoked. */
  isClosed: boolean;
  /** Whether its drafts may be left in the result of a recipe inside it. */
  readonly nests: boolean;
  /** The tracker of each object that the recipe has brought in, and of each outer tracker that it has reached. */
  readonly known: Map<unknown, Tracker>;
  /** The collections and histories that the recipe has reached in its base, until an inspection takes them on trust. */
  readonly reached: unknown[];
  /** The trackers whose values the recipe has moved or replaced inside its own objects. */
  readonly strays: Tracker[];
  /** Whether the recipe has written to the draft of an object of its own. */
  hasWrittenOwn: boolean;
  /** Whether a draft has been used as a key. Settling then gives the same object again for a part that is the same. */
  hasDraftKeys: boolean;
  look: Look | undefined;
  /** A new tracker, if the value can be or hold a draft. */
  create(value: object, source: Source): Tracker | undefined;
  /** The tracker for a value in one place: a new one, unless the value is a draft or one of the recipe's own objects. */
  track(value: unknown, source: Source): Tracker | undefined;
  /** The same for a value that the recipe reads. */
  lend(value: unknown, source: Source): Tracker | undefined;
  /** The same for a value that it puts into a collection. */
  store(value: unknown): Tracker | undefined;
  /** The same for a value that it puts into plain data. */
  assign(value: unknown): Tracker | undefined;
  /** Whether a test may be shown the value itself, because no write can reach it. It may freeze the value to that end. */
  seals(value: object): boolean;
  /** Whether a test may be shown the object that a tracker was made for, which the recipe has put in and not read back. */
  showsBase(tracker: Tracker): boolean;
  /** What a draft now stands for. Any other value is given back. */
  snapshot(value: unknown, detaches?: boolean): unknown;
  draftOfCollection(tracker: Tracker<AnyCollection>): object;
  copy(value: Fields): Fields;
}

/** One run of `settle`. */
export interface Pass {
  /** Its number, which is higher than that of every earlier pass. */
  readonly time: number;
  /** Whether the recipe has returned. The result then takes nothing from earlier passes, which the recipe may have changed. */
  readonly isLast: boolean;
  /** Whether the recipe's own objects are copied, because it may go on to change them. */
  readonly detaches: boolean;
  /** Has a child settled before its holder is closed. */
  need(child: Tracker, holder: Watched): void;
  /** The same for a value that has no tracker yet. It gets one only if it holds a draft. */
  find(value: unknown, source: Source, holder: Watched): Tracker | undefined;
  /** Whether a value holds no draft. The last pass freezes it. */
  isInert(value: object, source: Source): boolean;
}

export abstract class Tracker<T extends object = object> extends Watched {
  readonly scope: Scope;
  readonly base: T;
  source: Source;
  /** Made when the recipe first reads this part. */
  draft: object | undefined = undefined;
  /** What the last pass made of it. That still holds if it is not dirty. */
  value: unknown;
  /** How far a pass has got with it. Only `settle` uses this. */
  phase = 0;

  constructor(scope: Scope, base: T, source: Source) {
    super(source !== BASE);
    this.scope = scope;
    this.value = this.base = base;
    this.source = source;
  }

  get [DRAFT](): this {
    return this;
  }

  /** Whether it can change without being told, and so is dirty again after every pass. */
  get isVolatile(): boolean {
    return this.source === OWN;
  }

  abstract createDraft(): object;

  /** Tells the pass which children it needs. */
  abstract open(pass: Pass): void;

  /** Its value, given those of its children. */
  abstract close(pass: Pass): unknown;

  /** Whether a test may be shown its base. */
  shows(): boolean {
    return this.scope.showsBase(this);
  }

  checkLive(): void {
    if (this.scope.isClosed) throw new TypeError('This draft has been revoked, because its recipe has ended');
  }

  /** Signs up the holder of a value that has just been lent. The holder is dirty unless that value is all there is to it. */
  lentTo(holder: Watched, value: unknown): void {
    if (this.base !== value) moved(this);
    if (this.isDirty || this.cleanedAt) holder.touch();
    else this.heldBy(holder);
  }
}

/** The tracker behind a draft, from any copy of the package. */
export const trackerOf = behindDraft as (value: unknown) => Tracker | undefined;

/** What the recipe gets for a value: the draft of its tracker, if it has one. */
export const draftOf = (tracker: Tracker | undefined, value?: unknown): unknown =>
  tracker ? (tracker.draft ??= tracker.createDraft()) : value;

/** A `cleanedAt` below that of any pass. */
export const MOVED = 1;

/** Notes that a tracker is in a new place, so that a pass must look at it even if it never changes. */
export function moved<T extends Tracker | undefined>(tracker: T): T {
  if (tracker) tracker.cleanedAt ||= MOVED;
  return tracker;
}
