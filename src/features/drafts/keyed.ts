// The draft of a dictionary or a set. Its cells are under the keys as the collection has them, so no edit moves one.
import { type AnyMap, type AnySet, isSet, isSnapshot } from '../../collections/base/protocol';
import { checkEntry, entriesFor } from '../../collections/keyed/fields';
import { isValueObject } from '../../equality/equals';
import { ABSENT } from '../../support/absent';
import { checkFunction, checkIndex, checkIterable, isObject } from '../../support/arguments';
import { CollectionPart, commonMembers } from './collection';
import { baseOf, type Callback, type Cell, OWN, partOf } from './part';
import { borrowed, call, each, type Member, type Members, WRITTEN } from './persistent';
import { storedKeyOf } from './stored-key';

type Keyed = AnyMap | AnySet;

const mapOf = (keyed: Keyed): AnyMap => (keyed as AnySet)._elements ?? keyed;

export class KeyedPart extends CollectionPart<Keyed> {
  readonly isSet = this.copy._traits.shape === 'set';
  /** The stored key for each object that has been given as a key. */
  private given: Map<unknown, unknown> | undefined = undefined;
  /** The keys that have been added since an iteration first began, each with its turn, in order. */
  private added: Map<unknown, number> | undefined = undefined;
  private turns = 0;

  protected member(name: string | symbol): Member<never> | undefined {
    return (members ??= keyedMembers())[+this.isSet][name];
  }

  protected baseAt(key: unknown): unknown {
    return mapOf(this.base).get(key);
  }

