// Where the builder in `edit` differs from a draft in `produce`: it has a builder's members and results, and
// every value that it shows to a callback is a draft.
import type { Traits } from '../../collections/base/protocol';
import { keyIsAbsent } from '../../collections/keyed/keyed-reader';
import { compare as ascending } from '../../equality/compare';
import type { Callback, CollectionTracker } from '../../features/drafts/collection-draft';
import { Tracker, draftOf, handleOf } from '../../features/drafts/draft';
import { call, each, listOf, type Member, type Members, WRITTEN } from '../../features/drafts/members/member';
import { MEMBERS } from '../../features/drafts/members/table';
import { updates } from '../../features/drafts/members/writes';
import { checkFunction, checkIndex } from '../../support/arguments';

/** For a search. It drafts each value when its turn comes, and sees the contents as they were at its start. */
const visits: Member = (draft, [test, ...rest], name) => {
  checkFunction(name as string, test);
  const reader = draft.openReader();
  let found: { value: unknown } | undefined;
  const visit: Callback = (_, slot) => {
    const value = reader.read(slot);
    return (test as Callback)(value, slot) && (found = { value });
  };
  try {
    const result = call(draft.contents, name, visit, ...rest);
    return name === 'find' || name === 'findLast' ? found?.value : result;
  } finally {
    reader.close();
  }
};

/** Gives every value a handle first, so that a callback which only looks is shown drafts. */
const afterLending =
  (member: Member): Member =>
  (draft, args, name) => {
    draft.lendAll().map(handleOf);
    return member(draft, args, name);
  };

/** Gives how many elements a write removed. */
const counting =
  (member: Member): Member =>
  (draft, args, name) => {
    const { size } = draft.contents;
    member(draft, args, name);
    return size - draft.contents.size;
  };

function refer(check: () => void, draft: CollectionTracker, slot: unknown, set: Member): object {
  check();
  return {
    get value(): unknown {
      check();
      return draft.read(slot);
    },
    set value(value: unknown) {
      check();
      set(draft, [slot, value], 'set');
    },
  };
}

function slotted(inherited: Members): Members {
  return {
    ...inherited,
    ...each('find findLast findIndex findLastIndex findKey some every partitionPoint', visits),
    update: updates(false),
    sort: afterLending(inherited.sort!),
    sortBy: afterLending(inherited.sortBy!),
    removeAll: counting(afterLending(inherited.removeAll!)),
    remove: (draft, args, name) => counting(inherited.remove!)(draft, args, name) === 1,
  };
}

function sequenceMembers(inherited: Members): Members {
  const taking =
    (slotOf: (size: number, index: unknown) => unknown): Member =>
    (draft, args, name) => {
      const value = draft.read(slotOf(draft.contents.size, args[0]));
      inherited[name]!(draft, args, name);
      return value;
    };
  return {
    ...slotted(inherited),
    pop: taking((size) => size - 1),
    shift: taking(() => 0),
    removeAt: taking((_, index) => index),
    addRange(draft, [items], name) {
      const all = listOf(name, items, (item) => item);
      return inherited.insertRange!(draft, [draft.contents.size, all], 'insertRange');
    },
    itemRef: (draft, [index]) =>
      refer(() => checkIndex('itemRef', index as number, draft.contents.size), draft, index, inherited.set!),
    // A comparison has no business changing an element, so these drafts are put in no slot.
    binarySearch(draft, [value, compare = ascending], name) {
      checkFunction('binarySearch', compare, 'compare');
      if (compare === ascending) return inherited[name]!(draft, [value], name);
      const shown = (stored: unknown): unknown =>
        handleOf(stored instanceof Tracker ? stored : draft.scope.lend(stored, 'base'));
      return call(draft.contents, name, value, (stored: unknown) =>
        (compare as Callback)(shown(stored), value),
      );
    },
  };
}

function mapMembers(inherited: Members): Members {
  const use = (draft: CollectionTracker, name: string, ...args: unknown[]): unknown =>
    inherited[name]!(draft, args, name);
  const tryAdd: Member = (draft, [key, value]) => {
    const added = !use(draft, 'has', key);
    if (added) use(draft, 'set', key, value);
    const { index } = use(draft, 'tryGet', key) as { index?: number };
    return { added, value: use(draft, 'get', key), ...(index !== undefined && { index }) };
  };
  const valueRef: Member = (draft, [given]) => {
    const key = draft.scope.snapshot(given);
    const has = (): boolean => draft.contents.has(key);
    return has() ? refer(() => has() || keyIsAbsent('valueRef', key), draft, key, inherited.set!) : undefined;
  };
  return {
    ...slotted(inherited),
    tryAdd,
    valueRef,
    valueRefOrAdd: (draft, args, name) => (tryAdd(draft, args, name), valueRef(draft, args, name)),
  };
}

