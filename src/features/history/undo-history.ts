import { equals } from '../../equality/equals';
import { List } from '../../collections/list/list';
import {
  checkFunction,
  checkIterable,
  checkOptions,
  isObject,
  wrongArgument,
  refuseNew,
} from '../../support/arguments';
import { kindOf } from '../../support/brand';
import { clamp } from '../../support/clamp';
import { HistoryHooks } from './history-hooks';
import { tagOf, unmask } from '../../support/unmasking';

/**
 * The versions of a state, with a cursor on one of them. It is a persistent value: every operation gives a
 * new history, or this one if nothing changed. Below, n is the number of versions.
 * @example
 * ```ts
 * const history = UndoHistory.of('a').record('ab').record('abc').undo();
 * [history.present, history.canRedo]; // => ['ab', true]
 * ```
 */
export class UndoHistory<T> extends HistoryHooks {
  // Invariants:
  // - past.size + future.size <= limit, so only `record` ever drops a version.
  // - A group is open only while the future is empty and the past is not.
  /** @internal */
  readonly _past: List<T>;
  /** @internal */
  readonly _present: T;
  /** @internal */
  readonly _future: List<T>;
  /** @internal */
  readonly _limit: number;
  /** @internal The group that the next `record` may join, or `undefined`. */
  readonly _group: unknown;

  private constructor(past: List<T>, present: T, future: List<T>, limit: number, group?: unknown) {
    super();
    if (typeof limit !== 'number') refuseNew('UndoHistory.of');
    this._past = past;
    this._present = present;
    this._future = future;
    this._limit = limit;
    this._group = past.isEmpty ? undefined : (group ?? undefined);
  }

  /**
   * A history whose only version is `initial`. O(1).
   * `limit` is the most undo steps kept: an integer from 0, or `Infinity`, which is the default.
   */
  static of<T>(initial: T, options?: { limit?: number | undefined }): UndoHistory<T> {
    return new UndoHistory(List.empty<T>(), initial, List.empty<T>(), readLimit('UndoHistory.of', options));
  }

  /**
   * A history of these versions, which is the inverse of `toJSON`. O(n), or O(log n) if they come in Lists.
   * If there are more steps than `limit`, the oldest are dropped, and then the furthest of the future.
   */
  static from<T>(
    versions: { readonly past: Iterable<T>; readonly present: T; readonly future: Iterable<T> },
    options?: { limit?: number | undefined },
  ): UndoHistory<T> {
    const method = 'UndoHistory.from';
    if (!isObject(versions) || !('present' in versions))
      wrongArgument(method, 'versions', '{ past, present, future }', versions);
    checkIterable(method, versions.past, 'past');
    checkIterable(method, versions.future, 'future');
    const limit = readLimit(method, options);
    const future = List.from(versions.future).slice(0, limit);
    const past = List.from(versions.past);
    return new UndoHistory(
      past.slice(Math.max(past.size + future.size - limit, 0)),
      versions.present,
      future,
      limit,
    );
  }

  /** @internal A history from its saved parts, which must keep the invariants. O(1). */
  static _restore<T>(
    past: List<T>,
    present: T,
    future: List<T>,
    limit: number,
    group: unknown,
  ): UndoHistory<T> {
    const method = 'UndoHistory';
    if (kindOf(past) !== 'List') wrongArgument(method, 'past', 'a List', past);
    if (kindOf(future) !== 'List') wrongArgument(method, 'future', 'a List', future);
    checkWhole(method, 'limit', limit, past.size + future.size);
    if (group != null && !future.isEmpty) wrongArgument(method, 'group', 'absent after an undo', group);
    return new UndoHistory(past, present, future, limit, group);
  }

  /** @internal A history with the same limit and other parts, which must keep the invariants. O(1). */
  _with(past: List<T>, present: T, future: List<T>, group: unknown): UndoHistory<T> {
    return new UndoHistory(past, present, future, this._limit, group);
  }

  /** The current version. O(1). */
  get present(): T {
    return this._present;
  }

  /** The earlier versions, oldest first: `past.last()` is the next undo. O(1). */
  get past(): List<T> {
    return this._past;
  }

  /** The undone versions, oldest first: `future.first()` is the next redo. O(1). */
  get future(): List<T> {
    return this._future;
  }

  /** The most undo steps kept; `Infinity` unless one was given. O(1). */
  get limit(): number {
    return this._limit;
  }

  /** Whether there is an earlier version. O(1). */
  get canUndo(): boolean {
    return !this._past.isEmpty;
  }

