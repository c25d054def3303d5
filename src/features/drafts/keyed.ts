// The draft of a dictionary or a set. Its cells are under the keys as the collection has them, so no edit moves one.
import {
  type AnyCollection,
  type AnyIndexedMap,
  type AnyMap,
  type AnySet,
  hasPositions,
  isSet,
  isSnapshot,
} from '../../collections/base/protocol';
import { checkEntries, checkEntry, checkKeys, entriesFor } from '../../collections/keyed/fields';
import { type Comparer, hashKey, sameKey } from '../../equality/comparer';
import { isValueObject } from '../../equality/equals';
import { ABSENT, isObject } from '../../support/values';
import { checkFunction, checkIndex } from '../../support/arguments';
import { attempt } from '../../support/attempt';
import { type Change, CollectionPart, COMMON, withCallback } from './collection';
import { KeyLog } from './key-log';
import { updated } from './outcome';
import { baseOf, type Callback, type Cell, OWN, partOf, type Pass } from './part';
import { borrowed, call, type Member, type Table, tableOf, WRITTEN } from './persistent';

type Keyed = AnyMap | AnySet;

const mapOf = (keyed: Keyed): AnyMap => (keyed as AnySet)._elements ?? keyed;

export class KeyedPart extends CollectionPart<Keyed> {
  protected readonly members: Table = MEMBERS;
  readonly isSet = this.copy._traits.shape === 'set';
  /** The stored key for each object that has been given as a key. */
  private given: Map<unknown, unknown> | undefined = undefined;
  log: KeyLog | undefined = undefined;
  /** The cells that a first search has made, each after its slot. They go into `cells` only if one is asked for. */
  private unfiled: unknown[] | undefined = undefined;

  protected override wouldHave(name: string): boolean {
    // A comparer that refuses the name has no such key.
    return !!attempt(() => this.copy.has(name) || (`${+name}` === name && this.copy.has(+name)));
  }

  override cellAt(slot: unknown): Cell {
    if (this.unfiled) this.forEachCell((cell, each) => this.setCell(each, cell));
    this.unfiled = undefined;
    return super.cellAt(slot);
  }

  override forEachCell(visit: (cell: Cell, slot: unknown) => void): void {
    const { unfiled = [] } = this;
    super.forEachCell(visit);
    for (let i = 0; i < unfiled.length; i += 2) visit(unfiled[i + 1] as Cell, unfiled[i]);
  }

  /** `read` for one pass over the copy. Until a cell is asked for, it knows that each slot has none. */
  reader(): (slot: unknown, held: unknown) => unknown {
    const made = this.cells || this.unfiled || this.isNew ? [] : (this.unfiled = [] as unknown[]);
    return (slot, held) => {
      const part =
        this.unfiled === made && typeof held === 'object' && held && this.scope.lend(held, this, false);
      return part ? (made.push(slot, part), part.draft) : this.read(slot, held);
    };
  }

  override heldAt(slot: unknown, version = this.copy): unknown {
    const isSlot = version !== this.copy || (slot !== ABSENT && Object.is(this.slotOf(slot), slot));
    return isSlot ? mapOf(version).get(slot, ABSENT) : ABSENT;
  }

  /**
   * The key that the copy holds in the place of an equal one, or `key` itself if it has none. A key that was only looked up
   * is still its owner's to change, as a loop does with one Date, so it must not be remembered.
   */
  slotOf(key: unknown): unknown {
    const map = mapOf(this.copy) as AnyIndexedMap;
    const { comparer, _traits: traits } = map;
    if (!(isObject(key) || comparer || traits.sorted) || !map.has(key)) return key;
    if (hasPositions(traits)) return map.keyAt(map.indexOf(key));
    // A lookup ends by comparing with the stored key, so a stand-in for the map can overhear it.
    let stored = key;
    const listener: Comparer = {
      hash: () => hashKey(key, comparer),
      equals: (each) => sameKey((stored = each), key, comparer),
    };
    (Object.create(map, { _comparer: { value: listener } }) as AnyMap).has(key);
    return stored;
  }

  /** The key to look up. A draft stands for the entry that it is, or else for its value at the time. */
  keyOf(key: unknown): unknown {
    const part = partOf(key);
    if (!part || (this.isNew && this.heldAt(key) !== ABSENT)) return key;
    const known = this.given?.get(key) ?? (this.isSet && this.cellAt(part.base) === part && part.base);
    if (known && this.heldAt(known) !== ABSENT) return known;
    const { comparer, _traits: traits } = this.copy;
    return comparer || traits.sorted || isValueObject(part.base) ? part.current() : part.base;
  }

  lookUp(key: unknown, fallback?: unknown): unknown {
    const value = mapOf(this.copy).get((key = this.keyOf(key)), ABSENT);
    if (value === ABSENT) return fallback;
    return typeof value === 'object' ? this.read(this.slotOf(key), value) : value;
  }

