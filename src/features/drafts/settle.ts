// Turns parts into values, and finds the drafts in what the recipe has put in. It goes depth first, so a result is complete
// when it is given, and can be hashed. Plain data is known by its identity before it is filled in, and so may hold itself.
import { type AnyCollection, type AnyMap, isSnapshot } from '../../collections/base/protocol';
import { freezeShallow, isDraftable, isNative } from '../../support/draftable';
import { IMMER_STATE, isDraft } from '../../support/is-draft';
import { MAX_RECURSION } from '../../support/limits';
import { isHistory } from '../history/is-history';
import { forEachChild, setChild } from './children';
import { type Fields, shallowCopy } from './fields';
import { copyNative } from './native';
import type { OwnObjects } from './own-objects';
import { Part, partOf, type Pass, type Scope, sourceOf } from './part';
import { PersistentPart } from './persistent';

/** What a pass needs of its scope, beyond what a part does. */
export interface Surroundings extends Scope {
  /** Whether the recipe is part of another. The drafts of other recipes then stay in its result, for that one to take out. */
  readonly isNested: boolean;
  /** Whether it is part of one of Immer's own. */
  readonly isInImmer: boolean;
  readonly ownObjects: OwnObjects | undefined;
  /** The `current` of the copy of Immer whose drafts this recipe may meet. */
  currentOfImmer(draft: object): unknown;
}

/** Plain data below this depth is filled in later, so that the call stack is no limit to it. */
const DEPTH = 100;

/** The result of a collection that is being settled. */
const OPEN = {};

const copyOf = (value: object): object => (isNative(value) ? copyNative(value) : shallowCopy(value));

export class Settler implements Pass {
  readonly freezes: boolean;
  /** Whether it has met a draft. */
  hasMetDraft = false;
  private results: Map<object, object> | undefined = undefined;
  /** The plain data that is being filled in, from the outside in. */
  private readonly path: object[] = [];
  private later: [holder: object, part?: Part][] | undefined = undefined;
  /** How many collections it may be in. Immer does not look into one, so none of its drafts may stay there. */
  private collections = 0;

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

  drain(): void {
    this.collections++;
    for (let next; (next = this.later?.pop());)
      if (!Object.isFrozen(next[0]) && !this.path.includes(next[0])) this.fill(...next);
    this.collections--;
  }

  resultOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if ((value as Fields)[IMMER_STATE]) {
      this.hasMetDraft = true;
      const part = partOf(value);
      if (part) return this.ofPart(part);
      if (this.isFinal && this.scope.isInImmer && !this.collections) return value;
      return this.resultOf(this.scope.currentOfImmer(value));
    }
    if (value instanceof Part) return this.ofPart(value as Part);
    if (Object.isFrozen(value)) return value;
    if (!isDraftable(value)) {
      if (this.collections > MAX_RECURSION && isSnapshot(value)) this.settleInside(value);
      const part = (isSnapshot(value) || isHistory(value)) && this.scope.lend(value, undefined, true);
      return part ? this.ofCollection(value, part as PersistentPart) : value;
    }
    // What is to be frozen needs no other mark.
    if (this.freezes) return this.path.includes(value) ? value : this.filled(value);
    return this.known(value) ?? this.filled(this.note(value, this.isFinal ? value : copyOf(value)));
  }

  /** Settles the collections that lie directly in one another from the innermost out, so that none has to recurse. */
  private settleInside(outer: AnyCollection): void {
    const nested = new Set([outer]);
    const note = (part: unknown): unknown =>
      isSnapshot(part) && !isDraft(part) && !Object.isFrozen(part) && !this.known(part) && nested.add(part);
    for (const each of nested) (each as AnyMap).forEach((value, key) => (note(value), note(key)));
    for (const each of [...nested].slice(1).reverse()) this.resultOf(each);
  }

  private ofPart(part: Part): unknown {
    const { base, scope, copy } = part;
    if (scope !== this.scope)
      return this.isFinal && this.scope.isNested && scope.isOpen ? part.draft : this.resultOf(part.current());
    if (!part.modified && !part.source) return part.isSettled(this.freezes) ? base : this.resultOf(base);
    if (part instanceof PersistentPart) return this.ofCollection(part, part as PersistentPart);
    return (
      this.known(part) ?? this.filled(this.note(part, (this.isFinal && copy) || copyOf(copy ?? base)), part)
    );
  }

  /** A collection that is met inside itself stands for its copy, which is right unless something in that changes. */
  private ofCollection(key: object, part: PersistentPart): object {
    const known = this.known(key);
    if (known) return known === OPEN ? this.note(key, part.copy) : known;
    this.note(key, OPEN);
    this.collections++;
    const result = part.settle(this);
    this.collections--;
    if (this.known(key) !== OPEN && this.known(key) !== result)
      throw new TypeError('produce: a collection or a history cannot contain itself');
    return this.note(key, result);
  }

  private known(key: object): object | undefined {
    return this.isFinal && key instanceof Part ? key.result : this.results?.get(key);
  }

  private note(key: object, result: object): object {
    if (this.isFinal && key instanceof Part) key.result = result;
    else (this.results ??= new Map()).set(key, result);
    return result;
  }

  private filled(holder: object, part?: Part): object {
    if (this.path.length < DEPTH) this.fill(holder, part);
    else (this.later ??= []).push([holder, part]);
    return holder;
  }

  /** Writes the results of its children into `holder`, which is the copy of `part` if there is one. */
  private fill(holder: object, part?: Part): void {
    this.path.push(holder);
    this.scope.ownObjects?.restorePrototype(holder);
    if (holder instanceof Set)
      rekey(holder, (element) => this.resultOf(sourceOf(element, part?.cellAt(element))));
    else this.fillChildren(holder, part);
    if (holder instanceof Map && Array.from(holder.keys()).some(isDraft))
      rekey(holder, (key) => (isDraft(key) ? this.resultOf(key) : key));
    if (this.freezes) freezeShallow(holder);
    this.path.pop();
  }

  private fillChildren(holder: object, part: Part | undefined): void {
    part?.forEachChange(this, (key, result) => setChild(holder, key, result));
    if (part && !part.isNew && (!this.freezes || Object.isFrozen(part.base))) return;
    forEachChild(holder, (child, key) => {
      if (typeof child !== 'object' || part?.cellAt(Array.isArray(holder) ? `${key as number}` : key)) return;
      const result = this.resultOf(child);
      if (result !== child) setChild(holder, key, result);
    });
  }
}

/** Replaces the keys of a Map or the elements of a Set, and keeps their order. */
function rekey(native: Map<unknown, unknown> | Set<unknown>, newKey: (key: unknown) => unknown): void {
  const entries = Array.from(native.entries(), ([key, value]) => [newKey(key), value]);
  native.clear();
  for (const [key, value] of entries) {
    if (native instanceof Map) native.set(key, value);
    else native.add(key);
  }
}
