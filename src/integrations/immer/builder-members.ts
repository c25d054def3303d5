// Where the builder in `edit` differs from a draft in `produce`: it has a builder's members and results.
import { keyIsAbsent } from '../../collections/keyed/keyed-reader';
import { compare as ascending } from '../../equality/compare';
import type { Callback, CollectionTracker } from '../../features/drafts/collection-tracker';
import { updates } from '../../features/drafts/members/common';
import { each, listOf, type Member, WRITTEN } from '../../features/drafts/members/member';
import { MEMBERS } from '../../features/drafts/members/table';
import { storedKeyOf } from '../../features/drafts/stored-key';
import { BASE, draftOf, Tracker, trackerOf } from '../../features/drafts/tracker';
import { checkFunction, checkIndex } from '../../support/arguments';

/** A table whose members all take the tracker of this shape. */
type Table<Of> = { [Name in keyof Of]: Member };
type ListTable = Table<typeof MEMBERS.sequence>;
type MapTable = Table<typeof MEMBERS.map>;

/** Gives how many elements a write removed. */
const counting =
  (member: Member): Member =>
  (tracker, args, name) => {
    const { size } = tracker.contents;
    member(tracker, args, name);
    return size - tracker.contents.size;
  };

function refer(check: () => void, tracker: CollectionTracker, slot: unknown, set: Member): object {
  check();
  return {
    get value(): unknown {
      check();
      return tracker.read(slot);
    },
    set value(value: unknown) {
      check();
      set(tracker, [slot, value], 'set');
    },
  };
}

const SEARCHES = [
  'find',
  'findLast',
  'findIndex',
  'findLastIndex',
  'findKey',
  'some',
  'every',
  'partitionPoint',
] as const;

function slotted<Of extends ListTable | MapTable>(inherited: Of): Of {
  return {
    ...inherited,
    // A search goes through a copy, and so its callback may write.
    ...each<string, CollectionTracker>(
      (tracker, args, name) => (inherited[name as never] as Member)(tracker.fork(), args, name),
      ...SEARCHES,
    ),
    update: updates(inherited.set, false),
    removeAll: counting(inherited.removeAll),
    remove: ((tracker, args, name) => counting(inherited.remove)(tracker, args, name) === 1) satisfies Member,
  };
}

function sequenceMembers(inherited: ListTable): ListTable & Record<'addRange' | 'itemRef', Member> {
  const taking =
    (slotOf: (size: number, index: unknown) => unknown): Member =>
    (list, args, name) => {
      const value = list.read(slotOf(list.contents.size, args[0]));
      inherited[name as keyof ListTable](list, args, name);
      return value;
    };
  return {
    ...slotted(inherited),
    pop: taking((size) => size - 1),
    shift: taking(() => 0),
    removeAt: taking((_, index) => index),
    addRange(list, [items], name) {
      const all = listOf(name, items);
      return inherited.insertRange(list, [list.contents.size, all], 'insertRange');
    },
    itemRef: (list, [index]) =>
      refer(() => checkIndex('itemRef', index as number, list.contents.size), list, index, inherited.set),
    // A comparison has no business changing an element, so its drafts are thrown away.
    binarySearch(list, [value, compare = ascending], name) {
      checkFunction(name, compare, 'compare');
      const copyOf = (element: unknown): unknown =>
        draftOf(list.scope.lend(list.scope.snapshot(element), BASE), element);
      const onCopy: Callback = (element, target) => (compare as Callback)(copyOf(element), target);
      return inherited.binarySearch(list, [value, compare === ascending ? compare : onCopy], name);
    },
  };
}

type MapBuilderTable = MapTable & Record<'tryAdd' | 'valueRef' | 'valueRefOrAdd', Member>;

function mapMembers(inherited: MapTable): MapBuilderTable {
  const use = (map: CollectionTracker, name: keyof MapTable & string, ...args: unknown[]): unknown =>
    inherited[name](map, args, name);
  const tryAdd: Member = (map, [key, value]) => {
    const added = !use(map, 'has', key);
    if (added) use(map, 'set', key, value);
    const { index } = use(map, 'tryGet', key) as { index?: number };
    return { added, value: use(map, 'get', key), ...(index !== undefined && { index }) };
  };
  const valueRef: Member = (map, [given]) => {
    const key = map.scope.snapshot(given);
    const has = (): boolean => map.contents.has(key);
    return has() ? refer(() => has() || keyIsAbsent('valueRef', key), map, key, inherited.set) : undefined;
  };
  return {
    ...slotted(inherited),
    tryAdd,
    valueRef,
    valueRefOrAdd: (map, args, name) => (tryAdd(map, args, name), valueRef(map, args, name)),
  };
}

