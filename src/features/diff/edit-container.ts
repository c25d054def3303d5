// Makes a run of changes, none of them a `replace`, in one container. Plain data must be the caller's to write to.
import { childOf, containerKind, isPropertyKey, withChild, withoutChild } from '../../changes/children';
import {
  type AnyMap,
  type AnySequence,
  type AnySet,
  isSequence,
  isSet,
  isSnapshot,
} from '../../collections/base/protocol';
import { keyIsPresent } from '../../collections/keyed/keyed-reader';
import { ABSENT } from '../../support/absent';
import { describe, wrongArgument } from '../../support/arguments';
import { kindOf } from '../../support/brand';
import type { AnyChange } from './change';
import { checkInKeyed, checkInNative, checkInSequence, checkOld, type Native } from './fit';
import { Rope } from './rope';

/** What a List, an ordered dictionary and an ordered set have in common. The `insert` of a set takes no value. */
interface Ordered {
  insert(index: number, key: unknown, value: unknown): never;
  removeAt(index: number): never;
  move(from: number, to: number): never;
}

/** After this many splices in an array, a rope pays for itself. */
const FEW = 32;

const MOST_ARGUMENTS = 10_000;

/** The container with the changes checked and made. O(log n) for each, and O(n) once for an array, a Map or a Set. */
export function editContainer(target: unknown, changes: Iterable<AnyChange>): unknown {
  const kind = containerKind(target);
  if (kind === 'Array') return editArray(target as unknown[], changes);
  if (kind === 'Map' || kind === 'Set') return editNative(target as Native, changes);
  const edit = isSequence(target) ? editList : isSnapshot(target) ? editKeyed : editObject;
  for (const change of changes) target = edit(target as never, change);
  return target;
}

function refuse(target: unknown, change: AnyChange): never {
  if (isSnapshot(target)) wrongArgument(change.op, 'the change', `one for a ${kindOf(target)}`, change);
  throw new TypeError(`${describe(target)} takes no such change`);
}

const isForSequence = (change: AnyChange): boolean =>
  change.op === 'splice' || (change.op === 'move' && 'key' in change);

/** The key that a change to a dictionary or a Map names, or the element of a set. */
function keyIn(target: object, isOfSet: boolean, change: AnyChange): unknown {
  if (change.op === 'splice' || change.op === 'replace' || 'key' in change === isOfSet)
    refuse(target, change);
  return isOfSet ? change.value : change.key;
}

function editList(list: AnySequence & Ordered, change: AnyChange): AnySequence {
  if (!isForSequence(change)) refuse(list, change);
  checkInSequence(change, list.size, (index) => list.get(index));
  return change.op === 'move'
    ? list.move(change.from, change.to)
    : list._spliceAsArray([change.index, change.removed.length, ...change.inserted]);
}

function editKeyed(keyed: (AnyMap | AnySet) & Ordered, change: AnyChange): AnyMap | AnySet {
  const { op, index, value } = change;
  const { ordered } = keyed._traits;
  const key = keyIn(keyed, isSet(keyed), change);
  if (op === 'add') {
    if (keyed.has(key)) keyIsPresent(op, key);
    return ordered ? keyed.insert(index, key, value) : keyed.add(key, value);
  }
  if (op === 'move' && !ordered) refuse(keyed, change);
  checkInKeyed(keyed, change, key);
  return op === 'move'
    ? keyed.move(change.from, change.to)
    : ordered
      ? keyed.removeAt(index)
      : keyed.remove(key);
}

function editObject(object: object, change: AnyChange): object {
  const { op, key } = change;
  if (containerKind(object) !== 'Object' || !isPropertyKey(key) || (op !== 'add' && op !== 'remove'))
    refuse(object, change);
  checkOld(childOf(object, key), op === 'add' ? ABSENT : change.oldValue);
  return op === 'add' ? withChild(object, key, change.value, true) : withoutChild(object, key, true);
}

function editArray(array: unknown[], changes: Iterable<AnyChange>): unknown[] {
  let items: unknown[] | Rope = array;
  let count = 0;
  for (const change of changes) {
    if (!isForSequence(change)) refuse(array, change);
    if (count++ === FEW) items = new Rope([...array]);
    checkInSequence(change, items.length, (index) => items.at(index));
    if (change.op === 'move') {
      move(items, change);
      continue;
    }
    const { index, removed, inserted } = change;
    items.splice(index, removed.length, ...inserted.slice(0, MOST_ARGUMENTS));
    for (let i = MOST_ARGUMENTS; i < inserted.length; i += MOST_ARGUMENTS)
      items.splice(index + i, 0, ...inserted.slice(i, i + MOST_ARGUMENTS));
  }
  if (items instanceof Rope) {
    items.toArray().forEach((item, index) => (array[index] = item));
    array.length = items.length;
  }
  return array;
}

function editNative(native: Native, changes: Iterable<AnyChange>): Native {
  const isMap = 'get' in native;
  const put = (key: unknown, value: unknown): unknown => (isMap ? native.set(key, value) : native.add(key));
  const keys = new Rope([...native.keys()]);
  for (const change of changes) {
    const { op, index } = change;
    const key = keyIn(native, !isMap, change);
    checkInNative(native, keys, change, key);
    if (op === 'move') move(keys, change);
    else if (op === 'add') {
      put(key, change.value);
      keys.splice(index, 0, key);
    } else {
      native.delete(keys.at(index));
      keys.splice(index, 1);
    }
  }
  // The only way to order the keys is to put each in again.
  for (const key of keys.toArray()) {
    const value = isMap && native.get(key);
    native.delete(key);
    put(key, value);
  }
  return native;
}

function move(items: unknown[] | Rope, { from, to }: AnyChange): void {
  const item = items.at(from);
  items.splice(from, 1);
  items.splice(to, 0, item);
}
