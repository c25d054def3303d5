// Note [Drafts]
// A recipe never touches its base. Each part that it reaches gets a `Tracker`, which records what happens to
// that part, and the recipe sees the Tracker's `handle`: an object that behaves like the part itself.
//
//   const card = state.todo.get(0);     Three Trackers: the state, its list, and the card. The list's Tracker holds
//                                       a version of the list with the card's Tracker in slot 0.
//   state.todo.removeAt(0);             That version is replaced by the next, through List's own method.
//   state.done.push(card);              A Tracker for `done`, which now holds the card's Tracker.
//   card.done = true;                   The card's Tracker copies the card, and writes to the copy.
//
// Containers hold Trackers, so a Tracker follows every move, and one that is in two places is still one. When the
// recipe ends, `settle` replaces each Tracker by its value, children first. Nothing else needs to be visited.
import type { AnyCollection } from '../../collections/base/protocol';
import { behindHandle, DRAFT } from '../../support/is-draft';
import type { Visit } from '../../changes/unseen';

/** The functions that are needed of Immer. Redux Toolkit passes those of its own copy. */
export interface Immer {
  readonly produce: (base: unknown, recipe: (draft: Record<PropertyKey, unknown>) => unknown) => unknown;
  readonly original: (draft: object) => unknown;
  readonly freeze: (value: unknown, deep: boolean) => unknown;
}

/**
 * Where a value comes from. What is in the `base` holds no draft. Anything `foreign` may hold some, and must be
 * searched. So may the recipe's `own` objects, which also stay one object wherever the recipe puts them.
 */
export type Source = 'base' | 'foreign' | 'own';

/** One run of a recipe. */
export interface Scope {
  readonly immer: Immer;
  /** Whether Immer's auto-freezing applies to this run. */
  readonly freezes: boolean;
  /** Whether the recipe has ended, so that its handles are revoked. */
  readonly isClosed: boolean;
  /** The Trackers of the recipe's own objects. */
  readonly owned: Map<unknown, Tracker>;
  /** A Tracker for a value that has been read, or the value if it cannot have one. */
  lend(value: unknown, source: Source): unknown;
  /** The same for a value that is being put into a collection. */
  store(value: unknown): unknown;
  /** The same for a value that is being put into plain data. */
  assign(value: unknown): unknown;
  /** What a draft now stands for. Any other value is given back. */
  snapshot(value: unknown): unknown;
}

/** One run of `settle`. */
export interface Pass {
  /** Whether the recipe's own objects are copied, because it may go on to change them. */
  readonly detaches: boolean;
  /** Whether the recipe has returned, so that a Tracker's copy can become the result. */
  readonly isLast: boolean;
  /** Notes that a collection or a history is part of a base, so that its versions need not be searched in full. */
  trust(value: unknown): void;
  /** Visits the entries of `collection` that are not known to be settled. Gives a function that records that they are. */
  search(collection: AnyCollection, visit: Visit): () => void;
}

/** The parts of a value that may need settling, and how to make the value from what they become. */
export interface Settlement {
  readonly parts: unknown[];
  finish(settled: unknown[]): unknown;
}

export abstract class Tracker<T extends object = object> {
  /** Made when the recipe first reads this part. */
  handle: object | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly base: T,
    readonly source: Source,
  ) {}

  get [DRAFT](): this {
    return this;
  }

  abstract createHandle(): object;

  abstract open(pass: Pass): Settlement;

  checkLive(): void {
    if (this.scope.isClosed) throw new TypeError('This draft has been revoked, because its recipe has ended');
  }
}

/** The Tracker behind a handle. */
export const draftOf = behindHandle as (value: unknown) => Tracker | undefined;

/** What the recipe gets for the contents of a slot. */
export function handleOf(stored: unknown): unknown {
  return stored instanceof Tracker ? (stored.handle ??= stored.createHandle()) : stored;
}

/** The same for a callback that only looks. It makes no handle, but gives one that exists, so `===` finds it. */
export function peek(stored: unknown): unknown {
  return stored instanceof Tracker ? (stored.handle ?? stored.base) : stored;
}