/** An element stays the key of its entry until the recipe ends, whatever happens to its draft. */
function setMembers(map: MapBuilderTable): Record<PropertyKey, Member> {
  const use: Member = (set, args, name) => map[name as keyof MapBuilderTable](set, args, name);
  const holderOf = (set: CollectionTracker, key: unknown): unknown =>
    set.contents.has(key) ? set.cellAt(storedKeyOf(set.contents, key)) : undefined;

  function keyOf(set: CollectionTracker, element: unknown): unknown {
    const own = trackerOf(element);
    if (own?.scope !== set.scope) return element;
    const holder = holderOf(set, own.base);
    // It may have been removed, and another element have taken its key.
    const isThere =
      holder instanceof Tracker ? holder === own : set.contents.get(own.base, own.base) === own.base;
    return isThere ? own.base : element;
  }

  /** Adding would do nothing, although the element that is in the way is no longer equal to the new one. */
  function checkNotStale(set: CollectionTracker, element: unknown): void {
    const key = set.scope.snapshot(keyOf(set, element));
    const holder = holderOf(set, key);
    if (!(holder instanceof Tracker) || holder === trackerOf(element)) return;
    if (set.contents.clear().set(key, key).has(set.scope.snapshot(holder))) return;
    throw new Error(
      'edit: an element that was equal to this one has been changed, so add this one in another edit',
    );
  }

  const keyed: Member = (set, [element], name) => use(set, [keyOf(set, element), element], name);
  const adding: Member = (set, [element], name) => {
    checkNotStale(set, element);
    const isDefault = !set.base.comparer && !set.base.compare;
    return keyed(set, [element === 0 && isDefault ? 0 : element], name);
  };
  const add: Member = (set, args) =>
    keyed(set, args, 'has') ? (checkNotStale(set, args[0]), WRITTEN) : adding(set, args, 'set');
  const values = map.values as (...args: Parameters<Member>) => Iterable<unknown>;
  const visits: Member = (set, [callback, ...rest], name) => {
    checkFunction(name, callback);
    return use(set, [(value: unknown) => (callback as Callback)(value, value), ...rest], name);
  };
  const nearest: Member = (set, args, name) => (keyed(set, args, name) as unknown[] | undefined)?.[1];
  return {
    ...each(visits, 'find', 'some', 'every', 'forEach', 'removeAll', 'sortBy'),
    ...each(values, 'keys', 'values'),
    [Symbol.iterator]: values,
    ...each(use, 'clear', 'getAt', 'removeAt', 'move', 'reverse'),
    ...each(keyed, 'has', 'remove', 'indexOf', 'rank'),
    ...each(nearest, 'first', 'last', 'floor', 'ceiling', 'lower', 'higher'),
    *entries(...args) {
      for (const value of values(...args)) yield [value, value];
    },
    toArray: (...args) => [...values(...args)],
    reduce(set, [reducer, ...initial], name) {
      checkFunction(name, reducer);
      const step = (result: unknown, value: unknown): unknown =>
        (reducer as (...args: unknown[]) => unknown)(result, value, value);
      return map.reduce(set, [step, ...initial], name);
    },
    reversed(...args) {
      const entries = map.reversed(...args) as Iterable<unknown[]>;
      return (function* () {
        for (const [, value] of entries) yield value;
      })();
    },
    insert: (set, [index, element], name) => map.insert(set, [index, keyOf(set, element), element], name),
    sort(set, [compare = ascending], name) {
      checkFunction(name, compare, 'compare');
      return map.sortBy(set, [(value: unknown) => value, compare], 'sortBy');
    },
    tryAdd: adding,
    add,
    toggle: (set, args, name) => (keyed(set, args, 'remove') ? WRITTEN : add(set, args, name)),
    addRange(set, [items], name) {
      for (const item of listOf(name, items)) add(set, [item], name);
      return WRITTEN;
    },
  };
}

export const BUILDER_MEMBERS = /* @__PURE__ */ (() => {
  const map = mapMembers(MEMBERS.map as MapTable);
  return { sequence: sequenceMembers(MEMBERS.sequence as ListTable), map, set: setMembers(map) };
})();
