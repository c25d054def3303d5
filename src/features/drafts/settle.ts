// Turns parts into values, and finds the drafts in what the recipe has put in. It does not recurse. A plain value's result is
// known as soon as it is met, and is filled in later. A collection's needs those of its values first, and so waits on a stack.
import { isSnapshot } from '../../collections/base/protocol';
import { freezeShallow, isDraftable, isNative } from '../../support/draftable';
import { IMMER_STATE, isDraft } from '../../support/is-draft';
import { isHistory } from '../history/is-history';
import { forEachChild, setChild } from './children';
import { type Fields, type FieldsPart, shallowCopy } from './fields';
import { copyNative } from './native';
import { OWN, Part, partOf, type Scope } from './part';
import { type Pass, PersistentPart, type Settling } from './persistent';

/** What a pass needs of its scope, beyond what a part does. */
export interface Surroundings extends Scope {
  /** Whether a draft of this other scope may stay in the result, as that scope will take it out. */
  isInside(outer: Scope): boolean;
  /** Whether the base is one of Immer's own drafts. */
  readonly isInImmer: boolean;
  currentOfImmer(draft: object): unknown;
}

const OPEN = {};

const copyOf = (value: object): object => (isNative(value) ? copyNative(value) : shallowCopy(value));

export class Settler implements Pass {
  readonly freezes: boolean;
  /** Whether it has met a draft. */
  hasMetDraft = false;
  private results: Map<object, unknown> | undefined = undefined;
  /** In threes: an object whose children are yet to be settled, its part if it has one, and `isInCollection` for it. */
  private readonly waiting: unknown[] = [];
  /** Immer does not look into a collection, so none of its drafts may stay there. */
  private isInCollection = false;

  /** @param isFinal Whether the recipe has ended, so that copies and the recipe's own objects can be written in place. */
  constructor(
    private readonly scope: Surroundings,
    readonly isFinal: boolean,
  ) {
    this.freezes = isFinal && scope.freezes;
  }

  run(value: unknown): unknown {
    const result = this.resultOf(value);
    this.drain();
    return result;
  }

  begin(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if ((value as Fields)[IMMER_STATE]) {
      this.hasMetDraft = true;
      const part = partOf(value);
      if (part) return this.beginPart(part);
      if (this.isFinal && this.scope.isInImmer && !this.isInCollection) return value;
      return this.begin(this.scope.currentOfImmer(value));
    }
    if (value instanceof Part) return this.beginPart(value as Part);
    if (Object.isFrozen(value)) return value;
    if (!isDraftable(value))
      return isSnapshot(value) || isHistory(value)
        ? (this.known(value) ?? this.scope.lend(value, undefined, true))
        : value;
    // What is to be frozen needs no other mark.
    return this.freezes
      ? this.fillLater(value)
      : (this.known(value) ?? this.remember(value, this.isFinal ? value : copyOf(value)));
  }

  private beginPart(part: Part): unknown {
    const { base, scope } = part;
    if (scope !== this.scope)
      return this.isFinal && this.scope.isInside(scope) ? part.draft : this.begin(part.current());
    if (!part.modified && !part.source) return part.isSettled(this.freezes) ? base : this.begin(base);
    const { copy } = part as FieldsPart;
    return (
      this.known(part) ??
      (part instanceof PersistentPart
        ? part
        : this.remember(part, (this.isFinal && copy) || copyOf(copy ?? base), part))
    );
  }

  private known(key: object): unknown {
    const result = this.isFinal && key instanceof Part ? key.result : this.results?.get(key);
    if (result === OPEN) throw new TypeError('produce: a collection or a history cannot contain itself');
    return result;
  }

  private note(key: object, result: object): void {
    if (this.isFinal && key instanceof Part) key.result = result;
    else (this.results ??= new Map()).set(key, result);
  }

  private remember(key: object, result: object, part?: Part): object {
    this.note(key, result);
    return this.fillLater(result, part);
  }

  private fillLater(result: object, part?: Part): object {
    this.waiting.push(result, part, this.isInCollection);
    return result;
  }

  private resultOf(value: unknown): unknown {
    let result = this.begin(value);
    if ((result === value && !(value instanceof Part)) || !(result instanceof PersistentPart)) return result;
    const wasInCollection = this.isInCollection;
    const open: [key: object, steps: Settling][] = [];
    this.isInCollection = true;
    for (let next: PersistentPart | undefined = result as PersistentPart; next || open.length > 0;) {
      if (next) {
        const key = next.modified || next.source ? next : next.base;
        this.note(key, OPEN);
        open.push([key, next.settle(this)]);
      }
      const step = open[open.length - 1][1].next(result);
      next = step.done ? undefined : step.value;
      if (step.done) this.note(open.pop()![0], (result = step.value) as object);
    }
    this.isInCollection = wasInCollection;
    return result;
  }

  drain(): void {
    const { waiting, isInCollection } = this;
    let holder: object;
    const settle = (child: unknown, key: unknown): void => {
      if (typeof child !== 'object') return;
      const result = this.resultOf(child);
      if (result !== child) setChild(holder, key, result);
    };
    while (waiting.length > 0) {
      this.isInCollection = waiting.pop() as boolean;
      const part = waiting.pop() as Part | undefined;
      holder = waiting.pop() as object;
      if (this.freezes && Object.isFrozen(holder)) continue;
      if (holder instanceof Set) this.fillSet(holder, part);
      else if (!part || this.fillCells(holder, part)) forEachChild(holder, settle);
      if (holder instanceof Map) this.fillKeys(holder as never);
      if (this.freezes) freezeShallow(holder);
    }
    this.isInCollection = isInCollection;
  }

  /** Writes the cells into a copy. If its other children need settling too, it writes drafts for now, and says so. */
  private fillCells(copy: object, part: Part): boolean {
    const needsAll = part.isNew || (this.freezes && !Object.isFrozen(part.base));
    part.forEachCell((cell, key) => {
      const held = copy instanceof Map ? (copy.get(key) as unknown) : (copy as Fields)[key as string];
      if (!cell || (cell !== OWN && cell.isSettled(this.freezes)) || typeof held !== 'object' || !held)
        return;
      const value = cell === OWN ? held : cell;
      const result =
        needsAll && typeof key !== 'symbol' ? (cell === OWN ? held : cell.draft) : this.resultOf(value);
      if (result !== held) setChild(copy, key, result);
    });
    return needsAll;
  }

  private fillKeys(map: Map<unknown, unknown>): void {
    let hasDraft = false;
    map.forEach((_, key) => (hasDraft ||= isDraft(key)));
    if (!hasDraft) return;
    const entries = [...map];
    map.clear();
    for (const [key, value] of entries) map.set(isDraft(key) ? this.resultOf(key) : key, value);
  }

  private fillSet(set: Set<unknown>, part: Part | undefined): void {
    const elements = Array.from(set, (element) => {
      const cell = part?.cellAt(element);
      return this.resultOf(cell instanceof Part ? cell : element);
    });
    set.clear();
    for (const element of elements) set.add(element);
  }
}
