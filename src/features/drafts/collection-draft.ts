import { checkUnlocked } from '../../collections/base/builder';
import { type AnyCollection, type AnyMap, isSequence, isSet } from '../../collections/base/protocol';
import { haveSameContents } from '../../changes/same-contents';
import { ABSENT } from '../../support/absent';
import { isObject } from '../../support/arguments';
import { Tracker, handleOf, type Pass, peek, type Source, type Settlement } from './draft';
import { rekey, type Replacements } from './rekey';
import { storedKeyOf } from './stored-key';
import { forEachUnseen, SMALL } from '../../changes/unseen';

export type Callback = (a: unknown, b: unknown) => unknown;

/** Calls one method of a collection. If that takes a callback, it must be the one passed in here. */
export type Operation = (collection: never, callback: Callback) => unknown;

/** What a callback has answered, call by call. A test's answers go into bytes, which is far quicker. */
type Answers = Record<number, unknown>;

/** A derived collection or an iteration, which reads its values from the slots of another Tracker. */
interface Borrower {
  /** Those slots are about to move: take all that is needed now. */
  detach(): void;
}

/** The Trackers that a derived collection shares its values with. */
interface Origin {
  readonly drafts: CollectionTracker[];
  /** Where the value in one of its slots came from. */
  locate: (slot: never) => [draft: CollectionTracker, slot: unknown];
  /** How many loans those Trackers had made when it last knew of them all. */
  loans: number;
  /** How many writes `locate` makes up for. */
  shifts: number;
}

/** Past this, `locate` would grow slower than taking every Tracker at once. */
const MAX_SHIFTS = 32;

/** With up to this many values lent, running a callback's answers a second time costs more than it saves. */
const FEW_LOANS = 32;

/** The tree nodes of bases. A Tracker can be only in a node that a recipe has made. */
const WITHOUT_DRAFTS = /* @__PURE__ */ new WeakSet<object>();

/**
 * The Tracker of any collection. It holds the latest version, and a write replaces that by calling the collection's
 * own method. A value that is read is lent: its Tracker takes its place, and then moves with it.
 */
export abstract class CollectionTracker extends Tracker<AnyCollection> {
  /** The latest version. It is typed as a map, whose `get` and `set` a sequence has too. */
  contents = this.base as AnyMap;
  /** The same, but with no value lent. The result is made from this, so it shares the nodes that were only read. */
  bare = this.contents;
  /** The slots that may hold a Tracker; `undefined` once a sequence has shifted some. */
  slots: unknown[] | undefined = [];
  /** Whether there may be drafts in other places than Trackers in slots: inside keys, or inside foreign values. */
  needsSearch = this.source !== 'base';
  /** For a result of `filter` or the like, until it has taken the Tracker of each value that it shares. */
  private origin: Origin | undefined = undefined;
  private borrowers: Set<Borrower> | undefined = undefined;
  /** How many values have been lent. */
  loans = 0;
  /** The slot that a test is looking at. */
  shownSlot: unknown = ABSENT;
  isDerived = false;
  isWritten = false;
  _locked = false;

  /** What is in `slot`, after lending it if it can have a Tracker. */
  lend(slot: unknown): unknown {
    const value = this.contents.get(slot);
    const lent = this.loanOf(value, slot);
    if (!Object.is(lent, value)) this.contents = this.contents.set(slot, lent);
    return lent;
  }

  read(slot: unknown): unknown {
    // A test that reads the value which it was given must get that very value, or `===` would fail.
    return slot === this.shownSlot ? peek(this.contents.get(slot)) : handleOf(this.lend(slot));
  }

  /** The latest version, with every value lent. O(n log n). */
  lendAll(): AnyMap {
    if (isSet(this.base)) return this.contents;
    // One pass over the origin is quicker than a write to it for each value, unless few are wanted.
    for (const draft of this.origin?.drafts ?? [])
      if (8 * this.contents.size > draft.contents.size) draft.lendAll();
    return (this.contents = this.contents.map((value, slot) => this.loanOf(value, slot)));
  }

  /** Notes that `stored` is in `slot`. */
  note(stored: unknown, slot: unknown): void {
    if (stored instanceof Tracker) this.slots?.push(storedKeyOf(this.contents, slot));
  }

