// The members that Lists and dictionaries share.
import { isDraft } from '../../../support/is-draft';
import type { Callback, CollectionTracker } from '../collection-tracker';
import { draftOf } from '../tracker';
import { call, keysOf, looking, type Member, WRITTEN } from './member';

/** The methods that every draft leaves to its current value. */
export type OnSnapshot = 'equals' | 'hashCode' | 'toString' | 'valueOf';

/** For those, and for any other that no table lists. */
export const onSnapshot: Member = (tracker, args, name) =>
  call(tracker.scope.snapshot(tracker), name, ...keysOf(tracker, args));

/** For a member that gives no value, and so cannot let a stale one out. */
export const onContents: Member = (tracker, args, name) =>
  call(tracker.contents, name, ...keysOf(tracker, args));

/** For a member that reaches every value, and hands each out. */
export const onDrafts: Member = (tracker, args, name) => call(tracker.lendAll(), name, ...args);

/** The current value as a real collection, through which no write can reach the base: it is frozen, or else holds drafts. */
export function readOnly(tracker: CollectionTracker): unknown {
  const value = tracker.scope.snapshot(tracker, true) as object;
  return tracker.scope.seals(value) ? value : tracker.lendAll();
}

/** For a member whose callback only looks. */
export const looks: Member = (tracker, [test, ...rest], name) =>
  tracker.locking((look) => call(tracker.contents, name, looking(tracker, test, look), ...rest));

export const finds: Member = (tracker, [test], name) => {
  const [value, slot] = tracker.locking((look) => [
    call(tracker.contents, name, looking(tracker, test, look)),
    look.slot,
  ]);
  return value === undefined ? value : tracker.read(slot);
};

/** Goes through a copy, so that it meets the values that were there when it began. */
export const iterates =
  (withSlots: boolean, source = 'entries'): Member =>
  (tracker) => {
    const copy = tracker.fork();
    return (function* () {
      for (const [slot, value] of call(copy.contents, source) as Iterable<unknown[]>) {
        copy.checkLive();
        yield withSlots ? [slot, copy.lend(value, slot)] : copy.lend(value, slot);
      }
    })();
  };

/** Makes a write into a member that leaves the draft alone, and gives a new one. */
export const derives =
  <Of extends CollectionTracker>(write: Member<Of>): Member<Of> =>
  (tracker, args, name) => {
    const fork = tracker.fork();
    // The callback of `filter` may no more write to the source than that of `removeAll` may.
    tracker.locking(() => write(fork, args, name));
    return draftOf(fork);
  };

/** For a member whose result is made by the user's code, which may have put any draft into it. */
export const startsOver =
  (member: Member): Member =>
  (tracker, args, name) => {
    const fork = tracker.fork();
    fork.restart(member(tracker, args, name));
    return draftOf(fork);
  };

/** As in a recipe, a callback that is given a draft and returns nothing may keep that draft. */
export const updates =
  (set: Member<never>, keepsDraft: boolean): Member =>
  (tracker, [key, updater]) => {
    const slot = tracker.scope.snapshot(key);
    // The collection's own method refuses what it would refuse, in its own words.
    call(
      tracker.contents,
      'update',
      slot,
      typeof updater === 'function' ? (value: unknown) => value : updater,
    );
    const before = tracker.read(slot);
    const after = (updater as Callback)(before, slot);
    set(
      tracker as never,
      [slot, after === undefined && keepsDraft && isDraft(before) ? before : after],
      'set',
    );
    return WRITTEN;
  };
