// The members that read a draft.
import { equals } from '../../../equality/equals';
import { isObject } from '../../../support/arguments';
import { CollectionTracker } from '../collection-draft';
import { isDraft } from '../../../support/is-draft';
import { Tracker, draftOf, handleOf } from '../draft';
import { type Member, call, keysOf } from './member';

export const onSnapshot: Member = (draft, args, name) =>
  call(draft.scope.snapshot(draft), name, ...keysOf(draft, args));

/** For a member that gives no value, and so cannot let a Tracker out. */
export const onContents: Member = (draft, args, name) => call(draft.contents, name, ...keysOf(draft, args));

/** For a member that reaches every value, and hands each out. */
export const onHandles: Member = (draft, args, name) => call(draft.lendAll().map(handleOf), name, ...args);

/** For a member whose callback only looks. */
export const looks: Member = (draft, [callback, ...rest], name) => {
  const look = draft.looking(callback);
  return draft.locking(() => call(draft.contents, name, look, ...rest));
};

export const finds: Member = (draft, [test], name) => {
  const look = draft.looking(test);
  const [value, slot] = draft.locking(() => [call(draft.contents, name, look), draft.shownSlot]);
  return value === undefined ? value : draft.read(slot);
};

export const iterates =
  (withSlots: boolean, source: 'keys' | 'reversed' = 'keys'): Member =>
  (draft) => {
    const items = call(draft.contents, source) as Iterable<unknown>;
    const reader = draft.openReader();
    return (function* () {
      try {
        for (const item of items) {
          draft.checkLive();
          const slot = source === 'keys' ? item : (item as unknown[])[0];
          yield withSlots ? [slot, reader.read(slot)] : reader.read(slot);
        }
      } finally {
        reader.close();
      }
    })();
  };

/** For a member that gives a `[key, value]` pair, or `undefined`. */
export const givesEntry: Member = (draft, args, name) => {
  const entry = onContents(draft, args, name) as unknown[] | undefined;
  return entry && [entry[0], draft.read(entry[0])];
};

/** Finds an element by its draft, or else by the value that it began as. A collection counts as it is now. */
export const searches: Member = (draft, [value, ...rest], name) => {
  const { scope } = draft;
  const contents = draft.latest();
  const own = draftOf(value);
  if (own && call(contents, 'includes', own)) return call(contents, name, own, ...rest);
  const plain = (item: unknown): unknown => {
    const each = draftOf(item);
    if (each && !(each instanceof CollectionTracker))
      return isDraft(each.base) ? plain(each.base) : each.base;
    return each || !isDraft(item) ? scope.snapshot(item) : scope.immer.original(item);
  };
  const wanted = plain(value);
  if (!isObject(wanted)) return call(contents, name, wanted, ...rest);
  return call(
    contents.map((item) => equals(item instanceof Tracker || isDraft(item) ? plain(item) : item, wanted)),
    name,
    true,
    ...rest,
  );
};
