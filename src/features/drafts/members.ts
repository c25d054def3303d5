// What each member of a collection means on its draft. A member that is not listed only reads, and is called on
// the draft's current value.
import {
  type AnyMap,
  type AnyOrderedMap,
  isSequence,
  isSet,
  isSnapshot,
  type Traits,
} from '../../collections/base/protocol';
import { entriesFor } from '../../collections/keyed/fields';
import { checkOrdered, compare as ascending } from '../../equality/compare';
import { equals } from '../../equality/equals';
import { checkFunction, checkIndex, checkIterable, isObject, wrongArgument } from '../../support/arguments';
import { fromEitherEnd, toBound } from '../../support/positions';
import { type Callback, CollectionDraft, type Operation } from './collection-draft';
import { Draft, draftOf, handleOf, isDraft, peek } from './draft';

/** A member that gives WRITTEN has changed the draft in place. */
export type Member = (draft: CollectionDraft, args: unknown[], name: PropertyKey) => unknown;
export type Members = Record<PropertyKey, Member | undefined>;

export const WRITTEN: unique symbol = /* @__PURE__ */ Symbol();

export const call = (target: unknown, name: PropertyKey, ...args: unknown[]): unknown =>
  (target as Record<PropertyKey, (...args: unknown[]) => unknown>)[name](...args);

/** The same member under each of the names. */
export const each = (names: string, member: Member): Members =>
  Object.fromEntries(names.split(' ').map((name) => [name, member]));

// Arguments

/** A key is hashed at once, so a draft stands for its current value. */
const keysOf = (draft: CollectionDraft, args: unknown[]): unknown[] =>
  args.map((arg) => draft.scope.snapshot(arg));

/** A key that is going in. If it is an object, it may hold drafts, and will have to be frozen. */
function storeKey(draft: CollectionDraft, key: unknown): unknown {
  draft.needsSearch ||= isObject(key);
  return draft.scope.snapshot(key);
}

/** Reads `items` to the end before any write, as they may come from the draft itself. */
export function listOf(
  name: PropertyKey,
  items: unknown,
  convert: (item: unknown) => unknown,
  role?: string,
): unknown[] {
  checkIterable(name as string, items, role);
  return Array.from(items as Iterable<unknown>, (item) => convert(item));
}

// Reads

export const onSnapshot: Member = (draft, args, name) =>
  call(draft.scope.snapshot(draft), name, ...keysOf(draft, args));

/** For a member that gives no value, and so cannot let a Draft out. */
const onContents: Member = (draft, args, name) => call(draft.contents, name, ...keysOf(draft, args));

/** For a member that reaches every value, and hands each out. */
const onHandles: Member = (draft, args, name) => call(draft.lendAll().map(handleOf), name, ...args);

/** For a member whose callback only looks. */
const looks: Member = (draft, [callback, ...rest], name) => {
  const look = draft.looking(callback);
  return draft.locking(() => call(draft.contents, name, look, ...rest));
};

const finds: Member = (draft, [test], name) => {
  const look = draft.looking(test);
  const [value, slot] = draft.locking(() => [call(draft.contents, name, look), draft.shownSlot]);
  return value === undefined ? value : draft.read(slot);
};

const iterates =
  (withSlots: boolean): Member =>
  (draft) => {
    const slots = call(draft.contents, 'keys') as Iterable<unknown>;
    const reader = draft.openReader();
    return (function* () {
      try {
        for (const slot of slots) {
          draft.checkLive();
          yield withSlots ? [slot, reader.read(slot)] : reader.read(slot);
        }
      } finally {
        reader.close();
      }
    })();
  };

/** For a member that gives a `[key, value]` pair, or `undefined`. */
const givesEntry: Member = (draft, args, name) => {
  const entry = onContents(draft, args, name) as unknown[] | undefined;
  return entry && [entry[0], draft.read(entry[0])];
};

/** Finds an element by its draft, or else by the value that it began as. A collection counts as it is now. */
const searches: Member = (draft, [value, ...rest], name) => {
  const { scope } = draft;
  const contents = draft.latest();
  const own = draftOf(value);
  if (own && call(contents, 'includes', own)) return call(contents, name, own, ...rest);
  const plain = (item: unknown): unknown => {
    const each = draftOf(item);
    if (each && !(each instanceof CollectionDraft)) return isDraft(each.base) ? plain(each.base) : each.base;
    return each || !isDraft(item) ? scope.snapshot(item) : scope.immer.original(item);
  };
  const wanted = plain(value);
  if (!isObject(wanted)) return call(contents, name, wanted, ...rest);
  return call(
    contents.map((item) => equals(item instanceof Draft || isDraft(item) ? plain(item) : item, wanted)),
    name,
    true,
    ...rest,
  );
};

