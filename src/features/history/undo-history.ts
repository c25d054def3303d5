import { List } from '../../collections/list/list';
import { checkIterable, refuseNew, wrongArgument } from '../../support/arguments';
import { isObject } from '../../support/values';
import { tagOf, unmask } from '../../support/unmasking';
import { type HistoryParts, readLimit, Timeline } from './timeline';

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
    const limit = readLimit('UndoHistory.of', options);
    return new UndoHistory({ past: none, present: initial, future: none, limit });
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

  /** @internal */
  _pastFor(_next: T, joinsGroup: boolean): List<T> {
    return joinsGroup ? this._past : this._past.push(this._present);
  }

  /** @internal O(log n) for any distance. */
  _moveTo(target: number): this {
    const { _past: past, _present: present, _future: future, _limit: limit, _labels: labels } = this;
    const moved = (past: List<T>, present: unknown, future: List<T>): this =>
      this._create({ past, present: present as T, future, limit, labels });
    const distance = target - past.size;
    // A single step touches only the ends of the lists, which is effectively O(1).
    if (distance === -1) return moved(past.pop(), past.last(), future.unshift(present));
    if (distance === 1) return moved(past.push(present), future.first(), future.shift());
    const all = past.push(present).concat(future);
    return moved(all.slice(0, target), all.get(target), all.slice(target + 1));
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