/** An element stays the key of its entry until the recipe ends, whatever happens to its draft. */
function setMembers(map: Members): Members {
  function keyOf(draft: CollectionTracker, element: unknown): unknown {
    const own = draftOf(element);
    if (own?.scope !== draft.scope) return element;
    const holder = draft.contents.get(own.base, own);
    // It has been removed, and another element has taken its key.
    return holder === own || holder === own.base ? own.base : element;
  }

  /** Adding would do nothing, although the element that is in the way is no longer equal to the new one. */
  function checkNotStale(draft: CollectionTracker, element: unknown): void {
    const key = draft.scope.snapshot(keyOf(draft, element));
    const holder = draft.contents.get(key);
    if (!(holder instanceof Tracker) || holder === draftOf(element)) return;
    if (draft.contents.clear().set(key, key).has(draft.scope.snapshot(holder))) return;
    throw new Error(
      'edit: an element that was equal to this one has been changed, so add this one in another edit',
    );
  }

  const adding =
    (name: string): Member =>
    (draft, [element]) => {
      checkNotStale(draft, element);
      const isDefault = !draft.base.comparer && !draft.base.compare;
      return keyed(name)(draft, [element === 0 && isDefault ? 0 : element], name);
    };
  const keyed =
    (name: string): Member =>
    (draft, [element]) =>
      map[name]!(draft, [keyOf(draft, element), element], name);
  const [has, remove] = ['has', 'remove'].map(keyed);
  const tryAdd = adding('tryAdd');
  const add: Member = (draft, args) =>
    has(draft, args, '') ? (checkNotStale(draft, args[0]), WRITTEN) : adding('set')(draft, args, '');
  const values = map.values as (...args: Parameters<Member>) => Iterable<unknown>;
  return {
    ...each('find some every forEach removeAll', (draft, [callback], name) => {
      checkFunction(name as string, callback);
      return map[name]!(draft, [(value: unknown) => (callback as Callback)(value, value)], name);
    }),
    ...each('keys values', values),
    [Symbol.iterator]: values,
    *entries(...args) {
      for (const value of values(...args)) yield [value, value];
    },
    toArray: (...args) => [...values(...args)],
    reduce(draft, [reducer, ...initial], name) {
      checkFunction('reduce', reducer);
      const step = (result: unknown, value: unknown): unknown =>
        (reducer as (...args: unknown[]) => unknown)(result, value, value);
      return map.reduce!(draft, [step, ...initial], name);
    },
    ...each('clear getAt removeAt move reverse', (draft, args, name) => map[name]!(draft, args, name)),
    ...each('indexOf rank', (draft, args, name) => keyed(name as string)(draft, args, name)),
    ...each(
      'first last floor ceiling lower higher',
      (draft, args, name) => (keyed(name as string)(draft, args, name) as unknown[] | undefined)?.[1],
    ),
    reversed(...args) {
      const entries = map.reversed!(...args) as Iterable<unknown[]>;
      return (function* () {
        for (const [, value] of entries) yield value;
      })();
    },
    insert: (draft, [index, element], name) =>
      map.insert!(draft, [index, keyOf(draft, element), element], name),
    sort(draft, [compare = ascending]) {
      checkFunction('sort', compare, 'compare');
      return map.sortBy!(draft, [(value: unknown) => value, compare], 'sortBy');
    },
    sortBy(draft, [by, compare], name) {
      checkFunction('sortBy', by);
      return map.sortBy!(draft, [(value: unknown) => (by as Callback)(value, value), compare], name);
    },
    has,
    remove,
    tryAdd,
    add,
    toggle: (draft, args) => (remove(draft, args, '') ? WRITTEN : add(draft, args, '')),
    addRange(draft, [items], name) {
      for (const item of listOf(name, items, (item) => item)) add(draft, [item], '');
      return WRITTEN;
    },
  };
}

export const BUILDER_MEMBERS = /* @__PURE__ */ ((): Record<Traits['shape'], Members> => {
  const map = mapMembers(MEMBERS.map);
  return { sequence: sequenceMembers(MEMBERS.sequence), map, set: setMembers(map) };
})();
