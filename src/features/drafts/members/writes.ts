// The members that write to a draft in place.
import { type AnyMap, isSequence } from '../../../collections/base/protocol';
import { entriesFor, checkEntry } from '../../../collections/keyed/fields';
import { checkOrdered, compare as ascending } from '../../../equality/compare';
import { checkFunction, checkIndex, checkIterable, isObject } from '../../../support/arguments';
import { toBound } from '../../../support/positions';
import { type Callback, CollectionTracker, type Operation } from '../collection-draft';
import { isDraft } from '../../../support/is-draft';
import { handleOf, peek } from '../draft';
import { type Member, WRITTEN, call, keysOf, storeKey } from './member';

/** The operation of `filter` or `removeAll`, its callback, and room for that callback's answers. */
export function sifting(
  draft: CollectionTracker,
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

export function writes(draft: CollectionTracker, args: unknown[], name: PropertyKey): unknown {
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
export const rearranges: Member = (draft, args, name) => {
  writes(draft, keysOf(draft, args), name);
  draft.noteShift();
  return WRITTEN;
};

export const removeAll: Member = (draft, [test], name) => {
  draft.release(); // First, since what it lends must be unwrapped for the test.
  draft.write(...sifting(draft, test, name));
  draft.noteShift();
  return WRITTEN;
};

/** A dictionary's `compare` gets pairs. */
export const sort: Member = (draft, [compare = isSequence(draft.base) ? ascending : undefined], name) => {
  checkFunction('sort', compare, 'compare');
  const shown = isSequence(draft.base) ? peek : (pair: unknown): unknown => (pair as unknown[]).map(peek);
  draft.write(
    (collection, look) => call(collection, name, look),
    (a, b) => (compare as Callback)(shown(a), shown(b)),
  );
  draft.noteShift();
  return WRITTEN;
};

/** Both callbacks go through the one that the Tracker records, so that neither runs twice. */
export const sortBy: Member = (draft, [keyOf, compare], name) => {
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
export function bisecting(
  draft: CollectionTracker,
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
export const puts =
  (slotAt: number): Member =>
  (draft, args, name) => {
    const slot = storeKey(draft, args[slotAt]);
    const stored = draft.scope.store(args[slotAt + 1]);
    writes(draft, [...args.slice(0, slotAt), slot, stored], name);
    draft.note(stored, slot);
    return WRITTEN;
  };

/** For a write to a sequence whose arguments from `first` on are elements. */
export const inserts =
  (first: number): Member =>
  (draft, args, name) => {
    const { size } = draft.contents;
    const stored = args.map((arg, i) => (i < first ? arg : draft.scope.store(arg)));
    writes(draft, stored, name);
    stored.forEach((item, i) => draft.note(item, size + i));
    if (name !== 'push') draft.noteShift();
    return WRITTEN;
  };

export const set = /* @__PURE__ */ puts(0);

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

export const modify: Member = (draft, [key, modifier]) => {
  checkFunction('modify', modifier);
  return draft.contents.has(draft.scope.snapshot(key))
    ? updates(true)(draft, [key, modifier], 'update')
    : WRITTEN;
};

/** Resolves every entry before it sets any, so that `resolve` may read the draft, and may throw. */
export const merge: Member = (draft, [source, resolve], name) => {
  if (resolve !== undefined) checkFunction('merge', resolve, 'resolve');
  const entries = entriesFor('merge', draft.contents as never, source);
  checkIterable('merge', entries, 'entries');
  const incoming = draft.contents.clear().toBuilder() as AnyMap & { freeze(): AnyMap };
  for (const entry of entries as Iterable<unknown[]>) {
    checkEntry('merge', entry);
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
