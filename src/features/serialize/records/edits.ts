// The edits in a version's record: written from the changes of a diff, and replayed on loading.
import { withSplice } from '../../../changes/splices';
import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSequence,
  isSet,
} from '../../../collections/base/protocol';
import { describe, isIndex } from '../../../support/arguments';
import type { Change } from '../../diff/change';
import { damaged, type SavedChange } from '../format';
import type { CellReader, CellWriter } from './cells';

export function writeChange(change: Change, writer: CellWriter): SavedChange {
  if (change.op === 'splice') {
    const { index, removed, inserted } = change;
    return [index, removed.length, ...inserted.map((value, i) => writer.child(value, 'get', index + i))];
  }
  const key = 'key' in change ? writer.key(change.key, 'key') : writer.key(change.value, 'element');
  if (change.op === 'move') return ['move', key, change.to];
  if (change.op === 'remove') return ['remove', key];
  const value = 'key' in change ? [writer.child(change.value, 'get', change.key)] : [];
  if (change.op === 'replace') return ['set', key, ...value];
  return ['add', key, ...value, ...('index' in change ? [change.index] : [])];
}

/** `collection` after one saved change. It is a persistent write, so the two share their other nodes. */
export function replayChange(collection: AnyCollection, change: unknown, reader: CellReader): AnyCollection {
  if (!Array.isArray(change) || change.length < 2) damaged(`${describe(change)} is not a change`);
  if (isSequence(collection)) return replaySplices(collection, [change], reader, 'elements');
  const [op, cell, ...rest] = change as unknown[];
  const key = reader.key(cell, collection._traits);
  if (collection.has(key) === (op === 'add'))
    damaged(`the change ${describe(op)} of ${describe(key)} does not fit the version before it`);
  if (!isSet(collection)) return replayOnMap(collection, op, key, rest, reader);
  // A set is the dictionary from each element to itself.
  if (op === 'set') malformed(op);
  return collection._with(
    replayOnMap(collection._elements, op, key, op === 'add' ? [cell, ...rest] : rest, reader),
  );
}

function replayOnMap(map: AnyMap, op: unknown, key: unknown, rest: unknown[], reader: CellReader): AnyMap {
  const is = (name: string, length: number): boolean => op === name && rest.length === length;
  if (is('remove', 0)) return map.remove(key);
  if (is('set', 1) || (is('add', 1) && !isOrderedMap(map))) return map.set(key, reader.value(rest[0]));
  if (is('add', 2) && isOrderedMap(map)) return map.insert(rest[1] as number, key, reader.value(rest[0]));
  if (is('move', 1) && isOrderedMap(map)) return map.move(map.indexOf(key), rest[0] as number);
  return malformed(op);
}

/** `base` after splices that ascend, and that each give a position in `base`. O(log n) for each. */
export function replaySplices(
  base: AnySequence,
  splices: unknown[],
  reader: CellReader,
  unit = 'slots',
): AnySequence {
  let list = base;
  let next = 0;
  for (const splice of splices) {
    if (!Array.isArray(splice)) damaged(`${describe(splice)} is not a change`);
    const [index, count, ...cells] = splice as number[];
    if (!isIndex(index, base.size + 1) || index < next || !isIndex(count, base.size - index + 1)) {
      const whole = unit === 'slots' ? 'the version before it' : `a List of ${base.size}`;
      damaged(`a change of ${describe(count)} ${unit} at ${describe(index)} does not fit ${whole}`);
    }
    const inserted = cells.map((cell) => reader.value(cell));
    list = withSplice(list, index + list.size - base.size, count, inserted);
    next = index + count;
  }
  return list;
}

const malformed = (op: unknown): never => damaged(`the change ${describe(op)} is unknown or malformed`);