/** The operation of `filter` or `removeAll`, its callback, and room for that callback's answers. */
function sifting(
  draft: CollectionDraft,
  test: unknown,
  name: PropertyKey,
): [Operation, Callback, Uint8Array] {
  checkFunction(name as string, test);
  return [
    (collection, answer) => call(collection, name, answer),
    draft.looking(test),
    new Uint8Array(draft.contents.size),
  ];
}

// Writes

function writes(draft: CollectionDraft, args: unknown[], name: PropertyKey): unknown {
  const operation: Operation = (collection) => call(collection, name, ...args);
  if (/^(move|reverse|rename)$/.test(name as string)) {
    draft.write(operation);
  } else {
    const movesNone = !isSequence(draft.base) || /^(set|push|pop|clear)$/.test(name as string);
    const start = movesNone
      ? Infinity
      : name === 'unshift'
        ? 0
        : toBound(args[0] as number, draft.contents.size);
    draft.splice(operation, start, name === 'push');
  }
  return WRITTEN;
}

/** For a write that takes positions, and keys that are not going in. */
const rearranges: Member = (draft, args, name) => {
  writes(draft, keysOf(draft, args), name);
  draft.noteShift();
  return WRITTEN;
};

const removeAll: Member = (draft, [test], name) => {
  draft.release(); // First, since what it lends must be unwrapped for the test.
  draft.write(...sifting(draft, test, name));
  draft.noteShift();
  return WRITTEN;
};

/** A dictionary's `compare` gets pairs. */
const sort: Member = (draft, [compare = isSequence(draft.base) ? ascending : undefined], name) => {
  checkFunction('sort', compare, 'compare');
  const shown = isSequence(draft.base) ? peek : (pair: unknown): unknown => (pair as unknown[]).map(peek);
  draft.write(
    (collection, look) => call(collection, name, look),
    (a, b) => (compare as Callback)(shown(a), shown(b)),
  );
  draft.noteShift();
  return WRITTEN;
};

/** Both callbacks go through the one that the Draft records, so that neither runs twice. */
const sortBy: Member = (draft, [keyOf, compare], name) => {
  checkFunction('sortBy', keyOf);
  if (compare !== undefined) checkFunction('sortBy', compare, 'compare');
  const keying: Callback = (value, slot) => (keyOf as Callback)(peek(value), slot);
  draft.write(
    (collection, ask) => {
      const asked = (callback: unknown): unknown => callback && ((...args: unknown[]) => ask(callback, args));
      return call(collection, name, asked(keying), asked(compare));
    },
    (callback, args) => (callback as Callback)(...(args as [unknown, unknown])),
  );
  draft.noteShift();
  return WRITTEN;
};

/** Calls a search by halves, whose `compare` is shown current values. */
function bisecting(
  draft: CollectionDraft,
  [value, compare = ascending]: unknown[],
  name: string,
  search: (compare: Callback) => unknown,
): unknown {
  checkFunction(name, compare, 'compare');
  if (compare === ascending && isObject(value)) checkOrdered(name, value);
  draft.latest();
  return draft.locking(() => search((item) => (compare as Callback)(peek(item), value)));
}

/** For a write of one value, whose slot is the argument before it. */
const puts =
  (slotAt: number): Member =>
  (draft, args, name) => {
    const slot = storeKey(draft, args[slotAt]);
    const stored = draft.scope.store(args[slotAt + 1]);
    writes(draft, [...args.slice(0, slotAt), slot, stored], name);
    draft.note(stored, slot);
    return WRITTEN;
  };

/** For a write to a sequence whose arguments from `first` on are elements. */
const inserts =
  (first: number): Member =>
  (draft, args, name) => {
    const { size } = draft.contents;
    const stored = args.map((arg, i) => (i < first ? arg : draft.scope.store(arg)));
    writes(draft, stored, name);
    stored.forEach((item, i) => draft.note(item, size + i));
    if (name !== 'push') draft.noteShift();
    return WRITTEN;
  };

const set = /* @__PURE__ */ puts(0);

/** As in a recipe, a callback that is given a draft and returns nothing keeps that draft. */
export const updates =
  (keepsDraft: boolean): Member =>
  (draft, [key, updater]) => {
    const slot = draft.scope.snapshot(key);
    if (isSequence(draft.base)) checkIndex('update', slot as number, draft.contents.size);
    checkFunction('update', updater);
    const before = draft.read(slot);
    const after = (updater as Callback)(before, slot);
    return set(draft, [slot, after === undefined && keepsDraft && isDraft(before) ? before : after], 'set');
  };

const modify: Member = (draft, [key, modifier]) => {
  checkFunction('modify', modifier);
  return draft.contents.has(draft.scope.snapshot(key))
    ? updates(true)(draft, [key, modifier], 'update')
    : WRITTEN;
};

