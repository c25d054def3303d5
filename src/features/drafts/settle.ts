// Turns parts into values, and finds the drafts in what the recipe has put in. It goes depth first, so a result is complete
// when it is given, and can be hashed. Plain data is known by its identity before it is filled in, and so may hold itself.
import { type AnyCollection, type AnyMap, isSnapshot } from '../../collections/base/protocol';
import { freezeShallow, IMMER_STATE, isDraft, isDraftable } from '../../support/drafts';
import { MAX_RECURSION } from '../../support/limits';
import { isHistory } from '../history/is-history';
import { type Fields, forEachChild, setChild, shallowCopy, type Visit } from './children';
import { Part, partOf, type Pass, type Scope, sourceOf } from './part';
import { PersistentPart } from './persistent';
import { restorePrototype } from './watch';

/** Plain data below this depth is filled in later, so that the call stack is no limit to it. */
const DEPTH = 100;

/** The result of a collection that is being settled. */
const OPEN = {};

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
    private readonly scope: Scope,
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
    return this.known(value) ?? this.filled(this.note(value, this.isFinal ? value : shallowCopy(value)));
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
      this.known(part) ??
      this.filled(this.note(part, this.isFinal && copy !== base ? copy : shallowCopy(copy)), part)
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
    // It may be a copy that the recipe has made of a watched object.
    if (this.scope.watched) restorePrototype(holder);
    if (holder instanceof Set) this.fillKeys(holder, part);
    else if (part) this.fillCopy(holder, part);
    else forEachChild(holder, this.fillChild);
    if (holder instanceof Map && Array.from(holder.keys()).some(isDraft)) this.fillKeys(holder);
    if (this.freezes) freezeShallow(holder);
    this.path.pop();
  }

  /** It is made once, as a recipe may bring in a great many objects. */
  private readonly fillChild: Visit = (child, key, holder) => {
    if (typeof child !== 'object') return;
    const result = this.resultOf(child);
    if (result !== child) setChild(holder, key, result);
  };

  private fillCopy(holder: object, part: Part): void {
    part.forEachChange(this, (key, result) => setChild(holder, key, result));
    if (!part.isNew && (!this.freezes || Object.isFrozen(part.base))) return;
    forEachChild(holder, (child, key) => {
      if (typeof child === 'object' && !part.cellAt(Array.isArray(holder) ? `${key as number}` : key))
        this.fillChild(child, key, holder);
    });
  }

  /** Replaces the elements of a Set, or those keys of a Map that are drafts, and keeps their order. */
  private fillKeys(native: Map<unknown, unknown> | Set<unknown>, part?: Part): void {
    const newKey = (key: unknown): unknown =>
      native instanceof Set || isDraft(key) ? this.resultOf(sourceOf(key, part?.cellAt(key))) : key;
    const entries = Array.from(native.entries(), ([key, value]) => [newKey(key), value]);
    native.clear();
    for (const [key, value] of entries) {
      if (native instanceof Map) native.set(key, value);
      else native.add(key);
    }
  }
}