  /** A write of entries, which `apply` makes in the copy with what that is to hold for them. */
  put(entries: unknown[][], apply: (held: unknown[][]) => unknown): typeof WRITTEN {
    const before = this.copy;
    const cells = entries.map(([, value]): Cell => this.cellOf(value));
    const held = entries.map(([key, value], i) => [this.keyOf(key), baseOf(value, cells[i])]);
    this.write(apply(held));
    if (this.isSet && this.copy.size <= before.size) return WRITTEN;
    entries.forEach(([key, value], i) => {
      const slot = this.slotOf(held[i][0]);
      this.noteWrite(slot, value, cells[i], true);
      if ((this.log || isObject(key)) && !before.has(slot)) this.noteKey(key, slot, ABSENT);
    });
    return WRITTEN;
  }

  /** Notes that `slot` has a new entry, or the entry of `from` unless that is ABSENT. */
  noteKey(givenKey: unknown, slot: unknown, from: unknown): void {
    if (isObject(givenKey)) (this.given ??= new Map()).set(givenKey, slot);
    this.log?.note(slot, from);
  }

  /** A new draft of `copy`. `valueAt` gives what the recipe has put in a slot. The other slots have the same parts as here. */
  deriveWith(copy: unknown, valueAt?: (slot: unknown) => unknown): KeyedPart {
    const part = this.derive(copy);
    part.given = this.given && new Map(this.given);
    mapOf(copy as Keyed).forEach((held, slot) => {
      if (!isObject(held)) return;
      const value = valueAt?.(slot);
      part.setCell(slot, value === undefined ? (this.cellFor(slot, held) ?? OWN) : this.cellOf(value));
    });
    return part;
  }

  deriveFrom(values: Keyed): KeyedPart {
    if (isSet(values)) return this.combine(values.clear(), 'union', values);
    const held = values.map((value) => baseOf(value, this.cellOf(value)));
    const part = this.deriveWith(held, (slot) => values.get(slot));
    // Its keys may be new too.
    part.isKnown = false;
    return part;
  }

  /** The algebra of sets. */
  combine(left: Keyed, method: string, other: unknown): KeyedPart {
    checkKeys(method, other, 'items');
    const given = new Map(Array.from(other as unknown[], (element) => [this.keyOf(element), element]));
    const isMine = (slot: unknown): boolean => left === this.copy && this.heldAt(slot) !== ABSENT;
    const result = call(left, method, given.keys());
    const part = this.deriveWith(result, (slot) => (isMine(slot) ? undefined : given.get(slot)));
    for (const [key, element] of given) part.noteKey(element, key, ABSENT);
    return part;
  }

  protected override withChanges(changes: Change[], unseen: Change[], pass: Pass): AnyCollection {
    if (this.isSet) return changes.length > 0 ? this.rebuilt(changes, [], pass) : this.copy;
    const renamed: Change[] = [];
    const settleKey = (key: unknown, source = key): void => {
      // A key is known by its identity, so `current` must not copy one.
      const result = pass.isFinal || partOf(source) ? pass.resultOf(source) : key;
      if (result !== key) renamed.push([key, result]);
    };
    for (const [key] of unseen) if (isObject(key)) settleKey(key);
    this.given?.forEach((key, source) => this.heldAt(key) !== ABSENT && settleKey(key, source));
    return renamed.length > 0 ? this.rebuilt(renamed, changes, pass) : this.withValues(changes);
  }

  /** It starts afresh, as a key that has changed could not be found to be removed. */
  private rebuilt(renamed: Change[], changes: Change[], pass: Pass): Keyed {
    pass.drain();
    const [newKeys, values, empty] = [new Map(renamed), new Map(changes), this.copy.clear()];
    const entries = Array.from(mapOf(this.copy), ([key, value]) => [
      newKeys.get(key) ?? key,
      values.get(key) ?? value,
    ]);
    const keys = entries.map(([key]) => key);
    const next = (this.isSet ? call(empty, 'union', keys) : call(empty, 'merge', entries)) as Keyed;
    if (next.size < new Set(keys).size)
      throw new TypeError(
        `produce: two keys or elements of a ${next[Symbol.toStringTag]} have become equal: remove one first`,
      );
    return next;
  }
}

const onCopy: Member<KeyedPart> = (part, args, name) =>
  call(part.copy, name, ...args.map((arg) => part.keyOf(arg)));

const withKeys: Member<KeyedPart> = (part, [given], name) => {
  checkKeys(name, given, part.isSet ? 'items' : 'keys');
  const keys = Array.from(given as unknown[], (key) => part.keyOf(key));
  return call(part.copy, name, keys);
};

const set = (part: KeyedPart, key: unknown, value: unknown, name = 'set', ...index: unknown[]): unknown =>
  part.put([[key, part.isSet ? key : value]], ([entry]) => call(part.copy, name, ...index, ...entry));

