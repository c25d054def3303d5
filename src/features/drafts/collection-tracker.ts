// Note [Cells]
// A draft collection is a persistent collection, its `contents`, and beside it a cell for each value. A cell is empty
// until its value is read, and from then on holds that value's tracker, which overrules what `contents` has there. Every
// operation does to the cells what it does to the contents. So a collection that `filter`, `slice` or `concat` makes has
// the very cells of its source, as an array would have the very objects, and it needs no link to that source: a draft
// that either one takes is in the other too, whatever has happened to them since. Cells are made only when they are
// needed, so taking a copy is O(1), and cutting or joining O(log n).
import { haveSameContents } from '../../changes/same-contents';
import { checkUnlocked } from '../../collections/base/builder';
import { type AnyCollection, type AnyMap, isSequence, isSet } from '../../collections/base/protocol';
import { isObject } from '../../support/arguments';
import { forEachUninspected } from './inspection';
import { rekey, type Replacements } from './rekey';
import { BASE, draftOf, FOREIGN, type Look, type Pass, type Scope, type Source, Tracker } from './tracker';
import type { Watched } from './watched';

export type Callback = (a: unknown, b: unknown) => unknown;

/** After a test has been shown this many values one by one, sealing their whole collection is the better buy. */
const FEW = 32;

/** The collection that some cells were made for, and whose values are lent from them. */
export class Lender {
  /** Unlike a tracker, it has no one value to show. */
  readonly base = undefined;
  private count = 0;
  /** Undefined until the whole collection has been tried, which is done only once. */
  private isSealed: boolean | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly collection: AnyCollection,
    readonly source: Source,
  ) {}

  /** Whether a test may be shown one of its values as it is. */
  shows(value: object): boolean {
    if (this.isSealed) return true;
    if (this.source !== BASE) return false;
    if (++this.count === FEW) this.sealAll();
    return this.scope.seals(value);
  }

  sealAll(): void {
    this.isSealed ??= this.source === BASE && this.scope.seals(this.collection);
  }
}

export abstract class CollectionTracker extends Tracker<AnyCollection> {
  /** The latest version. It is typed as a map, whose `get` and `set` a sequence has too. */
  contents = this.base as AnyMap;
  /** In a recipe inside another, the outer tracker whose cells these are. Their trackers are wrapped on the way out. */
  outer: CollectionTracker | undefined = undefined;
  /** Whether there may be drafts outside the cells: in keys, or in foreign values that have not been read. */
  needsSearch = this.source !== BASE;
  /** Whether a snapshot has searched and found none. Only the last pass, which also freezes, then searches again. */
  isSearched = false;
  isDerived = false;
  /** Whether a write has given the draft back, so that returning the draft is returning nothing. */
  isWritten = false;
  /** Whether a write has had an effect, which one that swaps the cells of identical values has too. */
  isEdited = false;
  _locked = false;
  /** `contents` has the values that the trackers had at this mark. */
  protected since = 0;
  /** Between `open` and `close`: the next mark, and the trackers that are needed for values and keys, by slot. */
  private mark = 0;
  private values: Map<unknown, Tracker> | undefined = undefined;
  private keys: Map<unknown, Tracker> | undefined = undefined;

  override get isVolatile(): boolean {
    return (this.needsSearch && !this.isSearched) || !!this.outer;
  }

  /** The tracker in the cell of an object that is at `slot`. If there is none, the lender of that object. */
  abstract cellAt(slot: unknown): Tracker | Lender | undefined;

  /** Fills that cell if it is empty and the value can have a tracker. Gives the tracker, and what holds it. */
  protected abstract fill(slot: unknown, value: object): [Tracker | undefined, Watched];

  /** Sets one value, in a cell of its own. */
  abstract put(slot: unknown, value: unknown): void;

  /** Visits at least the filled cells that have changed since a mark. Gives the next mark. */
  protected abstract forEachChanged(
    since: number,
    time: number,
    visit: (tracker: Tracker, slot: unknown, holder: Watched) => void,
  ): number;

  /** Takes the cells of another tracker of this class or, with none, starts on empty ones. */
  abstract takeCells(source?: this): void;

  createDraft(): object {
    return this.scope.draftOfCollection(this);
  }

  /** Starts out as a copy of `source`, which may belong to another scope. O(1). */
  copyFrom(source: this): this {
    this.contents = source.contents;
    this.needsSearch = source.needsSearch;
    this.isSearched = source.isSearched;
    this.since = source.since;
    this.isDirty = true;
    this.takeCells(source);
    return this;
  }

  /** A new tracker with the same values, which began where `model` did. O(1). */
  fork(model: CollectionTracker = this): this {
    const Class = this.constructor as new (...args: unknown[]) => this;
    const fork = new Class(model.scope, model.base, model.source).copyFrom(this);
    fork.outer = model.outer;
    fork.isDerived = true;
    return fork;
  }

  requireSearch(): void {
    this.needsSearch = true;
    this.isSearched = false;
  }

  /** Starts again from a collection that may hold any draft. */
  restart(contents: unknown): void {
    this.contents = contents as AnyMap;
    this.source = FOREIGN;
    this.requireSearch();
    this.outer = undefined;
    this.since = 0;
    this.takeCells();
  }

