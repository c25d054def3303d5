// The keys that `groupBy` and `join` refuse. An object that is equal only to itself would silently get a group of its
// own, or match no entry.
import { isSequence, isSet, isSnapshot } from '../../collections/base/protocol';
import { equals } from '../../equality/equals';
import { isObject } from '../../support/arguments';
import type { Callback } from './rows';

/** What is wrong with a key and what to give instead, if it is an array or a Date, or a List or a set with one. */
function faultIn(key: unknown, forArray: string): [what: string, advice: string] | undefined {
  if (Array.isArray(key)) return ['an array', forArray];
  if (key instanceof Date)
    return ['a Date', 'Give a number or a string, such as date.getTime() or date.toDateString()'];
  if (
    !isSnapshot(key) ||
    !(isSequence(key) || (isSet(key) && !key._traits.sorted && !key._elements.comparer))
  )
    return undefined;
  for (const part of key) {
    const fault = isObject(part) && faultIn(part, 'Give a List in its place');
    if (fault) return [`a collection with ${fault[0]}`, fault[1]];
  }
  return undefined;
}

/**
 * Any other object is a fair key if the rows share it, so it is refused only if the callback makes it anew.
 * @param subject Names the stage and its callback.
 * @param forArray The advice for an array.
 * @param callback What gave the key for `value` and `rowKey`.
 */
export function checkObjectKey(
  key: object,
  subject: string,
  forArray: string,
  callback: Callback,
  value: unknown,
  rowKey: unknown,
): void {
  const fault =
    faultIn(key, forArray) ??
    (isComparedByValue(key) || equals(key, callback(value, rowKey))
      ? undefined
      : ['a new object', 'For a key of several fields, give List.of(a, b)']);
  if (fault) throw new TypeError(`${subject} gave ${fault[0]}, which is equal only to itself. ${fault[1]}`);
}

/** The usual key of several fields, for which the callback need not be called again. */
const isComparedByValue = (key: object): boolean =>
  isSnapshot(key) && isSequence(key) && ![...key].some(isObject);
