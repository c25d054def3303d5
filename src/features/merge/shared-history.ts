import { type IdOptions, readIdFields } from '../../changes/ids';
import { List } from '../../collections/list/list';
import { refuseNew } from '../../support/arguments';
import { tagOf, unmask } from '../../support/unmasking';
import { type HistoryParts, readLimit, Timeline } from '../history/timeline';
import { amend } from './amend';
import { merge } from './merge';
import type { Rules } from './rules';

/**
 * A state that others change too, with undo for only your own steps. It is a persistent value, like an `UndoHistory`, and
 * gives the very same versions for as long as nothing has been absorbed. Below, n is the number of steps.
 * @example
 * ```ts
 * const history = SharedHistory.of({ title: 'Plan', owner: 'Ann' })
 *   .record({ title: 'Budget', owner: 'Ann' })
 *   .absorb({ title: 'Budget', owner: 'Bob' });
 * history.undo().present; // => { title: 'Plan', owner: 'Bob' }
 * ```
 */
export class SharedHistory<T> extends Timeline<T> {
  // A step is the two states around it, so `_past` and `_future` have two versions for each, in time order. Undo merges the
  // way from the second to the first into the present. The step that is then left to redo is the pair of what that gave and
  // what was there before, which is why an undo and a redo cancel exactly.

  /** @internal */
  readonly _idFields: readonly string[];

  private constructor(parts: HistoryParts<T>, idFields: readonly string[]) {
    if (!Array.isArray(idFields)) refuseNew('SharedHistory.of');
    super(parts);
    this._idFields = idFields;
  }

  /**
   * A history with no steps. O(1). `limit` is the most undo steps kept, and by default there is none. `idField` tells how
   * the elements of Lists and arrays are recognised, as for {@link mergeChanges}.
   */
  static of<T>(initial: T, options?: { readonly limit?: number | undefined } & IdOptions): SharedHistory<T> {
    const [method, none] = ['SharedHistory.of', List.empty<T>()];
    const limit = readLimit(method, options);
    return new SharedHistory(
      { past: none, present: initial, future: none, limit },
      readIdFields(method, options),
    );
  }

  /** @internal */
  _create(parts: HistoryParts<T>): this {
    return new SharedHistory(parts, this._idFields) as this;
  }

  /** @internal */
  get _versionsPerStep(): number {
    return 2;
  }

  /** @internal For the features that look through every version that a history holds. */
  get past(): List<T> {
    return this._past;
  }

  /** @internal */
  get future(): List<T> {
    return this._future;
  }

  /** @internal A step that goes on starts anew from the present without its edits, so it leaves out what was absorbed. */
  _pastFor(next: T, joinsGroup: boolean): List<T> {
    const past = this._past;
    if (!joinsGroup) return past.push(this._present, next);
    const start = this._replay('record', past.last(), this._present, past.at(-2));
    return past.pop().pop().push(start, next);
  }

  /** Makes `next` the present as somebody else's change, which no undo will take back. It adds no step and drops none. O(1). */
  absorb(next: T): SharedHistory<T> {
    return Object.is(next, this._present) ? this : this._change({ present: next });
  }

  /**
   * Makes `next` the present as a change of your own that is no step, such as a server's answer to your edits. Each part of
   * the change is carried back to the step that wrote that value, as if the step had made it so, and forward through the
   * steps that can be redone. Removing a row beats the edits inside it, and a step of which that leaves nothing is dropped.
   *
   * It costs a few merges for each step that it reaches. A value that no step wrote reaches them all.
   * @example
   * ```ts
   * const history = SharedHistory.of({ title: 'Plan' }).record({ title: 'Budget ' });
   * history.amend({ title: 'Budget' }).undo().present; // => { title: 'Plan' }
   * history.amend({ title: 'Plan' }).canUndo; // => false
   * ```
   */
  amend(next: T): SharedHistory<T> {
    return Object.is(next, this._present) ? this : amend(this, next, rulesFor('amend', this._idFields));
  }

  /** As for an `UndoHistory`, but what was absorbed while the group was open stays. It costs an `undo`, and O(log n). */
  override cancelGroup(): this {
    return this._group === undefined ? this : super.cancelGroup()._change({ present: this.undo().present });
  }

  /** @internal */
  _takeIn(next: T): SharedHistory<T> {
    return this.absorb(next);
  }

  /** @internal */
  _moveTo(target: number): this {
    let { _past: past, _present: present, _future: future } = this;
    while (past.size > 2 * target) {
      const undone = this._replay('undo', past.last(), present, past.at(-2));
      [past, present, future] = [past.pop().pop(), undone, future.unshift(undone, present)];
    }
    while (past.size < 2 * target) {
      const redone = this._replay('redo', future.get(0), present, future.get(1));
      [past, present, future] = [past.push(present, redone), redone, future.shift().shift()];
    }
    return this._change({ past, present, future, group: undefined });
  }

  /** The present, and the states around each step, for `JSON.stringify`. O(n). `frostwork/serialize` keeps all else too. */
  toJSON(): { present: T; index: number; steps: { before: T; after: T }[] } {
    const versions = [...this._past, ...this._future];
    const steps = Array.from({ length: this.size - 1 }, (_, i) => ({
      before: versions[2 * i],
      after: versions[2 * i + 1],
    }));
    return { present: this._present, index: this.index, steps };
  }

  /** `'SharedHistory'`. O(1). */
  get [Symbol.toStringTag](): 'SharedHistory' {
    return tagOf(this, 'SharedHistory');
  }

  /** @internal */
  set [Symbol.toStringTag](_: unknown) {
    unmask(this, true);
  }

  /** @internal `present` with the edits that lead from one state to another, less those that others have overruled. */
  _replay(method: string, from: unknown, present: T, to: unknown): T {
    return merge([from, present, to], rulesFor(method, this._idFields)) as T;
  }
}

function rulesFor(method: string, idFields: readonly string[]): Rules {
  return { method: `SharedHistory.${method}`, idFields, prefersTheirs: false, purpose: 'undo' };
}
