// Checks and makes a run of changes, none of them a `replace`, in one container. Plain data must be the caller's to write to.
import { childOf, containerKind, isPropertyKey, withChild, withoutChild } from '../../changes/children';
import {
  type AnyMap,
  type AnyOrderedMap,
  type AnySequence,
  type AnySet,
  isSequence,
  isSet,
  isSnapshot,
  persistent,
} from '../../collections/base/protocol';
import { keyIsAbsent, keyIsPresent } from '../../collections/keyed/keyed-reader';
import { ABSENT, isObject, kindOf } from '../../support/values';
import { checkIndex, checkRange, describe, isIndex, wrongArgument } from '../../support/arguments';
import type { AnyChange } from './change';
import { checkOld, fits } from './fit';
import { itemAt, itemsOf, type Rope, spliced, toRope } from './rope';

/** What a List, an ordered dictionary and an ordered set have in common. The `insert` of a set takes no value. */
interface Ordered {
  insert(index: number, key: unknown, value: unknown): never;
  removeAt(index: number): never;
  move(from: number, to: number): never;
}

type Native = Map<unknown, unknown> | Set<unknown>;

/** After this many changes to an array, cutting it into a rope pays for itself. */
const FEW = 32;

/** The container with the changes made. O(log n) for each, and O(n) once for an array, a Map or a Set. */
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

function editList(list: AnySequence & Ordered, change: AnyChange): AnySequence {
  checkInSequence(list, change, list.size, (index) => list.get(index));
  return change.op === 'move'
    ? list.move(change.from, change.to)
    : list._spliceAsArray([change.index, change.removed.length, ...change.inserted]);
}

function editArray(array: unknown[], changes: Iterable<AnyChange>): unknown[] {
  let rope: Rope = array;
  let count = 0;
  for (const change of changes) {
    const { op, index, removed, inserted } = change;
    const most = count++ < FEW ? Infinity : undefined;
    checkInSequence(array, change, rope.length, (at) => itemAt(rope, at));
    if (op === 'move') rope = moved(rope, change, most);
    else rope = spliced(rope, index, index + removed.length, inserted, most);
  }
  if (rope === array) return array;
  itemsOf(rope).forEach((item, index) => (array[index] = item));
  array.length = rope.length;
  return array;
}

function moved(rope: Rope, { from, to }: AnyChange, most?: number): Rope {
  const item = itemAt(rope, from);
  return spliced(spliced(rope, from, from + 1, [], most), to, to, [item], most);
}

function checkInSequence(
  target: object,
  change: AnyChange,
  length: number,
  at: (index: number) => unknown,
): void {
  const { op, key, index, removed, from, to } = change;
  if (op === 'splice') {
    checkRange(op, index, removed.length, length);
    for (const [i, element] of removed.entries()) checkOld(at(index + i), element);
    return;
  }
  if (op !== 'move' || !('key' in change)) refuse(target, change);
  for (const position of [from, to]) checkIndex(op, position, length);
  const element = at(from);
  // A patch does not say which field its ids are from.
  if (!isObject(element) || !Object.values(element).includes(key))
    throw new Error(`the element at ${from} is not ${describe(key)}`);
}

function editObject(object: object, change: AnyChange): object {
  const { op, key, value, oldValue } = change;
  if (containerKind(object) !== 'Object' || !isPropertyKey(key) || (op !== 'add' && op !== 'remove'))
    refuse(object, change);
  checkOld(childOf(object, key), op === 'add' ? ABSENT : oldValue);
  return op === 'add' ? withChild(object, key, value, true) : withoutChild(object, key, true);
}

/** The key that a change to a dictionary or a Map names, or the element of a set, and the position that it has or is to get. */
function entryOf(target: object, isOfSet: boolean, change: AnyChange): [key: unknown, index: number] {
  if (change.op === 'splice' || change.op === 'replace' || 'key' in change === isOfSet)
    refuse(target, change);
  return [isOfSet ? change.value : change.key, change.op === 'move' ? change.from : change.index];
}

function editKeyed(keyed: (AnyMap | AnySet) & Ordered, change: AnyChange): AnyMap | AnySet {
  const { op, value } = change;
  const { ordered } = keyed._traits;
  const [named, index] = entryOf(keyed, isSet(keyed), change);
  if (op === 'add') {
    if (keyed.has(named)) keyIsPresent(op, named);
    return ordered ? keyed.insert(index, named, value) : keyed.add(named, value);
  }
  if (op === 'move' && !ordered) refuse(keyed, change);
  const map = (isSet(keyed) ? persistent(keyed)._elements : keyed) as AnyOrderedMap;
  let key = named;
  if (!map.has(key)) {
    // The copy of a key that is hashed by identity cannot be looked up, but its position tells which it is.
    key = ordered && isIndex(index, map.size) ? map.keyAt(index) : ABSENT;
    if (!fits(key, named)) keyIsAbsent(op, named);
  }
  if (ordered && map.indexOf(key) !== index)
    throw new RangeError(
      `${op}: the key ${describe(key)} is at index ${map.indexOf(key)}, not ${describe(index)}`,
    );
  if (op === 'move') return keyed.move(index, change.to);
  if (!isSet(keyed)) checkOld(map.get(key), change.oldValue);
  // `diff` does not report an object that the comparer finds equal to the old one, so its next patch may have either.
  else if (change.path || !map.comparer || !isObject(key)) checkOld(map.get(key), value);
  return ordered ? keyed.removeAt(index) : keyed.remove(key);
}

function editNative(native: Native, changes: Iterable<AnyChange>): Native {
  const isMap = 'get' in native;
  const values = new Map(native.entries());
  let keys = toRope([...values.keys()]);
  for (const change of changes) {
    const { op } = change;
    const [key, index] = entryOf(native, !isMap, change);
    checkIndex(op, index, keys.length, keys.length + Number(op === 'add'));
    if (op === 'add' ? values.has(key) : !fits(itemAt(keys, index), key))
      throw new Error(`${describe(key)} is ${op === 'add' ? 'there already' : `not at index ${index}`}`);
    if (op === 'move') {
      checkIndex(op, change.to, keys.length);
      keys = moved(keys, change);
    } else if (op === 'add') {
      values.set(key, change.value);
      keys = spliced(keys, index, index, [key]);
    } else {
      if (isMap) checkOld(values.get(itemAt(keys, index)), change.oldValue);
      values.delete(itemAt(keys, index));
      keys = spliced(keys, index, index + 1, []);
    }
  }
  // The only way to order the keys is to put each in again.
  native.clear();
  for (const key of itemsOf(keys))
    if (isMap) native.set(key, values.get(key));
    else native.add(key);
  return native;
}