  /** Notes that the elements of a sequence have moved, so that its Trackers will have to be searched for. */
  noteShift(): void {
    if (this.slots?.length && isSequence(this.base)) this.slots = undefined;
  }

  /** Reads the slots of the latest version, however the Tracker is written before `close`. */
  openReader(): { read(slot: unknown): unknown; close(): void } {
    let version: AnyMap | undefined;
    const borrower = { detach: () => void (version = this.lendAll()) };
    (this.borrowers ??= new Set()).add(borrower);
    return {
      read: (slot) => handleOf(version ? version.get(slot) : this.lend(slot)),
      close: () => this.borrowers?.delete(borrower),
    };
  }

  /** The latest version, with all the Trackers that its values have. */
  latest(): AnyMap {
    if (this.isBehind()) this.detach();
    return this.contents;
  }

  /** `test` as it is given the latest version's values. What is no function is left for the method to refuse. */
  looking(test: unknown): Callback {
    const start = this.latest();
    const isBare = this.slots?.length === 0;
    if (typeof test !== 'function') return test as Callback;
    return (value, slot) => {
      this.shownSlot = slot;
      // The test itself may have read, and so lent, this value in an earlier call.
      if (this.contents !== start) value = peek(this.contents.get(slot));
      return (test as Callback)(isBare ? value : peek(value), slot) ? 1 : 0;
    };
  }

  /** Runs the user's code in the middle of an operation, during which it may read this Tracker but not write it. */
  locking<T>(action: () => T): T {
    const { _locked: wasLocked, shownSlot } = this;
    this._locked = true;
    try {
      return action();
    } finally {
      this._locked = wasLocked;
      this.shownSlot = shownSlot;
    }
  }

  /** Replaces the contents, by an operation that may move any value. */
  write(operation: Operation, callback?: Callback, answers?: Answers): void {
    checkUnlocked(this);
    this.isWritten = true;
    this.release();
    [this.contents, this.bare] = this.run(operation, callback, answers);
  }

  /**
   * The same, by an operation that moves values only by adding or removing some at the index `start`, which is
   * `Infinity` if it moves none. The link to an origin can then stay. An append also overwrites nothing.
   */
  splice(operation: Operation, start: number, isAppend: boolean): void {
    checkUnlocked(this);
    const { origin } = this;
    if (!isAppend) this.releaseBorrowers();
    if (start < Infinity && origin && ++origin.shifts > MAX_SHIFTS) this.detach();
    const { size } = this.contents;
    this.isWritten = true;
    [this.contents, this.bare] = this.run(operation);
    const growth = this.contents.size - size;
    const locate = origin?.locate as (index: number) => [CollectionTracker, unknown];
    if (start < Infinity && origin)
      origin.locate = (index: number) => locate(index < start ? index : index - growth);
  }

  /** A new Tracker that began where this one did, and has come to `collection`, which may hold any draft. */
  fork(collection: unknown, source: Source = 'foreign'): this {
    const draft = new (this.constructor as new (...args: unknown[]) => this)(this.scope, this.base, source);
    draft.contents = draft.bare = collection as AnyMap;
    draft.isDerived = true;
    return draft;
  }

  /** A new Tracker whose values are some of this one's. `slotOf` tells where each of its slots is here. */
  derive(
    operation: Operation,
    slotOf: (slot: never) => unknown,
    callback?: Callback,
    answers?: Answers,
  ): CollectionTracker {
    this.latest();
    const [contents, bare] = this.run(operation, callback, answers);
    const draft = this.fork(contents, this.source);
    draft.bare = bare;
    draft.needsSearch = this.needsSearch;
    draft.slots = this.slots?.slice();
    draft.noteShift();
    draft.link([this], (slot) => [this, slotOf(slot)]);
    return draft;
  }

  /** Shares this Tracker's values with `drafts`, which now hold the same Trackers for them as it does. */
  link(drafts: CollectionTracker[], locate: Origin['locate']): void {
    this.origin = { drafts, locate, loans: loansOf(drafts), shifts: 0 };
    for (const draft of drafts) (draft.borrowers ??= new Set()).add(this);
  }

  detach(): void {
    if (!this.origin) return;
    this.lendAll();
    for (const draft of this.origin.drafts) draft.borrowers?.delete(this);
    this.origin = undefined;
  }