  /** Whether there is a later version. O(1). */
  get canRedo(): boolean {
    return !this._future.isEmpty;
  }

  /** The position of the present among all versions, which is `past.size`. O(1). */
  get index(): number {
    return this._past.size;
  }

  /** The number of versions: past, present and future. O(1). */
  get size(): number {
    return this._past.size + 1 + this._future.size;
  }

  /**
   * Makes `next` the present, and drops the future and any version beyond the limit. O(log n).
   * Recording the present itself changes nothing.
   *
   * Records in a row with an equal `group` are one undo step. Any other record, a move through the history
   * or `clear` closes the group. `null` and `undefined` mean no group, but `false` is one.
   */
  record(next: T, options?: { group?: unknown }): UndoHistory<T> {
    checkOptions('UndoHistory.record', options);
    if (Object.is(next, this._present)) return this;
    const group = options?.group;
    let past = this._past;
    if (this._group === undefined || !equals(this._group, group)) past = past.push(this._present);
    if (past.size > this._limit) past = past.shift();
    return new UndoHistory(past, next, List.empty<T>(), this._limit, group);
  }

  /** Records what `updater` makes of the present, as `record` does. O(log n). */
  update(updater: (present: T) => T, options?: { group?: unknown }): UndoHistory<T> {
    checkFunction('UndoHistory.update', updater);
    return this.record(updater(this._present), options);
  }

  /** Goes back by `steps` versions, or as far as there are any. O(log n). Fewer than one step is none. */
  undo(steps = 1): UndoHistory<T> {
    checkWhole('UndoHistory.undo', 'steps', steps);
    return this.jump(this.index - Math.max(steps, 0));
  }

  /** Goes forward by `steps` versions, or as far as there are any. O(log n). Fewer than one step is none. */
  redo(steps = 1): UndoHistory<T> {
    checkWhole('UndoHistory.redo', 'steps', steps);
    return this.jump(this.index + Math.max(steps, 0));
  }

  /** Makes the version at `index` the present, or the nearer end if there is none. O(log n) for any distance. */
  jump(index: number): UndoHistory<T> {
    checkWhole('UndoHistory.jump', 'index', index);
    const { _past: past, _present: present, _future: future, _limit: limit } = this;
    const target = clamp(index, 0, this.size - 1);
    const distance = target - past.size;
    if (distance === 0) return this;
    // A single step touches only the ends of the lists, which is effectively O(1).
    if (distance === -1) return new UndoHistory(past.pop(), past.last() as T, future.unshift(present), limit);
    if (distance === 1)
      return new UndoHistory(past.push(present), future.first() as T, future.shift(), limit);
    const all = past.push(present).concat(future);
    return new UndoHistory(all.slice(0, target), all.get(target) as T, all.slice(target + 1), limit);
  }

  /**
   * The same history with another limit. If it has more steps than that, the oldest are dropped, and then the furthest of
   * the future. O(log n).
   */
  withLimit(limit: number): UndoHistory<T> {
    checkWhole('UndoHistory.withLimit', 'limit', limit, 0);
    if (limit === this._limit) return this;
    const { past, present, future } = UndoHistory.from(this, { limit });
    return new UndoHistory(past, present, future, limit, this._group);
  }

  /** Forgets the past and the future; the present and the limit stay. O(1). */
  clear(): UndoHistory<T> {
    return this.size === 1 ? this : UndoHistory.of(this._present, { limit: this._limit });
  }

  /** The versions, for `JSON.stringify`. O(n). `frostwork/serialize` also keeps the limit and the sharing. */
  toJSON(): { past: T[]; present: T; future: T[] } {
    return { past: this._past.toArray(), present: this._present, future: this._future.toArray() };
  }

  /** `'UndoHistory'`. O(1). */
  get [Symbol.toStringTag](): 'UndoHistory' {
    return tagOf(this, 'UndoHistory');
  }

  /** @internal */
  set [Symbol.toStringTag](_: unknown) {
    unmask(this, true);
  }
}

function readLimit(method: string, options: { limit?: number | undefined } | undefined): number {
  checkOptions(method, options);
  const { limit = Infinity } = options ?? {};
  checkWhole(method, 'limit', limit, 0);
  return limit;
}

/** Accepts an integer or an infinity, from `min` up. */
function checkWhole(method: string, name: string, value: number, min = -Infinity): void {
  if (typeof value !== 'number') wrongArgument(method, name, 'a number', value);
  if (Math.trunc(value) !== value || value < min) {
    throw new RangeError(
      `${method}: ${name} must be an integer${min < 0 ? '' : ` from ${min}`}, got ${value}`,
    );
  }
}