/** Resolves every entry before it sets any, so that `resolve` may read the draft, and may throw. */
const merge: Member = (draft, [source, resolve], name) => {
  if (resolve !== undefined) checkFunction('merge', resolve, 'resolve');
  const entries = entriesFor('merge', draft.contents as never, source);
  checkIterable('merge', entries, 'entries');
  const incoming = draft.contents.clear().toBuilder() as AnyMap & { freeze(): AnyMap };
  for (const entry of entries as Iterable<unknown>) {
    if (!Array.isArray(entry) || entry.length !== 2)
      wrongArgument('merge', 'each entry', 'a [key, value] pair', entry);
    const key = storeKey(draft, entry[0]);
    let value: unknown = entry[1];
    if (resolve && (incoming.has(key) || draft.contents.has(key))) {
      const mine = incoming.has(key) ? handleOf(incoming.get(key)) : draft.read(key);
      value = (resolve as (...args: unknown[]) => unknown)(mine, value, key);
    }
    incoming.set(key, draft.scope.store(value));
  }
  writes(draft, [incoming.freeze()], name);
  for (const [key, stored] of incoming) draft.note(stored, key);
  return WRITTEN;
};

// New collections

const sameSlot = (slot: unknown): unknown => slot;

const derives: Member = (draft, args, name) =>
  handleOf(draft.derive((collection) => call(collection, name, ...args), sameSlot));

/** For a member whose result is made by the user's code, which may have put any draft into it. */
const forks =
  (member: Member): Member =>
  (draft, args, name) =>
    handleOf(draft.fork(member(draft, args, name)));

const filter: Member = (draft, [test], name) => {
  const [operation, look, answers] = sifting(draft, test, name);
  let kept: number[] | undefined;
  const indexOf = (index: number): number => (kept ??= [...answers.keys()].filter((i) => answers[i]))[index];
  return handleOf(draft.derive(operation, isSequence(draft.base) ? indexOf : sameSlot, look, answers));
};

/** Leaves a value that maps to itself where it is, so that the result shares its storage. */
const map: Member = (draft, [mapper]) => {
  checkFunction('map', mapper);
  draft.lendAll();
  const mapped = draft.derive(
    (collection: AnyMap, change) =>
      collection.map((value, slot) => ((change(value, slot) as unknown[] | undefined) ?? [value])[0]),
    sameSlot,
    (_: unknown, slot: unknown) => {
      const before = draft.read(slot);
      const after = (mapper as Callback)(before, slot);
      return Object.is(after, before) ? undefined : [draft.scope.store(after)];
    },
  );
  mapped.slots = undefined;
  return handleOf(mapped);
};

/** Joins the contents of draft lists whole, and shares their values as `slice` does. */
const concat: Member = (draft, iterables, name) => {
  const parts = iterables.map((items) => {
    const other = draftOf(items);
    if (
      other instanceof CollectionDraft &&
      other.scope === draft.scope &&
      isSequence(other.base) &&
      !other.needsSearch
    )
      return other;
    return listOf(name, items, (item) => draft.scope.store(item));
  });
  const drafts = [draft, ...parts.filter((part) => part instanceof CollectionDraft)];
  for (const each of drafts) each.latest();
  const join = (version: 'contents' | 'bare'): unknown =>
    call(draft[version], name, ...parts.map((part) => (Array.isArray(part) ? part : part[version])));
  const joined = draft.fork(join('contents'), draft.source);
  joined.bare = join('bare') as AnyMap;
  joined.needsSearch = draft.needsSearch;
  joined.slots = undefined;
  const sizes = [draft, ...parts].map((part) => (Array.isArray(part) ? part.length : part.contents.size));
  joined.link(drafts, (index: number) => {
    let part = 0;
    while (index >= sizes[part] && part < parts.length) index -= sizes[part++];
    const source = parts[part - 1];
    return [source instanceof CollectionDraft ? source : draft, index];
  });
  return handleOf(joined);
};

/** The other operand of set algebra. A set stays one, so that the two are combined node by node. */
function elementsOf(draft: CollectionDraft, other: unknown, name: PropertyKey): unknown {
  return isSet(other) ? storeKey(draft, other) : listOf(name, other, (item) => storeKey(draft, item));
}