  open(pass: Pass): Settlement {
    const contents = this.latest();
    const { base, bare } = this;
    const slots: unknown[] = [];
    const parts: unknown[] = [];
    const add = (value: unknown, slot: unknown): void => {
      if (this.needsSearch ? isObject(value) || isObject(slot) : value instanceof Tracker) {
        slots.push(slot);
        parts.push(value, this.needsSearch ? slot : undefined);
      }
    };
    let remember: (() => void) | undefined;
    if (this.needsSearch) {
      if (this.source === 'base') pass.trust(base);
      remember = pass.search(contents, add);
    } else if (this.slots) {
      for (const slot of this.slots) add(contents.get(slot), slot);
    } else {
      if (base.size > SMALL) for (const node of forEachUnseen(base, WITHOUT_DRAFTS)) WITHOUT_DRAFTS.add(node);
      forEachUnseen(contents, WITHOUT_DRAFTS, add);
    }
    const finish = (settled: unknown[]): unknown => {
      let replacements: Replacements | undefined;
      const changed: number[] = [];
      slots.forEach((slot, i) => {
        const [value, key] = [settled[2 * i], settled[2 * i + 1]];
        if (!Object.is(key, parts[2 * i + 1])) (replacements ??= new Map()).set(slot, [key, value]);
        else if (!Object.is(value, parts[2 * i])) changed.push(i);
      });
      // Keys go first, as one that is out of order could hide the others.
      let result = (replacements ? rekey(bare, replacements) : bare) as AnyMap;
      for (const i of changed) result = result.set(slots[i], settled[2 * i]);
      if (result === contents) remember?.();
      return bare !== base && haveSameContents(base, result) ? base : result;
    };
    return { parts, finish };
  }

  /** The results of an operation on `contents` and on `bare`. The user's callback runs only once. */
  private run(operation: Operation, callback?: Callback, answers: Answers = []): [AnyMap, AnyMap] {
    const before = this.contents;
    let count = 0;
    const replay = (collection: AnyMap): AnyMap => (
      (count = 0),
      operation(collection as never, () => answers[count++]) as AnyMap
    );
    let contents = this.locking(
      () => operation(before as never, (a, b) => (answers[count++] = callback!(a, b))) as AnyMap,
    );
    // The callback may have read this Tracker, and so have lent more values.
    if (this.contents !== before) contents = replay(this.contents);
    if (contents === this.contents) return [contents, this.bare];
    return [
      contents,
      this.bare === this.contents || (callback && this.loans < FEW_LOANS) ? contents : replay(this.bare),
    ];
  }

  /** The Tracker that is to take the place of a value, which is the origin's own if there is one. */
  private loanOf(value: unknown, slot: unknown): unknown {
    if (!isObject(value) || value instanceof Tracker) return value;
    const lent = this.borrow(value, slot) ?? this.scope.lend(value, this.source);
    this.note(lent, slot);
    if (lent !== value) this.loans++;
    return lent;
  }

  private borrow(value: object, slot: unknown): unknown {
    const { origin } = this;
    if (!origin) return undefined;
    const [draft, there] = origin.locate(slot as never);
    const stored = draft.contents.get(there);
    // A value that can have no Tracker may have been put in since.
    if ((stored instanceof Tracker ? stored.base : stored) !== value) return undefined;
    origin.loans -= loansOf(origin.drafts);
    const lent = draft.lend(there);
    origin.loans += loansOf(origin.drafts);
    return lent;
  }

  /** Whether a Tracker that this one came from has lent values since, to others. */
  private isBehind(): boolean {
    const { origin } = this;
    return (
      !!origin && (origin.loans !== loansOf(origin.drafts) || origin.drafts.some((draft) => draft.isBehind()))
    );
  }

  /** Lends all the values that this Tracker shares with others, as it must before a write moves them. */
  release(): void {
    this.detach();
    this.releaseBorrowers();
  }

  private releaseBorrowers(): void {
    for (const borrower of this.borrowers ?? []) borrower.detach();
    this.borrowers = undefined;
  }
}

const loansOf = (drafts: CollectionTracker[]): number => drafts.reduce((sum, draft) => sum + draft.loans, 0);
