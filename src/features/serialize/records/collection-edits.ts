// The edits in a version's record: written from the changes of a diff, and replayed on loading.
import { withSplice } from '../../../changes/splices';
import {
  type AnyCollection,
  type AnyMap,
  type AnySequence,
  isOrderedMap,
  isSequence,
  isSet,
  type Traits,
} from '../../../collections/base/protocol';
import type { Change } from '../../diff/change';
import { describe, isIndex } from '../../../support/arguments';
import type { Step } from '../../../support/path-text';
import { type Cell, damaged, type SavedChange } from '../format';

export interface CellWriter {
  /** A set's element or a dictionary's key. */
  key(key: unknown, step: 'key' | 'element'): Cell;
  child(value: unknown, step: Step, key?: unknown): Cell;
}

export interface CellReader {
  /** A set's element or a dictionary's key. */
  key(cell: unknown, of: Traits): unknown;
  value(cell: unknown): unknown;
}

/** About how many cells `changes` take to write, if each takes `overhead` beside the elements that it inserts. */
export function cellsInChanges(changes: readonly Change[], overhead: number): number {
  return changes.reduce(
    (sum, change) => sum + overhead + (change.op === 'splice' ? change.inserted.length : 0),
    0,
  );
}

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
  if (isSequence(collection)) return replayOnSequence(collection, change, reader);
  const key = reader.key(change[1], collection._traits);
  if (collection.has(key) === (change[0] === 'add')) {
    damaged(`the change ${describe(change[0])} of ${describe(key)} does not fit the version before it`);
  }
  // A set is the dictionary from each element to itself.
  const result = isSet(collection)
    ? change[0] !== 'set' &&
      replayOnMap(
        collection._elements,
        key,
        change[0] === 'add' ? ['add', key, ...(change.slice(1) as unknown[])] : change,
        reader,
      )
    : replayOnMap(collection, key, change, reader);
  if (!result) damaged(`the change ${describe(change[0])} is unknown or malformed`);
  return isSet(collection) ? collection._with(result) : result;
}

function replayOnSequence(list: AnySequence, change: unknown[], reader: CellReader): AnySequence {
  const [index, count] = change as number[];
  if (!isIndex(index, list.size + 1) || !isIndex(count, list.size - index + 1)) {
    damaged(
      `a change of ${describe(count)} elements at ${describe(index)} does not fit a List of ${list.size}`,
    );
  }
  const inserted = change.slice(2).map((cell) => reader.value(cell));
  return withSplice(list, index, count, inserted);
}

function replayOnMap(
  dictionary: AnyMap,
  key: unknown,
  change: unknown[],
  reader: CellReader,
): AnyMap | undefined {
  const is = (op: string, length: number): boolean => change[0] === op && change.length === length;
  if (is('remove', 2)) return dictionary.remove(key);
  if (is('set', 3)) return dictionary.set(key, reader.value(change[2]));
  if (!isOrderedMap(dictionary))
    return is('add', 3) ? dictionary.set(key, reader.value(change[2])) : undefined;
  if (is('add', 4)) return dictionary.insert(change[3] as number, key, reader.value(change[2]));
  return is('move', 3) ? dictionary.move(dictionary.indexOf(key), change[2] as number) : undefined;
}