  /** The draft of the value at `slot`, or the value if it can have none. */
  lend(value: unknown, slot: unknown): unknown {
    if (!isObject(value)) return value;
    const [tracker, holder] = this.fill(slot, value);
    // The outer tracker may never change, and `open` must come by to see whether the inner one has.
    if (this.outer) holder.touch();
    return tracker ? draftOf(this.wrap(tracker, true) ?? tracker) : value;
  }

  read(slot: unknown): unknown {
    const value = this.contents.get(slot);
    const lent = this.lend(value, slot);
    // A test that reads the value which it was given must get that very value, or `===` would fail.
    const { look } = this.scope;
    const isShown =
      lent !== value && look?.value === value && look!.at.cellAt(look!.slot) === this.cellAt(slot);
    return isShown ? value : lent;
  }

  /** The latest version, with every value lent. O(n log n). */
  lendAll(): AnyMap {
    return this.contents.map((value, slot) => this.lend(value, slot));
  }

  /** What a test is given: the value itself where that is safe and quicker, and otherwise its draft. */
  show(value: unknown, slot: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    const cell = this.cellAt(slot);
    // An outer recipe's own object is no more this one's to change than its base is.
    return cell && ((this.outer && cell.base) || !cell.shows(value))
      ? this.lend(value, slot)
      : (cell?.base ?? value);
  }

  /** Runs the user's code in the middle of an operation, during which it may read this draft but not write it. */
  locking<T>(action: (look: Look) => T): T {
    const { _locked: wasLocked, scope } = this;
    const { look } = scope;
    this._locked = true;
    try {
      return action((scope.look = { at: this, slot: undefined, value: undefined }));
    } finally {
      this._locked = wasLocked;
      scope.look = look;
    }
  }

  /** Goes on to the next version. The caller sees to the cells. */
  write(contents: unknown): void {
    checkUnlocked(this);
    this.isEdited ||= contents !== this.contents;
    this.contents = contents as AnyMap;
    this.touch();
  }

  open(pass: Pass): void {
    const { contents, outer } = this;
    const values = (this.values = new Map<unknown, Tracker>());
    const since = pass.isLast || outer ? 0 : this.since;
    this.keys = undefined;
    this.mark = this.forEachChanged(since, pass.isLast || outer ? 0 : pass.time, (cell, slot, holder) => {
      // A cell is out of use once its slot has gone, or holds a primitive.
      const tracker = isObject(contents.get(slot)) && this.wrap(cell, false);
      if (!tracker) return;
      pass.need(tracker, holder);
      if (tracker.isDirty || tracker.cleanedAt) values.set(slot, tracker);
    });
    if (!this.needsSearch || outer || (this.isSearched && !pass.isLast)) return;
    this.isSearched = true;
    if (this.source === BASE) this.scope.reached.push(this.base);
    if (pass.isInert(contents, FOREIGN)) return;
    this.keys = new Map();
    forEachUninspected(contents, pass.isLast && this.scope.freezes, (value, slot) => {
      const key = isSequence(contents) ? undefined : pass.find(slot, FOREIGN, this);
      if (key) this.keys!.set(slot, key);
      this.isSearched &&= !key;
      if (isSet(contents) || !isObject(value)) return;
      const cell = this.cellAt(slot);
      if (cell instanceof Tracker) pass.need(cell, this);
      const tracker = cell instanceof Tracker ? cell : pass.find(value, FOREIGN, this);
      if (tracker) values.set(slot, tracker);
      this.isSearched &&= !tracker || tracker === cell;
    });
  }

  close(): unknown {
    const { base, outer, keys } = this;
    const values = this.values!;
    if (outer) {
      // The result is one more draft of the outer recipe, so it goes on sharing what this one has left alone.
      if (!this.isEdited && !this.isDerived && [...values.values()].every((each) => each.value === each.base))
        return base;
      const result = this.fork(outer);
      for (const [slot, { value }] of values) result.put(slot, value);
      return draftOf(result);
    }
    let result = this.contents;
    if (keys?.size) {
      // Keys go first, as one that is out of order could hide the others.
      const replacements: Replacements = new Map();
      for (const [slot, key] of keys)
        if (key.value !== slot) replacements.set(slot, [key.value, values.get(slot)?.value]);
      for (const slot of replacements.keys()) values.delete(slot);
      result = rekey(result, replacements) as AnyMap;
    }
    const target = values.size > FEW ? (result.toBuilder() as AnyMap & { freeze(): AnyMap }) : undefined;
    if (target) result = target;
    for (const [slot, { value }] of values) result = result.set(slot, value);
    if (target) result = target.freeze();
    // What a search has found has no cell, and would not be found again. And an operation that is under way has the old contents.
    if (!this.isVolatile && !this._locked) [this.contents, this.since] = [result, this.mark];
    return result !== base && haveSameContents(base, result) ? base : result;
  }

  /** This scope's tracker for one that is in a cell. */
  wrap(tracker: Tracker, creates: boolean): Tracker | undefined {
    const { scope, outer } = this;
    if (tracker.scope === scope) return tracker;
    const wrapped = outer!.wrap(tracker, creates);
    const lent = scope.known.get(wrapped) ?? (creates ? scope.lend(draftOf(wrapped), BASE) : undefined);
    if (lent) scope.known.set(wrapped, lent);
    return lent;
  }
}
