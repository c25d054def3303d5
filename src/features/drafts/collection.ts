// What the drafts of all collections share. A slot is an index, a stored key or a set's element.
import { type AnyCollection, type AnyMap, isMap, isSet } from '../../collections/base/protocol';
import { sealed } from '../../collections/base/seal';
import { forEachUnseen } from '../../collections/base/unseen';
import { checkFunction } from '../../support/arguments';
import { isObject } from '../../support/values';
import { type Callback, type Cell, OWN, Part, partOf, type Pass } from './part';
import { borrowed, call, type Member, type Members, PersistentPart } from './persistent';

/** More changes than this are quicker in a builder. */
const FEW = 4;

const CHEAP_READS = /^(get|has|at|first|last|size|isEmpty|_traits)$/;

export type Change = [slot: unknown, value: unknown];

export abstract class CollectionPart<
  Base extends AnyCollection = AnyCollection,
> extends PersistentPart<Base> {
  /** In a recipe inside another, the part that the base is a draft of. Reads go to that until there is a write. */
  protected outer: CollectionPart<Base> | undefined = this.isNew ? (partOf(this.base) as this) : undefined;
  override copy: Base = this.outer?.copy ?? this.base;
  /** Whether all that the base holds is frozen. */
  readonly isSealed = !this.isNew && Object.isFrozen(this.base);
  /** Whether every object in it that needs settling has a cell. */
  isKnown = this.isNew ? !!this.outer || Object.isFrozen(this.base) : this.isSealed || !this.scope.freezes;
  private entries: unknown = undefined;

  /** What the recipe would read under an index or a key. */
  abstract lookUp(key: unknown): unknown;

  /** A new draft of a collection that holds drafts and own values. */
  abstract deriveFrom(values: Base): Part;

  override cellFor(slot: unknown, value: unknown): Cell {
    return super.cellFor(slot, this.outer && !this.cellAt(slot) ? this.outer.read(slot, value) : value);
  }

  /** Takes the outer part's drafts in, after which that part is not needed. O(n), as Immer's copy is. */
  detach(): void {
    const { outer, copy } = this;
    if (!outer) return;
    const draftAt = (value: unknown, slot: unknown): unknown => {
      const cell = outer.cellFor(slot, value);
      if (cell === OWN) outer.scope.own.note(value as object);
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

  /** A real collection of what the recipe would read. */
  values(): Base {
    const { copy } = this;
    if (isSet(copy)) return call(copy.clear(), 'union', this.draft) as Base;
    return (copy as AnyMap).map((held, slot) => this.read(slot, held)) as Base;
  }

  /** `callback` for a method of the copy, which gives it what the copy holds. What is no function is left to be refused. */
  onDrafts(callback: unknown): unknown {
    if (typeof callback !== 'function') return callback;
    const { copy } = this;
    const isKeyless = isSet(copy);
    return (held: unknown, slot: unknown): unknown => {
      const value = this.copy === copy ? this.read(slot, held) : this.lookUp(slot);
      return (callback as Callback)(value, isKeyless ? value : slot);
    };
  }

  /** The result of a callback that may not write to this collection, since that is being replaced. */
  exclusively<T>(method: string, compute: () => T): T {
    const { copy } = this;
    const result = compute();
    if (this.copy !== copy)
      throw new TypeError(`${method}: the callback must not add, remove or replace values of the same draft`);
    return result;
  }

  override property(name: string | symbol): unknown {
    if (this.outer && typeof name === 'string' && !CHEAP_READS.test(name)) this.detach();
    if (name !== Symbol.iterator && name !== 'entries') return super.property(name);
    // As on a Map, `entries` is the iterator, by which a dictionary is told from a list of its items.
    if (isMap(this.copy)) return (this.entries ??= super.property('entries'));
    return super.property(name === 'entries' ? name : 'values');
  }

  protected override field(name: string | symbol): unknown {
    if (name === '_current') return this.current();
    if (name === '_fork')
      return 'slice' in this.copy ? call(this.draft, 'slice') : call(this.draft, 'filter', () => true);
    return name === '_elements' ? (this.current() as Base)[name as never] : super.field(name);
  }

  settle(pass: Pass): object {
    this.detach();
    const changes: Change[] = [];
    this.forEachChange(pass, (slot, result) => changes.push([slot, result]));
    // They are listed first, so that a collection inside a collection takes little of the call stack.
    const unseen: Change[] = [];
    if (!this.isKnown)
      forEachUnseen(
        this.copy,
        sealed,
        (held, slot) => (isObject(held) || isObject(slot)) && unseen.push([slot, held]),
      );
    for (const [slot, held] of unseen) {
      const result = this.cellAt(slot) ? held : pass.resultOf(held);
      if (!Object.is(result, held)) changes.push([slot, result]);
    }
    const next = this.withChanges?.(changes, unseen, pass) ?? this.withValues(changes);
    if (!pass.freezes) return next;
    if (!this.isKnown) for (const node of forEachUnseen(next, sealed)) sealed.add(node);
    // The object alone, and never its nodes. As with plain data, that tells later recipes that all in it is frozen.
    return Object.freeze(next);
  }

  /** For a kind whose keys need settling too. `unseen` has the entries that no earlier recipe has settled. */
  protected withChanges?(changes: Change[], unseen: Change[], pass: Pass): AnyCollection;

  /** The copy with these values. */
  protected withValues(changes: Change[]): AnyMap {
    const copy = this.copy as AnyMap;
    if (changes.length > FEW + copy.size / 2 && isMap(copy)) {
      const values = new Map(changes);
      return copy.map((value, key) => values.get(key) ?? value);
    }
    const write = (target: AnyMap): AnyMap =>
      changes.reduce((next, [slot, value]) => next.set(slot, value), target);
    return changes.length > FEW ? (call(copy, 'withBuilder', write) as AnyMap) : write(copy);
  }
}

/** For a method whose first argument is called with each value. */
export const withCallback: Member<CollectionPart> = (part, [callback, ...rest], name) =>
  call(part.copy, name, part.onDrafts(callback), ...rest);

/** The members that are the same for every kind. */
export const COMMON: Members<CollectionPart> = {
  'find some every forEach reduce toArray at first last': borrowed,
  'findIndex findLastIndex partitionPoint': withCallback,
  findLast(part, [test], name) {
    checkFunction(name, test);
    let last: unknown;
    const noting = (value: unknown, key: unknown): unknown => (test as Callback)((last = value), key);
    return withCallback(part, [noting], name) === undefined ? undefined : last;
  },
  toJSON: (part, _, name) => call(part.current(), name),
  'toBuilder reduceRight': (part, args, name) => call(part.values(), name, ...args),
  'map withBuilder': (part, args, name) =>
    part.deriveFrom(call(part.values(), name, ...args) as AnyCollection).draft,
};