const MEMBERS = /* @__PURE__ */ tableOf<KeyedPart>(COMMON, {
  'findKey mapToArray toObject asReadonlyMap': borrowed,
  'has indexOf rank keyAt': onCopy,
  'isSubsetOf isSupersetOf isDisjointFrom': withKeys,
  *'keys values entries reversed'(part, _, name) {
    const isPair = name === 'entries' || (name === 'reversed' && !part.isSet);
    const [start, log] = [part.copy, (part.log ??= new KeyLog())];
    const since = log.turns.length;
    const item = (slot: unknown, held: unknown): unknown => {
      part.checkOpen();
      if (name === 'keys' && !part.isSet) return slot;
      const value = part.read(slot, held);
      return isPair ? [part.isSet ? value : slot, value] : value;
    };
    for (let [slot, held] of call(mapOf(start), name === 'reversed' ? name : 'entries') as AnyMap) {
      if (part.copy !== start) held = part.heldAt((slot = log.follow(slot, since)));
      if (held !== ABSENT) yield item(slot, held);
    }
    for (const slot of log.addedSince(since))
      if (part.heldAt(slot) !== ABSENT) yield item(slot, part.heldAt(slot));
  },
  // The same loop without a generator, which is quicker.
  _walk(part, [visit]) {
    const [start, log] = [part.copy, (part.log ??= new KeyLog())];
    const [since, read] = [log.turns.length, part.reader()];
    const step = (slot: unknown, held = part.heldAt(slot)): unknown => {
      const value = read(slot, held);
      return value !== ABSENT && (visit as Callback)(value, part.isSet ? value : slot);
    };
    const stepFrom = (held: unknown, slot: unknown): unknown =>
      part.copy === start ? step(slot, held) : step(log.follow(slot, since));
    if (call(start, '_walk', stepFrom)) return true;
    for (const slot of log.addedSince(since)) if (step(slot)) return true;
    return false;
  },
  get(part, [key, fallback]) {
    const value = part.lookUp(key, ABSENT);
    if (value !== ABSENT) return value;
    // A collection that stands in for a draft is written like one.
    return isSnapshot(fallback) ? part.scope.lend(fallback, undefined, true)!.draft : fallback;
  },
  tryGet(part, args, name) {
    const result = onCopy(part, args, name) as { found: boolean };
    return result.found ? { ...result, value: part.lookUp(args[0]) } : result;
  },
  'entryAt getAt floor ceiling lower higher'(part, [key], name) {
    const entry = call(mapOf(part.copy), name === 'getAt' ? 'entryAt' : name, part.keyOf(key)) as Change;
    const value = entry && part.read(...entry);
    return entry && !part.isSet && name !== 'getAt' ? [entry[0], value] : value;
  },

  'set add toggle': (part, [key, value], name) => set(part, key, value, name),
  insert: (part, [index, key, value], name) => set(part, key, value, name, index),
  setAt(part, [index, value], name) {
    checkIndex(name, index as number, part.copy.size);
    return set(part, call(part.copy, 'keyAt', index), value);
  },
  'update modify'(part, [key, updater], name) {
    checkFunction(name, updater);
    if (name === 'modify' && !part.copy.has(part.keyOf(key))) return WRITTEN;
    return set(part, key, updated(name, part.lookUp(key), updater, key));
  },
  rename(part, [oldKey, newKey], name) {
    const [value, from, key] = [part.lookUp(oldKey), part.slotOf(part.keyOf(oldKey)), part.keyOf(newKey)];
    part.write(call(part.copy, name, from, key));
    part.noteKey(newKey, part.slotOf(key), from);
    return set(part, key, value);
  },
  merge(part, [source, resolve], name) {
    if (resolve !== undefined) checkFunction(name, resolve, 'resolve');
    const given = entriesFor(name, part.copy as never, source);
    checkEntries(name, given);
    const entries = [...(given as Iterable<unknown[]>)];
    for (const entry of entries) checkEntry(name, entry);
    if (!resolve) return part.put(entries, (held) => call(part.copy, name, held));
    for (const [key, value] of entries) {
      const mine = part.lookUp(key, ABSENT);
      set(part, key, mine === ABSENT ? value : updated(name, mine, resolve, value, key));
    }
    return WRITTEN;
  },
  'clear remove removeAt move reverse': (part, args, name) => part.write(onCopy(part, args, name)),
  removeKeys: (part, args, name) => part.write(withKeys(part, args, name)),
  'removeAll sortBy': (part, args, name) =>
    part.write(part.exclusively(name, () => withCallback(part, args, name))),
  sort(part, [compare], name) {
    const shown = (item: Change): unknown =>
      part.isSet ? part.read(item, item) : [item[0], part.read(...item)];
    const onDrafts = (a: Change, b: Change): unknown => (compare as Callback)(shown(a), shown(b));
    const order = typeof compare === 'function' ? onDrafts : compare;
    return part.write(part.exclusively(name, () => call(part.copy, name, order)));
  },

  filter: (part, args, name) => part.deriveWith(withCallback(part, args, name)).draft,
  'slice range': (part, args, name) => part.deriveWith(onCopy(part, args, name)).draft,
  'union intersection difference symmetricDifference': (part, [other], name) =>
    part.combine(part.copy, name, other).draft,
});