function createMembers(): Record<Traits['shape'], Members> {
  const common: Members = {
    ...each('clear pop shift remove removeAt removeRange move reverse', rearranges),
    ...each('has keys keyAt indexOf', onContents),
    ...each('some every findIndex findLastIndex findKey partitionPoint', looks),
    removeAll,
    sort,
    sortBy,
    filter,
    slice: derives,
  };
  const slotted: Members = {
    ...common,
    ...each('forEach reduce reduceRight toArray mapToArray toObject toBuilder', onHandles),
    withBuilder: forks(onHandles),
    ...each('find findLast', finds),
    values: iterates(false),
    entries: iterates(true),
    set,
    update: updates(true),
    map,
  };
  const members: Record<Traits['shape'], Members> = {
    sequence: {
      ...slotted,
      ...each('indexOf lastIndexOf includes', searches),
      [Symbol.iterator]: slotted.values,
      get: (draft, [index]) => draft.read(index),
      at: (draft, [index]) => draft.read(fromEitherEnd(index as number, draft.contents.size)),
      first: (draft) => draft.read(0),
      last: (draft) => draft.read(draft.contents.size - 1),
      binarySearch: (draft, args, name) =>
        bisecting(draft, args, 'binarySearch', (compare) => call(draft.contents, name, args[0], compare)),
      insertSorted(draft, args, name) {
        const index = bisecting(draft, args, 'insertSorted', (compare) =>
          call(draft.contents, '_bisect', name, args[0], compare, (order: number) => order <= 0),
        );
        return inserts(1)(draft, [index, args[0]], 'insert');
      },
      ...each('push unshift', inserts(0)),
      insert: inserts(1),
      splice: inserts(2),
      insertRange(draft, [index, items], name) {
        const stored = listOf(name, items, (item) => draft.scope.store(item));
        writes(draft, [index, stored], name);
        for (const item of stored) draft.note(item, 0);
        draft.noteShift();
        return WRITTEN;
      },
      _spliceAsArray(draft, [args]) {
        const [index, count, ...items] = args as unknown[];
        rearranges(draft, [index, count], 'removeRange');
        return members.sequence.insertRange!(draft, [index, items], 'insertRange');
      },
      remove(draft, [value]) {
        const index = searches(draft, [value], 'indexOf') as number;
        return rearranges(draft, index < 0 ? [0, 0] : [index, 1], 'removeRange');
      },
      slice(draft, args, name) {
        const start = toBound(args[0] as number, draft.contents.size);
        return handleOf(
          draft.derive(
            (list) => call(list, name, ...args),
            (index: number) => start + index,
          ),
        );
      },
      concat,
      flatMap: forks(onHandles),
    },
    map: {
      ...slotted,
      ...each('entryAt first last', givesEntry),
      [Symbol.iterator]: slotted.entries,
      get(draft, [key, fallback]) {
        const slot = draft.scope.snapshot(key);
        const value = draft.read(slot);
        if (value !== undefined || fallback === undefined || draft.contents.has(slot)) return value;
        // A collection that stands in for a draft is written like one.
        return isSnapshot(fallback) ? handleOf(draft.scope.store(fallback)) : fallback;
      },
      getAt: (draft, args) => (givesEntry(draft, args, 'entryAt') as unknown[] | undefined)?.[1],
      at: (draft, [index], name) =>
        members.map.getAt!(draft, [fromEitherEnd(index as number, draft.contents.size)], name),
      modify,
      tryGet(draft, args, name) {
        const result = onContents(draft, args, name) as { found: boolean };
        return result.found ? { ...result, value: draft.read(draft.scope.snapshot(args[0])) } : result;
      },
      asReadonlyMap: (draft, _, name) =>
        (draft.contents as unknown as Record<PropertyKey, () => unknown>)[name].call(draft.handle),
      add: set,
      insert: puts(1),
      setAt(draft, [index, value]) {
        checkIndex('setAt', index as number, draft.contents.size);
        return set(draft, [(draft.contents as AnyOrderedMap).keyAt(index as number), value], 'set');
      },
      rename(draft, [oldKey, newKey], name) {
        const key = storeKey(draft, newKey);
        rearranges(draft, [oldKey, key], name);
        draft.note(draft.contents.get(key), key);
        return WRITTEN;
      },
      removeKeys: (draft, [keys], name) =>
        writes(draft, [keysOf(draft, listOf(name, keys, sameSlot, 'keys'))], name),
      merge,
    },
    set: {
      ...common,
      ...each('values entries toArray forEach find reduce', (draft, args, name) =>
        call(draft.contents, name, ...args),
      ),
      ...each('add toggle', (draft, [element], name) => writes(draft, [storeKey(draft, element)], name)),
      ...each('union intersection difference symmetricDifference', (draft, [other], name) =>
        derives(draft, [elementsOf(draft, other, name)], name),
      ),
      ...each('isSubsetOf isSupersetOf isDisjointFrom', (draft, [other], name) =>
        call(draft.contents, name, elementsOf(draft, other, name)),
      ),
      [Symbol.iterator]: onContents,
      ...each('map withBuilder', forks(onContents)),
    },
  };
  return members;
}

/** The members of a draft of each shape. */
export const MEMBERS = /* @__PURE__ */ createMembers();
