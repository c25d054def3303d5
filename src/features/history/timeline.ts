// What the two kinds of history share. The invariants:
//
// 1. `_past` and `_future` hold the same number of versions for each step, in time order.
// 2. There are at most `_limit` steps, so only a new step or a new limit ever drops one.
// 3. A group is open only while the future is empty and the past is not.
// 4. `_labels` has a label or `undefined` for each step. Until there is a label it is absent, and costs nothing.
// 5. `_displaced` is there only while a group is open. It is never saved, and does not count towards the limit.
import { List } from '../../collections/list/list';
import { equals } from '../../equality/equals';
import { checkFunction, checkOptions, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/values';
import { clamp } from '../../support/clamp';
import { HistoryHooks } from './history-hooks';

/** The options for recording a step. */
export interface RecordOptions {
  /** Records in a row with an equal group are one step. An array counts by its elements. `false`, `null` and `undefined` mean no group. */
  readonly group?: unknown;
  /** What to call the step, as in "Undo rename". A group keeps its first label. */
  readonly label?: string | undefined;
}

/** @internal The steps that an open group has pushed out, which `cancelGroup` gives back. */
export interface Displaced<T> {
  /** The oldest step, if the limit dropped it. */
  readonly past: List<T>;
  readonly future: List<T>;
  /** One for each step of both, if the history had labels. */
  readonly labels: List<string | undefined> | undefined;
}

/** @internal */
export interface HistoryParts<T> {
  readonly past: List<T>;
  readonly present: T;
  readonly future: List<T>;
  readonly limit: number;
  readonly group?: unknown;
  readonly labels?: List<string | undefined> | undefined;
  readonly displaced?: Displaced<T> | undefined;
}

/** The members that both kinds of history have. Below, n is their number. */
export abstract class Timeline<T> extends HistoryHooks {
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
  /** @internal */
  readonly _labels: List<string | undefined> | undefined;
  /** @internal */
  readonly _displaced: Displaced<T> | undefined;

  /** @internal */
  protected constructor({ past, present, future, limit, group, labels, displaced }: HistoryParts<T>) {
    super();
    this._past = past;
    this._present = present;
    this._future = future;
    this._limit = limit;
    this._group = past.isEmpty ? undefined : (group ?? undefined);
    this._labels = labels?.isEmpty ? undefined : labels;
    this._displaced = this._group === undefined ? undefined : displaced;
  }

  /** @internal A history of this kind, from parts that keep the invariants. */
  abstract _create(parts: HistoryParts<T>): this;

  /** @internal */
  abstract readonly _versionsPerStep: number;

  /** @internal The past with a new step, or with the last one made longer. */
  abstract _pastFor(next: T, joinsGroup: boolean): List<T>;

  /** @internal Moves to another version, which exists. */
  abstract _moveTo(index: number): this;

  /** @internal Makes a merged state the present, in the way of this kind. */
  abstract _takeIn(next: T): Timeline<T>;

  /** The current version. O(1). */
  get present(): T {
    return this._present;
  }

  /** The most undo steps kept; `Infinity` unless one was given. O(1). */
  get limit(): number {
    return this._limit;
  }

  /** Whether there is a step to undo. O(1). */
  get canUndo(): boolean {
    return !this._past.isEmpty;
  }

  /** Whether there is a step to redo. O(1). */
  get canRedo(): boolean {
    return !this._future.isEmpty;
  }

  /** The position of the present among all versions, which is the number of steps to undo. O(1). */
  get index(): number {
    return this._past.size / this._versionsPerStep;
  }

  /** The number of versions to move between, which is one more than the number of steps. O(1). */
  get size(): number {
    return this.index + 1 + this._future.size / this._versionsPerStep;
  }

  /** The label of each step, oldest first, or `undefined` for one that has none. O(log n). */
  get labels(): List<string | undefined> {
    return this._labels ?? List.repeat(undefined, this.size - 1);
  }

  /** The label of the step that `undo` would take back. O(log n). */
  get undoLabel(): string | undefined {
    return this._labels?.get(this.index - 1);
  }

  /** The label of the step that `redo` would put back. O(log n). */
  get redoLabel(): string | undefined {
    return this._labels?.get(this.index);
  }

  /** @internal */
  _parts(): HistoryParts<T> {
    const { _past: past, _present: present, _future: future, _limit: limit } = this;
    return {
      past,
      present,
      future,
      limit,
      group: this._group,
      labels: this._labels,
      displaced: this._displaced,
    };
  }

  /** @internal This history with some other parts, which must keep the invariants. O(1). */
  _change(changes: Partial<HistoryParts<T>>): this {
    return this._create({ ...this._parts(), ...changes });
  }

  /** @internal This history with `mapper` applied to every version: its own in time order, and then the displaced. */
  _map(mapper: (version: T) => T): this {
    const { _displaced: old } = this;
    const [past, present, future] = [this._past.map(mapper), mapper(this._present), this._future.map(mapper)];
    const displaced = old && { ...old, past: old.past.map(mapper), future: old.future.map(mapper) };
    const isSame =
      past === this._past &&
      Object.is(present, this._present) &&
      future === this._future &&
      displaced?.past === old?.past &&
      displaced?.future === old?.future;
    return isSame ? this : this._change({ past, present, future, displaced });
  }

  /**
   * Makes `next` the present as a step, and drops the future and any step beyond the limit. Recording the present itself
   * changes nothing. O(log n), plus one merge where a group of a `SharedHistory` goes on after something was absorbed.
   *
   * Records in a row with an equal `group` are one undo step. Any other record, a move through the history
   * or `clear` closes the group. An array counts by its elements, and `false`, `null` and `undefined`
   * mean no group. A `label` names the step, and a group keeps its first.
   */
  record(next: T, options?: RecordOptions): this {
    const method = `${kindOf(this)}.record`;
    checkOptions(method, options);
    const { group: given, label } = options ?? {};
    const group = groupFor(given);
    if (label !== undefined && typeof label !== 'string') wrongArgument(method, 'label', 'a string', label);
    if (Object.is(next, this._present)) return this;
    if (this._group === undefined || !equals(this._group, group)) return this._addStep(next, group, label);
    const labels =
      label === undefined ? this._labels : this.labels.set(this.index - 1, this.undoLabel ?? label);
    const { _future: future, _limit: limit, _displaced: displaced } = this;
    return this._create({
      past: this._pastFor(next, true),
      present: next,
      future,
      limit,
      group,
      labels,
      displaced,
    });
  }

  /** Records what `updater` makes of the present, at the cost of `record`. */
  update(updater: (present: T) => T, options?: RecordOptions): this {
    checkFunction(`${kindOf(this)}.update`, updater);
    return this.record(updater(this._present), options);
  }

  /**
   * Goes back by `steps`, or as far as there are any. Fewer than one step is none. An `UndoHistory` gives the earlier version,
   * in O(log n). A `SharedHistory` takes back only the steps' own edits: where somebody has since changed or removed the same
   * thing, their change stands. Each of its steps costs a {@link mergeChanges}, or O(1) if nothing has been absorbed since.
   */
  undo(steps = 1): this {
    checkWhole(`${kindOf(this)}.undo`, 'steps', steps);
    return this.jump(this.index - Math.max(steps, 0));
  }

  /** Puts back what the last `steps` undos took back, by the rules and at the cost of `undo`. */
  redo(steps = 1): this {
    checkWhole(`${kindOf(this)}.redo`, 'steps', steps);
    return this.jump(this.index + Math.max(steps, 0));
  }

  /** Undoes or redoes until `index` steps are done, or as far as there are any, at the cost of `undo`. */
  jump(index: number): this {
    checkWhole(`${kindOf(this)}.jump`, 'index', index);
    const target = clamp(index, 0, this.size - 1);
    return target === this.index ? this : this._moveTo(target);
  }

  /**
   * Undoes the open group and leaves no step of it, as for a drag that Escape ends. The steps that could be redone before it
   * began are back, and so is one that the limit dropped for it. With no open group it changes nothing. O(log n).
   */
  cancelGroup(): this {
    return this._group === undefined ? this : this._beforeGroup().withLimit(this._limit);
  }

  /** Forgets every step; the present and the options stay. O(1). */
  clear(): this {
    return this.size === 1
      ? this
      : this._change({ past: List.empty(), future: List.empty(), labels: undefined });
  }

  /** @internal A new step to `next`, in the place of the future. */
  _addStep(next: T, group: unknown, label: string | undefined): this {
    const { index, _limit: limit, _versionsPerStep: each } = this;
    const dropped = index < limit ? 0 : 1;
    let past = this._pastFor(next, false);
    let labels = (label === undefined ? this._labels : this.labels)?.slice(0, index).push(label);
    if (dropped) {
      for (let i = 0; i < each; i++) past = past.shift();
      labels = labels?.shift();
    }
    const displaced =
      group !== undefined && (dropped || this.canRedo)
        ? {
            past: this._past.slice(0, each * dropped),
            future: this._future,
            labels: this._labels?.slice(0, dropped).concat(this._labels.slice(index)),
          }
        : undefined;
    return this._create({ past, present: next, future: List.empty(), limit, group, labels, displaced });
  }

  /**
   * @internal The history at the start of the open group, with the steps that the group displaced. Those may be more than a
   * limit allows that has been lowered since.
   */
  _beforeGroup(): this {
    const { _past: past, _displaced: displaced, _versionsPerStep: each } = this;
    const [earlier, present] = [past.slice(0, -each), past.at(-each) as T];
    if (!displaced)
      return this._change({ past: earlier, present, group: undefined, labels: this._labels?.pop() });
    return this._change({
      past: displaced.past.concat(earlier),
      present,
      future: displaced.future,
      group: undefined,
      labels: displaced.labels?.insertRange(displaced.past.size / each, this.labels.pop()),
    });
  }

  /**
   * The same history with another limit. If it has more steps than that, the oldest are dropped, and then the furthest of
   * the future. O(log n).
   */
  withLimit(limit: number): this {
    checkWhole(`${kindOf(this)}.withLimit`, 'limit', limit, 0);
    if (limit === this._limit && this.size - 1 <= limit) return this;
    const { index, size, _versionsPerStep: each } = this;
    const end = Math.min(size - 1, index + limit);
    const start = Math.max(end - limit, 0);
    const [past, future] = [this._past.slice(each * start), this._future.slice(0, each * (end - index))];
    // What the former limit has dropped is gone for good, as the steps after it may be too.
    const old = this._displaced;
    const displaced = old && {
      ...old,
      past: List.empty<T>(),
      labels: old.labels?.slice(old.past.size / each),
    };
    return this._change({ past, future, limit, labels: this._labels?.slice(start, end), displaced });
  }
}

/** `isDrag && 'drag'` gives `false` for every other edit, and `[type, id]` is made anew for each. */
const groupFor = (given: unknown): unknown =>
  Array.isArray(given) ? List.from(given) : given === false ? undefined : (given ?? undefined);

/** @internal */
export function readLimit(method: string, options: { limit?: number | undefined } | undefined): number {
  checkOptions(method, options);
  const { limit = Infinity } = options ?? {};
  checkWhole(method, 'limit', limit, 0);
  return limit;
}

/** @internal Accepts an integer or an infinity, from `min` up. */
export function checkWhole(method: string, name: string, value: number, min = -Infinity): void {
  if (typeof value !== 'number') wrongArgument(method, name, 'a number', value);
  if (Math.trunc(value) !== value || value < min) {
    throw new RangeError(
      `${method}: ${name} must be an integer${min < 0 ? '' : ` from ${min}`}, got ${value}`,
    );
  }
}
