// What each method of a dictionary or a set means on its draft. Keys, and so the elements of a set, are never drafts.
import { type AnyMap, type AnyOrderedMap, isSet, isSnapshot } from '../../../collections/base/protocol';
import type { SomeDictionary, SomeSet } from '../../../collections/collection';
import { checkEntry, entriesFor } from '../../../collections/keyed/fields';
import { checkFunction, checkIndex, isObject } from '../../../support/arguments';
import { fromEitherEnd } from '../../../support/positions';
import type { Callback } from '../collection-tracker';
import type { MapTracker } from '../map-tracker';
import { draftOf, type Tracker } from '../tracker';
import {
  derives,
  finds,
  iterates,
  looks,
  onContents,
  onDrafts,
  type OnSnapshot,
  readOnly,
  startsOver,
  updates,
} from './common';
import { call, each, keysOf, listOf, type Member, type MethodOf, storeKey, tableOf, WRITTEN } from './member';

type MapMember = Member<MapTracker>;

/** Makes the result of a read the next version. No cell need change, as each value that stays has its old key. */
const writing =
  (read: MapMember): MapMember =>
  (map, args, name) => (map.write(read(map, args, name)), WRITTEN);

const rearranges = /* @__PURE__ */ writing(onContents);

/** For a write of one value, whose key is the argument before it. */
const puts =
  (keyAt: number): MapMember =>
  (map, args, name) => {
    const key = storeKey(map, args[keyAt]);
    map.put(key, args[keyAt + 1], (value) => call(map.contents, name, ...args.slice(0, keyAt), key, value));
    return WRITTEN;
  };

const set = /* @__PURE__ */ puts(0);

/** For a member that gives a `[key, value]` pair, or `undefined`. */
const givesEntry: MapMember = (map, args, name) => {
  const entry = onContents(map, args, name) as unknown[] | undefined;
  return entry && [entry[0], map.read(entry[0])];
};

const getAt: MapMember = (map, args) => (givesEntry(map, args, 'entryAt') as unknown[] | undefined)?.[1];

/** Resolves every entry before it sets any, so that `resolve` may read the draft, and may throw. */
const merge: MapMember = (map, [source, resolve], name) => {
  if (resolve !== undefined) checkFunction(name, resolve, 'resolve');
  const { scope } = map;
  const incoming = map.contents.clear().toBuilder() as AnyMap & { freeze(): AnyMap };
  for (const entry of listOf(
    name,
    entriesFor(name, map.contents as never, source),
    'entries',
  ) as unknown[][]) {
    checkEntry(name, entry);
    const key = storeKey(map, entry[0]);
    let value = entry[1];
    if (resolve && (incoming.has(key) || map.contents.has(key))) {
      const mine = incoming.has(key) ? draftOf(...(incoming.get(key) as [Tracker])) : map.read(key);
      value = (resolve as (...args: unknown[]) => unknown)(mine, value, key);
    }
    incoming.set(key, [scope.store(value), value]);
  }
  const stored = incoming.freeze();
  map.write(
    call(
      map.contents,
      name,
      stored.map((each) => (each as Tracker[])[0]?.value ?? (each as unknown[])[1]),
    ),
  );
  for (const [key, [tracker, value]] of stored as Iterable<[unknown, Tracker[]]>)
    if (isObject(value)) map.give(key, tracker);
  return WRITTEN;
};

type MapMethod = Exclude<MethodOf<SomeDictionary<unknown, unknown>>, OnSnapshot>;

