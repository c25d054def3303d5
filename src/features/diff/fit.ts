// Whether a change fits what it is about to be made in. Each check throws if it does not.
import { areSameValues } from '../../changes/likeness';
import { containerKind } from '../../changes/children';
import {
  type AnyIndexedMap,
  type AnyMap,
  type AnySet,
  hasPositions,
  isSet,
} from '../../collections/base/protocol';
import { keyIsAbsent } from '../../collections/keyed/keyed-reader';
import { ABSENT } from '../../support/absent';
import { checkIndex, checkRange, describe, isIndex, isObject } from '../../support/arguments';
import { behindDraft } from '../../support/is-draft';
import type { AnyChange } from './change';

export type Native = Map<unknown, unknown> | Set<unknown>;

/** What one of our drafts stands for by now. Any other value is itself. */
export const currentOf = (value: unknown): unknown =>
  (behindDraft(value) as { current(): unknown } | undefined)?.current() ?? value;

/** The contents count, since a patch that has come through saved text holds copies. */
const fits = (found: unknown, expected: unknown): boolean => areSameValues(currentOf(found), expected);

/** For an old value. Either may be `ABSENT`. */
export function checkOld(found: unknown, expected: unknown): void {
  if (fits(found, expected)) return;
  const [is, was] = [found, expected].map((value) => (value === ABSENT ? 'nothing' : describe(value)));
  if (is !== was) throw new Error(`there is ${is} where the patch has ${was}`);
  const isInstance = is === '[object Object]' && !containerKind(found);
  throw new Error(
    `${is} is not as the patch has it${isInstance ? ' (a copy of an instance fits only by its equals and hashCode)' : ''}`,
  );
}

/** For a splice or a move in a List or an array. */
export function checkInSequence(change: AnyChange, length: number, at: (index: number) => unknown): void {
  const { op, key, index, removed, from, to } = change;
  if (op === 'splice') {
    checkRange(op, index, removed.length, length);
    for (const [i, element] of removed.entries()) checkOld(at(index + i), element);
    return;
  }
  for (const position of [from, to]) checkIndex(op, position, length);
  const element = at(from);
  // A patch does not say which field its ids are from.
  if (!isObject(element) || !Object.values(element).includes(key))
    throw new Error(`the element at ${from} is not ${describe(key)}`);
}

/** For a removal or a move in a dictionary or a set. */
export function checkInKeyed(collection: AnyMap | AnySet, change: AnyChange, key: unknown): void {
  const { op } = change;
  // A set that has positions has `indexOf` and `getAt` too.
  const map = collection as AnyIndexedMap;
  const index = op === 'move' ? change.from : change.index;
  const { ordered } = map._traits;
  if (!map.has(key)) {
    // The copy of a key that is hashed by identity cannot be looked up, but its position tells which it is.
    const stored = ordered && isIndex(index, map.size) ? map[isSet(map) ? 'getAt' : 'keyAt'](index) : ABSENT;
    key = fits(stored, key) ? stored : keyIsAbsent(op, key);
  }
  if (ordered && map.indexOf(key) !== index)
    throw new RangeError(
      `${op}: the key ${describe(key)} is at index ${map.indexOf(key)}, not ${describe(index)}`,
    );
  if (op === 'move') return;
  if (!isSet(collection)) return checkOld(map.get(key), change.oldValue);
  // `diff` does not report an object that the comparer finds equal to the old one, so its next patch may have either.
  if (!change.path && map.comparer && isObject(key)) return;
  checkOld(
    hasPositions(map._traits) ? map.getAt(map.indexOf(key)) : collection._elements.get(key),
    change.value,
  );
}

/** For a change to a Map or a Set whose keys are in the order of `keys`. */
export function checkInNative(
  native: Native,
  keys: Pick<unknown[], 'length' | 'at'>,
  change: AnyChange,
  key: unknown,
): void {
  const { op } = change;
  const index = op === 'move' ? change.from : change.index;
  checkIndex(op, index, keys.length, keys.length + +(op === 'add'));
  if (op === 'move') checkIndex(op, change.to, keys.length);
  if (op === 'add' ? native.has(key) : !fits(keys.at(index), key))
    throw new Error(`${describe(key)} is ${op === 'add' ? 'there already' : `not at index ${index}`}`);
  if (op === 'remove' && 'get' in native) checkOld(native.get(keys.at(index)), change.oldValue);
}
