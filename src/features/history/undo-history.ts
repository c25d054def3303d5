import { List } from '../../collections/list/list';
import { checkFunction, checkIterable, isObject, refuseNew, wrongArgument } from '../../support/arguments';
import { clamp } from '../../support/clamp';
import { tagOf, unmask } from '../../support/unmasking';
import { checkWhole, type HistoryParts, readLimit, type RecordOptions, Timeline } from './timeline';

/**
 * The versions of a state, with a cursor on one of them. It is a persistent value: every operation gives a
 * new history, or this one if nothing changed. Below, n is the number of versions.
 * @example
 * ```ts
 * const history = UndoHistory.of('a').record('ab').record('abc').undo();
 * [history.present, history.canRedo]; // => ['ab', true]
 * ```
 */
export class UndoHistory<T> extends Timeline<T> {
  private constructor(parts: HistoryParts<T>) {
    if (typeof parts?.limit !== 'number' || !parts.past) refuseNew('UndoHistory.of');
    super(parts);
  }

  /**
   * A history whose only version is `initial`. O(1).
   * `limit` is the most undo steps kept: an integer from 0, or `Infinity`, which is the default.
   */
  static of<T>(initial: T, options?: { limit?: number | undefined }): UndoHistory<T> {
    const none = List.empty<T>();
    return new UndoHistory({
      past: none,
      present: initial,
      future: none,
      limit: readLimit('UndoHistory.of', options),
    });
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
    const [past, future] = [List.from(versions.past), List.from(versions.future)];
    return new UndoHistory({ past, present: versions.present, future, limit }).withLimit(limit);
  }

  /** @internal */
  _create(parts: HistoryParts<T>): this {
    return new UndoHistory(parts) as this;
  }

  /** @internal */
  get _versionsPerStep(): number {
    return 1;
  }

  /** @internal */
  _takeIn(next: T): UndoHistory<T> {
    return this.record(next);
  }

  /** The earlier versions, oldest first: `past.last()` is the next undo. O(1). */
  get past(): List<T> {
    return this._past;
  }

  /** The undone versions, oldest first: `future.first()` is the next redo. O(1). */
  get future(): List<T> {
    return this._future;
  }

  /**
   * Makes `next` the present, and drops the future and any version beyond the limit. O(log n).
   * Recording the present itself changes nothing.
   *
   * Records in a row with an equal `group` are one undo step. Any other record, a move through the history
   * or `clear` closes the group. An array counts by its elements, and `false`, `null` and `undefined`
   * mean no group. A `label` names the step, and a group keeps its first.
   */
  record(next: T, options?: RecordOptions): UndoHistory<T> {
    return this._record('UndoHistory.record', next, options);
  }

  /** @internal */
  _pastFor(_next: T, joinsGroup: boolean): List<T> {
    return joinsGroup ? this._past : this._past.push(this._present);
  }

  /** Records what `updater` makes of the present, as `record` does. O(log n). */
  update(updater: (present: T) => T, options?: RecordOptions): UndoHistory<T> {
    checkFunction('UndoHistory.update', updater);
    return this.record(updater(this._present), options);
  }

  /**
   * Undoes the open group and leaves no step of it, as for a drag that Escape ends. The steps that could be redone before it
   * began are back, and so is one that the limit dropped for it. With no open group it changes nothing. O(log n).
   */
  cancelGroup(): UndoHistory<T> {
    return this._group === undefined ? this : this._beforeGroup().withLimit(this._limit);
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
    const { _past: past, _present: present, _future: future, _limit: limit, _labels: labels } = this;
    const moved = (past: List<T>, present: unknown, future: List<T>): UndoHistory<T> =>
      new UndoHistory({ past, present: present as T, future, limit, labels });
    const target = clamp(index, 0, this.size - 1);
    const distance = target - past.size;
    if (distance === 0) return this;
    // A single step touches only the ends of the lists, which is effectively O(1).
    if (distance === -1) return moved(past.pop(), past.last(), future.unshift(present));
    if (distance === 1) return moved(past.push(present), future.first(), future.shift());
    const all = past.push(present).concat(future);
    return moved(all.slice(0, target), all.get(target), all.slice(target + 1));
  }

  /**
   * The same history with another limit. If it has more steps than that, the oldest are dropped, and then the furthest of
   * the future. O(log n).
   */
  withLimit(limit: number): UndoHistory<T> {
    return this._withLimit('UndoHistory.withLimit', limit);
  }

  /** Forgets the past and the future; the present and the limit stay. O(1). */
  clear(): UndoHistory<T> {
    return this._clear();
  }

  /** The versions, for `JSON.stringify`. O(n). `frostwork/serialize` also keeps the limit, the labels and the sharing. */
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