export const mapMembers = (): Record<MapMethod, MapMember> =>
  tableOf<MapMethod, MapTracker>()({
    get(map, [key, fallback]) {
      const slot = map.scope.snapshot(key);
      const value = map.read(slot);
      if (value !== undefined || fallback === undefined || map.contents.has(slot)) return value;
      // A collection that stands in for a draft is written like one.
      return isSnapshot(fallback) ? draftOf(map.scope.store(fallback), fallback) : fallback;
    },
    tryGet(map, args, name) {
      const result = onContents(map, args, name) as { found: boolean };
      return result.found ? { ...result, value: map.read(map.scope.snapshot(args[0])) } : result;
    },
    getAt,
    at: (map, [index], name) => getAt(map, [fromEitherEnd(index as number, map.contents.size)], name),
    toJSON: (map, _, name) => call(readOnly(map), name),
    asReadonlyMap: (map, _, name) => (map.contents[name as never] as () => unknown).call(map.draft),
    values: iterates(false),
    reversed: iterates(true, 'reversed'),
    entries: iterates(true),
    [Symbol.iterator]: iterates(true),
    ...each(givesEntry, 'entryAt', 'first', 'last', 'floor', 'ceiling', 'lower', 'higher'),
    ...each(onContents, 'has', 'keys', 'keyAt', 'indexOf', 'rank'),
    ...each(onDrafts, 'forEach', 'reduce', 'toArray', 'mapToArray', 'toObject', 'toBuilder'),
    ...each(looks, 'some', 'every', 'findIndex', 'findKey'),
    ...each(finds, 'find', 'findLast'),

    ...each(set, 'set', 'add'),
    insert: puts(1),
    setAt(map, [index, value], name) {
      checkIndex(name, index as number, map.contents.size);
      return set(map, [(map.contents as AnyOrderedMap).keyAt(index as number), value], 'set');
    },
    update: updates(set, true),
    modify(map, [key, modifier], name) {
      checkFunction(name, modifier);
      return onContents(map, [key], 'has') ? updates(set, true)(map, [key, modifier], name) : WRITTEN;
    },
    rename(map, [oldKey, newKey], name) {
      const [from, to] = [map.scope.snapshot(oldKey), storeKey(map, newKey)];
      const next = call(map.contents, name, from, to) as AnyMap;
      map.put(to, map.read(from), (value) => next.set(to, value));
      return WRITTEN;
    },
    merge,
    removeKeys: writing((map, [keys], name) =>
      call(map.contents, name, keysOf(map, listOf(name, keys, 'keys'))),
    ),
    ...each(rearranges, 'clear', 'remove', 'removeAt', 'move', 'reverse'),
    ...each(writing(looks), 'removeAll', 'sortBy'),
    sort: writing((map, [compare], name) => {
      checkFunction(name, compare, 'compare');
      const shown = ([key, value]: unknown[]): unknown => [key, map.show(value, key)];
      return map.locking(() =>
        call(map.contents, name, (a: never, b: never) => (compare as Callback)(shown(a), shown(b))),
      );
    }),

    filter: derives(writing(looks)),
    ...each(derives(rearranges), 'slice', 'range'),
    map: derives((map, args, name) => {
      const drafts = map.lendAll();
      for (const [key, value] of call(drafts, name, ...args) as AnyMap)
        if (!Object.is(value, drafts.get(key))) map.put(key, value);
    }),
    withBuilder: startsOver(onDrafts),
  });

/** For a member of a set that hands out elements. They are frozen first, as a write to one would change the base. */
const handsOut: MapMember = (set, args, name) => {
  set.loans.lender.sealAll();
  return /^(floor|ceiling|lower|higher)$/.test(String(name))
    ? onContents(set, args, name)
    : call(set.contents, name, ...args);
};

const locked: MapMember = (set, args, name) => set.locking(() => handsOut(set, args, name));

/** For set algebra. A set stays one, so that the two are combined node by node. */
const combines: MapMember = (set, [other], name) =>
  call(
    set.contents,
    name,
    isSet(other) ? storeKey(set, other) : listOf(name, other).map((item) => storeKey(set, item)),
  );

type SetMethod = Exclude<MethodOf<SomeSet<unknown>>, OnSnapshot | 'toJSON' | 'toBuilder' | 'asReadonlySet'>;

export const setMembers = (): Record<SetMethod, MapMember> =>
  tableOf<SetMethod, MapTracker>()({
    ...each(onContents, 'has', 'indexOf', 'rank'),
    ...each(handsOut, 'keys', 'values', 'entries', 'reversed', 'toArray', 'forEach', 'reduce', 'find'),
    ...each(handsOut, 'getAt', 'first', 'last', 'floor', 'ceiling', 'lower', 'higher'),
    [Symbol.iterator]: handsOut,
    ...each(locked, 'some', 'every'),
    ...each(combines, 'isSubsetOf', 'isSupersetOf', 'isDisjointFrom'),

    ...each(
      writing((set, [element], name) => call(set.contents, name, storeKey(set, element))),
      'add',
      'toggle',
    ),
    insert: writing((set, [index, element], name) => call(set.contents, name, index, storeKey(set, element))),
    ...each(rearranges, 'clear', 'remove', 'removeAt', 'move', 'reverse'),
    ...each(writing(locked), 'removeAll', 'sort', 'sortBy'),

    filter: derives(writing(locked)),
    ...each(derives(rearranges), 'slice', 'range'),
    ...each(derives(writing(combines)), 'union', 'intersection', 'difference', 'symmetricDifference'),
    ...each(startsOver(handsOut as Member), 'map', 'withBuilder'),
  });
