// The members that leave a draft alone, and give a new collection.
import { type AnyMap, isSequence, isSet } from '../../../collections/base/protocol';
import { checkFunction } from '../../../support/arguments';
import { type Callback, CollectionTracker } from '../collection-draft';
import { draftOf, handleOf } from '../draft';
import { type Member, call, storeKey, listOf } from './member';
import { sifting } from './writes';

export const sameSlot = (slot: unknown): unknown => slot;

export const derives: Member = (draft, args, name) =>
  handleOf(draft.derive((collection) => call(collection, name, ...args), sameSlot));

/** For a member whose result is made by the user's code, which may have put any draft into it. */
export const forks =
  (member: Member): Member =>
  (draft, args, name) =>
    handleOf(draft.fork(member(draft, args, name)));

export const filter: Member = (draft, [test], name) => {
  const [operation, look, answers] = sifting(draft, test, name);
  let kept: number[] | undefined;
  const indexOf = (index: number): number => (kept ??= [...answers.keys()].filter((i) => answers[i]))[index];
  return handleOf(draft.derive(operation, isSequence(draft.base) ? indexOf : sameSlot, look, answers));
};

/** Leaves a value that maps to itself where it is, so that the result shares its storage. */
export const map: Member = (draft, [mapper]) => {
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
export const concat: Member = (draft, iterables, name) => {
  const parts = iterables.map((items) => {
    const other = draftOf(items);
    if (
      other instanceof CollectionTracker &&
      other.scope === draft.scope &&
      isSequence(other.base) &&
      !other.needsSearch
    )
      return other;
    return listOf(name, items, (item) => draft.scope.store(item));
  });
  const drafts = [draft, ...parts.filter((part) => part instanceof CollectionTracker)];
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
    return [source instanceof CollectionTracker ? source : draft, index];
  });
  return handleOf(joined);
};

/** The other operand of set algebra. A set stays one, so that the two are combined node by node. */
export function elementsOf(draft: CollectionTracker, other: unknown, name: PropertyKey): unknown {
  return isSet(other) ? storeKey(draft, other) : listOf(name, other, (item) => storeKey(draft, item));
}
