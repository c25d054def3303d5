// The keys that `groupBy` and `join` refuse. An object that is equal only to itself would silently get a group of its
// own, or match no entry.
import { isSequence, isSet, isSnapshot } from '../../collections/base/protocol';
import { equals } from '../../equality/equals';
import { isObject } from '../../support/values';
import type { Callback } from './stage';

// What the stage calls its callback, and its advice for an array.
const FOR_JOIN = ['keyOf', 'A row points at one key. For several, join the other table to a groupByEach'];
const FOR_GROUPS = [
  'the callback',
  'To group by several fields, give List.of(a, b). To put a row in several groups, use groupByEach',
];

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
 * @param ask What gave the key for `value` and `rowKey`.
 */
export function checkObjectKey(
  method: string,
  key: object,
  ask: Callback,
  value: unknown,
  rowKey: unknown,
): void {
  const [subject, forArray] = method === 'join' ? FOR_JOIN : FOR_GROUPS;
  const fault =
    faultIn(key, forArray) ??
    (isComparedByValue(key) || equals(key, ask(value, rowKey))
      ? undefined
      : ['a new object', 'For a key of several fields, give List.of(a, b)']);
  if (fault)
    throw new TypeError(`${method}: ${subject} gave ${fault[0]}, which is equal only to itself. ${fault[1]}`);
}

/** The usual key of several fields, for which the callback need not be called again. */
const isComparedByValue = (key: object): boolean =>
  isSnapshot(key) && isSequence(key) && ![...key].some(isObject);
