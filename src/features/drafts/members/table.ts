// What each member of a collection means on its draft. A member that is not listed only reads, and is called on
// the draft's current value.
import { type AnyOrderedMap, isSnapshot, type Traits } from '../../../collections/base/protocol';
import { checkIndex } from '../../../support/arguments';
import { fromEitherEnd, toBound } from '../../../support/positions';
import { handleOf } from '../draft';
import { type Members, WRITTEN, call, each, keysOf, storeKey, listOf } from './member';
import { onContents, onHandles, looks, finds, iterates, givesEntry, searches } from './reads';
import {
  writes,
  rearranges,
  removeAll,
  sort,
  sortBy,
  bisecting,
  puts,
  inserts,
  set,
  updates,
  modify,
  merge,
} from './writes';
import { sameSlot, derives, forks, filter, map, concat, elementsOf } from './derivations';

function createMembers(): Record<Traits['shape'], Members> {
  const common: Members = {
    ...each('clear pop shift remove removeAt removeRange move reverse', rearranges),
    ...each('has keys keyAt indexOf rank', onContents),
    ...each('some every findIndex findLastIndex findKey partitionPoint', looks),
    removeAll,
    sort,
    sortBy,
    filter,
    slice: derives,
    range: (draft, args, name) => derives(draft, keysOf(draft, args), name),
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
      ...each('entryAt first last floor ceiling lower higher', givesEntry),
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
      reversed: iterates(true, 'reversed'),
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
      ...each('getAt first last floor ceiling lower higher reversed', onContents),
      insert: (draft, [index, element], name) => writes(draft, [index, storeKey(draft, element)], name),
      ...each('sort sortBy', (draft, args, name) => {
        draft.write((set) => call(set, name, ...args));
        return WRITTEN;
      }),
      ...each('map withBuilder', forks(onContents)),
    },
  };
  return members;
}

/** The members of a draft of each shape. */
export const MEMBERS = /* @__PURE__ */ createMembers();
