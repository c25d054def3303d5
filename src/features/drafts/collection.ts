// What the drafts of all collections share. A slot is an index, a stored key or a set's element.
import { type AnyCollection, type AnyMap, isMap, isSet } from '../../collections/base/protocol';
import { sealed } from '../../collections/base/seal';
import { forEachUnseen } from '../../collections/base/unseen';
import { checkFunction } from '../../support/arguments';
import { outcomeOf } from './outcome';
import { type Callback, type Cell, OWN, Part, partOf, type Scope } from './part';
import { borrowed, call, each, type Members, type Pass, PersistentPart, type Settling } from './persistent';

/** More changes than this are quicker in a builder. */
const FEW = 4;

export abstract class CollectionPart<
  Base extends AnyCollection = AnyCollection,
> extends PersistentPart<Base> {
  /** Whether every object in it that needs settling has a cell. */
  isKnown: boolean;
  /** Whether all that the base holds is frozen. */
  readonly isSealed = !this.isNew && Object.isFrozen(this.base);
  /** In a recipe inside another, the part that the base is a draft of. Reads go to that until there is a write. */
  protected outer: CollectionPart<Base> | undefined = undefined;

  constructor(scope: Scope, base: Base, parent: Part | undefined, isNew: boolean) {
    super(scope, base, parent, isNew);
    if (isNew && (this.outer = partOf(base) as CollectionPart<Base>)) this.copy = this.outer.copy;
    this.isKnown = this.isSealed || !!this.outer || !(isNew || scope.freezes) || Object.isFrozen(base);
  }

  /** What the copy has in a slot, or ABSENT. */
  abstract heldAt(slot: unknown): unknown;

  /** A new draft with the same contents. */
  protected abstract fork(): Part;

  /** The keys that may turn out as other objects, each under what it was given as. */
  protected keySources?(): Iterable<[source: unknown, key: unknown]>;

  override cellFor(slot: unknown, value: unknown): Cell {
    return super.cellFor(slot, this.outer && !this.cellAt(slot) ? this.outer.read(slot, value) : value);
  }

  /** Takes the outer part's drafts in, after which that part is not needed. O(n), as Immer's copy is. */
  detach(): void {
    const { outer, copy } = this;
    if (!outer) return;
    const draftAt = (value: unknown, slot: unknown): unknown => {
      const cell = outer.cellFor(slot, value);
      if (cell === OWN) outer.scope.noteOwn(value as object);
      return cell instanceof Part ? cell.draft : value;
    };
    // The elements of a set are its slots, so they stay, and each gets a cell.
    if (isSet(copy)) copy._elements.forEach((element) => this.cellFor(element, element));
    else this.copy = (copy as AnyMap).map(draftAt) as never;
    this.outer = undefined;
  }

  /** A part with no parent, which the caller gives a cell for every object. */
  derive(copy: unknown): this {
    const part = this.scope.lend(copy as object, undefined, true) as this;
    [part.source, part.isKnown] = [this, true];
    return part;
  }

  /** The result of a callback that may not write to this collection, since that is being replaced. */
  exclusively<T>(method: string, compute: () => T): T {
    const { copy } = this;
    const result = compute();
    if (this.copy !== copy)
      throw new TypeError(`${method}: the callback must not add, remove or replace values of the same draft`);
    return result;
  }

  /** What `updater` makes of a value, by the rule for recipes. */
  updated(method: string, value: unknown, updater: unknown, ...more: unknown[]): unknown {
    checkFunction(method, updater);
    const epoch = this.scope.epoch++;
    return outcomeOf(method, (updater as Callback)(value, ...more), value, epoch);
  }

  override property(name: string | symbol): unknown {
    if (
      this.outer &&
      typeof name === 'string' &&
      !/^(get|has|at|first|last|size|isEmpty|_traits)$/.test(name)
    )
      this.detach();
    return super.property(name);
  }

  protected override field(name: string | symbol): unknown {
    if (name === '_current') return this.current();
    if (name === '_fork') return this.fork().draft;
    return name === '_elements' ? (this.current() as Base)[name as never] : super.field(name);
  }

  *settle(pass: Pass): Settling {
    this.detach();
    const { copy } = this;
    /** In threes: a slot, what the copy has there, and what stands for that. */
    const found: unknown[] = [];
    const keys = [...(this.keySources?.() ?? [])];
    this.forEachCell((cell, slot) => {
      if (!cell || (cell !== OWN && cell.isSettled(pass.freezes))) return;
      const held = this.heldAt(slot);
      if (typeof held === 'object' && held) found.push(slot, held, cell === OWN ? held : cell);
    });
    if (!this.isKnown) {
      const hasKeys = isMap(copy);
      forEachUnseen(copy, sealed, (held, slot) => {
        if (typeof held === 'object' && held && !this.cellAt(slot)) found.push(slot, held, held);
        if (hasKeys && typeof slot === 'object' && slot) keys.push([slot, slot]);
      });
    }
    const changes: [slot: unknown, value: unknown][] = [];
    for (let i = 0; i < found.length; i += 3) {
      let result = pass.begin(found[i + 2]);
      if (result instanceof Part) result = yield result as PersistentPart;
      if (result !== found[i + 1]) changes.push([found[i], result]);
    }
    const renamed = new Map(isSet(copy) ? changes.splice(0) : []);
    for (const [source, key] of keys) {
      // A key is known by its identity, so `current` must not copy one.
      let result = pass.isFinal || partOf(source) ? pass.begin(source) : key;
      if (result instanceof Part) result = yield result as PersistentPart;
      if (result !== key) renamed.set(key, result);
    }
    if (renamed.size > 0) pass.drain();
    const next =
      renamed.size > 0 ? rebuilt(copy, renamed, new Map(changes)) : withValues(copy as AnyMap, changes);
    if (!pass.freezes) return next;
    if (!this.isKnown) for (const node of forEachUnseen(next, sealed)) sealed.add(node);
    // The object alone, and never its nodes. As with plain data, that tells later recipes that all in it is frozen.
    return Object.freeze(next);
  }
}

function withValues(collection: AnyMap, changes: [unknown, unknown][]): AnyMap {
  if (changes.length > FEW + collection.size / 2 && isMap(collection)) {
    const values = new Map(changes);
    return collection.map((value, key) => values.get(key) ?? value);
  }
  const write = (target: AnyMap): AnyMap =>
    changes.reduce((next, [slot, value]) => next.set(slot, value), target);
  return changes.length > FEW ? (call(collection, 'withBuilder', write) as AnyMap) : write(collection);
}

/** It starts afresh, as a key that has changed could not be found to be removed. */
function rebuilt(
  collection: AnyCollection,
  renamed: Map<unknown, unknown>,
  values: Map<unknown, unknown>,
): AnyCollection {
  const entries = Array.from(call(collection, 'entries') as AnyMap, ([key, value]) => [
    renamed.get(key) ?? key,
    values.get(key) ?? value,
  ]);
  const keys = entries.map(([key]) => key);
  const next = (
    isSet(collection) ? call(collection.clear(), 'union', keys) : call(collection.clear(), 'merge', entries)
  ) as AnyCollection;
  if (next.size < new Set(keys).size)
    throw new TypeError(
      `produce: two keys or elements of a ${next[Symbol.toStringTag]} have become equal: remove one first`,
    );
  return next;
}

/** The members that are the same for every kind. */
export const commonMembers = (): Members<CollectionPart> => ({
  ...each<CollectionPart>('find some every forEach reduce toArray at first last', borrowed),
  toJSON: (part, _, name) => call(part.scope.snapshot(part.draft), name),
});