  protected wouldHave(name: string): boolean {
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

  heldAt(slot: unknown): unknown {
    const map = mapOf(this.copy);
    return Object.is(storedKeyOf(map, slot), slot) ? map.get(slot, ABSENT) : ABSENT;
  }

  protected override keySources(): [unknown, unknown][] {
    return this.given && !this.isSet ? [...this.given].filter(([, key]) => this.heldAt(key) !== ABSENT) : [];
  }

  /** The key to look up. A draft stands for the entry that it is, or else for its value at the time. */
  keyOf(key: unknown): unknown {
    const part = partOf(key);
    if (!part || (this.isNew && this.copy.has(key) && storedKeyOf(mapOf(this.copy), key) === key)) return key;
    const known = this.given?.get(key) ?? (this.isSet && this.cellAt(part.base) === part && part.base);
    if (known && this.heldAt(known) !== ABSENT) return known;
    const { comparer, _traits: traits } = this.copy;
    return comparer || traits.sorted || isValueObject(part.base) ? part.current() : part.base;
  }

  lookUp(key: unknown, fallback?: unknown): unknown {
    const map = mapOf(this.copy);
    const value = map.get((key = this.keyOf(key)), ABSENT);
    return value === ABSENT
      ? fallback
      : typeof value === 'object'
        ? this.read(storedKeyOf(map, key), value)
        : value;
  }

  /** A write of one entry, which `apply` makes in the copy. */
  put(givenKey: unknown, value: unknown, apply: (key: unknown, held: unknown) => unknown): typeof WRITTEN {
    const [before, key] = [this.copy, this.keyOf(givenKey)];
    const cell = this.cellOf(value);
    const next = apply(key, baseOf(value, cell)) as Keyed;
    if (this.isSet && next.size <= before.size) return this.write(next);
    const slot = storedKeyOf(mapOf(next), key);
    this.noteWrite(slot, value, cell, next === before);
    this.copy = next;
    if (next.size > before.size) this.noteAdded(givenKey, slot);
    return WRITTEN;
  }

  /** `set` for many entries, which goes through a builder. */
  putAll(entries: unknown[][]): typeof WRITTEN {
    const before = this.copy;
    const cells = entries.map(([, value]): Cell => this.cellOf(value));
    const held = entries.map(([key, value], i) => [this.keyOf(key), baseOf(value, cells[i])]);
    this.write(call(before, 'merge', held));
    entries.forEach(([key, value], i) => {
      const slot = storedKeyOf(this.copy as AnyMap, held[i][0]);
      this.noteWrite(slot, value, cells[i], true);
      if ((this.added || isObject(key)) && !before.has(slot)) this.noteAdded(key, slot);
    });
    return WRITTEN;
  }

  noteAdded(givenKey: unknown, slot: unknown, isAtEnd = true): void {
    if (isObject(givenKey)) (this.given ??= new Map()).set(givenKey, slot);
    if (!isAtEnd || !this.added) return;
    this.added.delete(slot);
    this.added.set(slot, this.turns++);
  }

  /**
   * Begins an iteration. As a Map's does, it leaves out what is removed meanwhile, and ends with what is added. It gives the
   * map to go through, what to read for each of its entries, which may be ABSENT, and the slots that come after them.
   */
  iterate(): [start: AnyMap, valueAt: (slot: unknown, old: unknown) => unknown, rest: Iterable<unknown>] {
    const [start, added, firstTurn] = [this.copy, (this.added ??= new Map<unknown, number>()), this.turns];
    const valueAt = (slot: unknown, old: unknown): unknown => {
      this.checkOpen();
      if (this.copy === start && old !== ABSENT) return this.read(slot, old);
      return old !== ABSENT && added.get(slot)! >= firstTurn ? ABSENT : this.read(slot, this.heldAt(slot));
    };
    function* rest(part: KeyedPart): Generator {
      if (part.turns > firstTurn) for (const [slot, turn] of added) if (turn >= firstTurn) yield slot;
    }
    return [mapOf(start), valueAt, rest(this)];
  }

  /** `callback` for a method of the copy, which gives it what the copy holds. What is no function is left to be refused. */
  onDrafts(callback: unknown): unknown {
    if (typeof callback !== 'function') return callback;
    const { copy } = this;
    return (held: unknown, slot: unknown): unknown => {
      const value = this.copy === copy ? this.read(slot, held) : this.lookUp(slot);
      return (callback as Callback)(value, this.isSet ? value : slot);
    };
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

  /** A new draft of a collection that holds drafts and own values. */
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
    checkIterable(method, other);
    const given = new Map(Array.from(other as unknown[], (element) => [this.keyOf(element), element]));
    const result = call(left, method, given.keys());
    if (typeof result === 'boolean') return result as never;
    const isMine = (slot: unknown): boolean => left === this.copy && this.heldAt(slot) !== ABSENT;
    const part = this.deriveWith(result, (slot) => (isMine(slot) ? undefined : given.get(slot)));
    for (const [key, element] of given) part.noteAdded(element, key);
    return part;
  }

  /** A real collection of what the recipe would read. */
  values(): Keyed {
    if (this.isSet) return call(this.copy.clear(), 'union', this.draft) as Keyed;
    return (this.copy as AnyMap).map((held, slot) => this.read(slot, held));
  }
}

let members: [ofMaps: Members<KeyedPart>, ofSets: Members<KeyedPart>] | undefined;

function keyedMembers(): [Members<KeyedPart>, Members<KeyedPart>] {
  type KeyedMember = Member<KeyedPart>;
  const onCopy: KeyedMember = (part, args, name) =>
    call(part.copy, name, ...args.map((arg) => part.keyOf(arg)));
  const withCallback: KeyedMember = (part, [callback, ...rest], name) =>
    call(part.copy, name, part.onDrafts(callback), ...rest);
  const writes =
    (member: KeyedMember): KeyedMember =>
    (part, args, name) =>
      part.write(part.exclusively(name, () => member(part, args, name)));
  const derives =
    (member: KeyedMember): KeyedMember =>
    (part, args, name) =>
      part.deriveWith(member(part, args, name)).draft;
  const set = (part: KeyedPart, key: unknown, value: unknown, name = 'set'): unknown =>
    part.put(key, value, (key, held) => call(part.copy, name, key, held));
  function* iterate(part: KeyedPart, _: unknown, name: string): Generator {
    const isPair = name === 'entries' || (!part.isSet && name !== 'keys' && name !== 'values');
    const [start, valueAt, rest] = part.iterate();
    const item = (slot: unknown, value: unknown): unknown =>
      isPair ? [part.isSet ? value : slot, value] : name === 'keys' && !part.isSet ? slot : value;
    let value: unknown;
    for (const [slot, old] of call(start, name === 'reversed' ? name : 'entries') as AnyMap)
      if ((value = valueAt(slot, old)) !== ABSENT) yield item(slot, value);
    for (const slot of rest) if ((value = valueAt(slot, ABSENT)) !== ABSENT) yield item(slot, value);
  }

  const shared: Members<KeyedPart> = {
    ...commonMembers(),
    ...each('has indexOf rank keyAt _countUpTo', onCopy),
    ...each('keys values entries reversed', iterate),
    [Symbol.iterator]: iterate,
    _walk(part, [visit]) {
      const [start, valueAt, rest] = part.iterate();
      const step = (old: unknown, slot: unknown): unknown => {
        const value = valueAt(slot, old);
        return value !== ABSENT && (visit as Callback)(value, part.isSet ? value : slot);
      };
      if (call(start, '_walk', step)) return true;
      for (const slot of rest) if (step(ABSENT, slot)) return true;
      return false;
    },
    toBuilder: (part) => part.values().toBuilder(),
    ...each('clear remove removeAt move reverse', writes(onCopy)),
    ...each('removeAll sortBy', writes(withCallback)),
    filter: derives(withCallback),
    ...each('slice range', derives(onCopy)),
    ...each<KeyedPart>(
      'map withBuilder',
      (part, args, name) => part.deriveFrom(call(part.values(), name, ...args) as Keyed).draft,
    ),
  };

  const entryAt: KeyedMember = (part, args) => {
    const entry = call(part.copy, 'entryAt', ...args) as unknown[] | undefined;
    return entry && [entry[0], part.read(entry[0], entry[1])];
  };
  const update: KeyedMember = (part, [key, updater], name) =>
    set(part, key, part.updated(name, part.lookUp(key), updater, key));

  const ofMaps: Members<KeyedPart> = {
    ...each<KeyedPart>('findKey mapToArray toObject asReadonlyMap floor ceiling lower higher', borrowed),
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
    entryAt,
    getAt: (part, args, name) => (entryAt(part, args, name) as unknown[] | undefined)?.[1],
    findIndex: withCallback,
    findLast(part, [test], name) {
      checkFunction(name, test);
      let last: unknown;
      const found = withCallback(
        part,
        [(value: unknown, key: unknown) => (test as Callback)((last = value), key)],
        name,
      );
      return found === undefined ? found : last;
    },

    ...each<KeyedPart>('set add', (part, [key, value], name) => set(part, key, value, name)),
    insert: (part, [index, key, value], name) =>
      part.put(key, value, (key, held) => call(part.copy, name, index, key, held)),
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
      const [value, key] = [part.lookUp(oldKey), part.keyOf(newKey)];
      part.write(call(part.copy, name, part.keyOf(oldKey), key));
      part.noteAdded(newKey, key, false);
      return set(part, key, value);
    },
    removeKeys(part, [keys], name) {
      checkIterable(name, keys, 'keys');
      return part.write(
        call(
          part.copy,
          name,
          Array.from(keys as unknown[], (key) => part.keyOf(key)),
        ),
      );
    },
    merge(part, [source, resolve], name) {
      if (resolve !== undefined) checkFunction(name, resolve, 'resolve');
      const given = entriesFor(name, part.copy as never, source);
      checkIterable(name, given, 'entries');
      const entries = [...(given as Iterable<unknown[]>)];
      for (const entry of entries) checkEntry(name, entry);
      if (!resolve) return part.putAll(entries);
      for (const [key, value] of entries) {
        const mine = part.lookUp(key, ABSENT);
        set(part, key, mine === ABSENT ? value : part.updated(name, mine, resolve, value, key));
      }
      return WRITTEN;
    },
    sort: writes((part, [compare], name) => {
      checkFunction(name, compare, 'compare');
      const shown = ([key, held]: unknown[]): unknown => [key, part.read(key, held)];
      return call(part.copy, name, (a: never, b: never) => (compare as Callback)(shown(a), shown(b)));
    }),
  };

  const ofSets: Members<KeyedPart> = {
    ...each<KeyedPart>('getAt floor ceiling lower higher', (part, args, name) => {
      const element = onCopy(part, args, name);
      return part.read(element, element);
    }),
    ...each<KeyedPart>('add toggle', (part, [element], name) =>
      part.put(element, element, (key) => call(part.copy, name, key)),
    ),
    insert: (part, [index, element], name) =>
      part.put(element, element, (key) => call(part.copy, name, index, key)),
    sort: writes((part, [compare], name) =>
      compare === undefined
        ? call(part.copy, name)
        : (checkFunction(name, compare, 'compare'),
          withCallback(part, [(element: unknown) => element, compare], 'sortBy')),
    ),
    ...each<KeyedPart>(
      'union intersection difference symmetricDifference',
      (part, [other], name) => part.combine(part.copy, name, other).draft,
    ),
    ...each<KeyedPart>('isSubsetOf isSupersetOf isDisjointFrom', (part, [other], name) =>
      part.combine(part.copy, name, other),
    ),
  };

  return [ofMaps, ofSets].map((own) => ({ __proto__: null, ...shared, ...own })) as never;
}
