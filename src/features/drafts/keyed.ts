// The draft of a dictionary or a set. Its cells are under the keys as the collection has them, so no edit moves one.
import { type AnyMap, type AnySet, isSet, isSnapshot } from '../../collections/base/protocol';
import { checkEntries, checkEntry, checkKeys, entriesFor } from '../../collections/keyed/fields';
import { isValueObject } from '../../equality/equals';
import { ABSENT } from '../../support/absent';
import { checkFunction, checkIndex, isObject } from '../../support/arguments';
import { type Change, CollectionPart, commonMembers, withCallback, withValues } from './collection';
import { KeyLog } from './key-log';
import { baseOf, type Callback, type Cell, OWN, partOf, type Pass } from './part';
import { borrowed, call, each, type Member, type Members, WRITTEN } from './persistent';
import { storedKeyOf } from './stored-key';

type Keyed = AnyMap | AnySet;

const mapOf = (keyed: Keyed): AnyMap => (keyed as AnySet)._elements ?? keyed;

export class KeyedPart extends CollectionPart<Keyed> {
  readonly isSet = this.copy._traits.shape === 'set';
  /** The stored key for each object that has been given as a key. */
  private given: Map<unknown, unknown> | undefined = undefined;
  log: KeyLog | undefined = undefined;
  private entries: unknown = undefined;
  /** The cells that a first search has made, each after its slot. They go into `cells` only if one is asked for. */
  private unfiled: unknown[] | undefined = undefined;

  protected member(name: string | symbol): Member<never> | undefined {
    return MEMBERS[name];
  }

  protected baseAt(key: unknown): unknown {
    return mapOf(this.base).get(key);
  }

  protected override wouldHave(name: string): boolean {
    try {
      return this.copy.has(name) || (`${+name}` === name && this.copy.has(+name));
    } catch {
      // A comparer that refuses the name has no such key.
      return false;
    }
  }

  protected fork(): KeyedPart {
    return this.deriveWith(this.copy);
  }

  /** As on a Map, `entries` is the iterator, by which a dictionary is told from a list of its items. */
  override property(name: string | symbol): unknown {
    if (this.isSet || (name !== 'entries' && name !== Symbol.iterator)) return super.property(name);
    return (this.entries ??= super.property('entries'));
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

  heldAt(slot: unknown): unknown {
    return slot !== ABSENT && Object.is(this.slotOf(slot), slot)
      ? mapOf(this.copy).get(slot, ABSENT)
      : ABSENT;
  }

  slotOf(key: unknown): unknown {
    return storedKeyOf(mapOf(this.copy), key);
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

  protected withChanges(changes: Change[], unseen: Change[], pass: Pass): Keyed {
    if (this.isSet) return changes.length > 0 ? this.rebuilt(changes, [], pass) : this.copy;
    const renamed: Change[] = [];
    const settleKey = (key: unknown, source = key): void => {
      // A key is known by its identity, so `current` must not copy one.
      const result = pass.isFinal || partOf(source) ? pass.resultOf(source) : key;
      if (result !== key) renamed.push([key, result]);
    };
    for (const [key] of unseen) if (isObject(key)) settleKey(key);
    this.given?.forEach((key, source) => this.heldAt(key) !== ABSENT && settleKey(key, source));
    return renamed.length > 0
      ? this.rebuilt(renamed, changes, pass)
      : withValues(this.copy as AnyMap, changes);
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

const MEMBERS = /* @__PURE__ */ keyedMembers();

function keyedMembers(): Members<KeyedPart> {
  type KeyedMember = Member<KeyedPart>;
  const onCopy: KeyedMember = (part, args, name) =>
    call(part.copy, name, ...args.map((arg) => part.keyOf(arg)));
  const withKeys: KeyedMember = (part, [keys], name) => {
    checkKeys(name, keys, part.isSet ? 'items' : 'keys');
    return call(
      part.copy,
      name,
      Array.from(keys as unknown[], (key) => part.keyOf(key)),
    );
  };
  const writes =
    (member: KeyedMember): KeyedMember =>
    (part, args, name) =>
      part.write(part.exclusively(name, () => member(part, args, name)));
  const derives =
    (member: KeyedMember): KeyedMember =>
    (part, args, name) =>
      part.deriveWith(member(part, args, name)).draft;
  const set = (part: KeyedPart, key: unknown, value: unknown, name = 'set', ...index: unknown[]): unknown =>
    part.put([[key, part.isSet ? key : value]], ([entry]) => call(part.copy, name, ...index, ...entry));
  const update: KeyedMember = (part, [key, updater], name) =>
    set(part, key, part.updated(name, part.lookUp(key), updater, key));

  function* iterate(part: KeyedPart, _: unknown, name: string): Generator {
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
  }

  return {
    __proto__: null as never,
    ...commonMembers(),
    ...each<KeyedPart>('findKey mapToArray toObject asReadonlyMap', borrowed),
    ...each('has indexOf rank keyAt', onCopy),
    ...each('isSubsetOf isSupersetOf isDisjointFrom', withKeys),
    ...each('keys values entries reversed', iterate),
    [Symbol.iterator]: iterate,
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
    ...each<KeyedPart>('entryAt getAt floor ceiling lower higher', (part, [key], name) => {
      const entry = call(mapOf(part.copy), name === 'getAt' ? 'entryAt' : name, part.keyOf(key)) as Change;
      const value = entry && part.read(...entry);
      return entry && !part.isSet && name !== 'getAt' ? [entry[0], value] : value;
    }),

    ...each<KeyedPart>('set add toggle', (part, [key, value], name) => set(part, key, value, name)),
    insert: (part, [index, key, value], name) => set(part, key, value, name, index),
    setAt(part, [index, value], name) {
      checkIndex(name, index as number, part.copy.size);
      return set(part, call(part.copy, 'keyAt', index), value);
    },
    update,
    modify(part, args, name) {
      checkFunction(name, args[1]);
      return part.copy.has(part.keyOf(args[0])) ? update(part, args, name) : WRITTEN;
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
        set(part, key, mine === ABSENT ? value : part.updated(name, mine, resolve, value, key));
      }
      return WRITTEN;
    },
    ...each('clear remove removeAt move reverse', writes(onCopy)),
    removeKeys: (part, args, name) => part.write(withKeys(part, args, name)),
    ...each('removeAll sortBy', writes(withCallback)),
    sort: writes((part, [compare], name) => {
      const shown = (item: Change): unknown =>
        part.isSet ? part.read(item, item) : [item[0], part.read(...item)];
      const onDrafts = (a: Change, b: Change): unknown => (compare as Callback)(shown(a), shown(b));
      return call(part.copy, name, typeof compare === 'function' ? onDrafts : compare);
    }),

    filter: derives(withCallback),
    ...each('slice range', derives(onCopy)),
    ...each<KeyedPart>(
      'union intersection difference symmetricDifference',
      (part, [other], name) => part.combine(part.copy, name, other).draft,
    ),
  };
}
