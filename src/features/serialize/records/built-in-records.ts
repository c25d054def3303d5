// The records of JavaScript's own classes, other than plain objects.
import {
  bufferToText,
  builtInName,
  dateToText,
  isUrlName,
  isViewName,
  viewedBuffer,
} from '../values/built-ins';
import type { CellWriter } from './collection-edits';
import { errorClassOf, propertiesOf } from '../values/errors';
import { HOLE, HOLES, type SavedRecord, TEMPORAL } from '../format';
import { temporalClassOf, temporalToText } from '../values/temporal';
import { LONGEST_SPELLED_RUN, presentIndices } from '../values/sparse';

type PartWriter = Pick<CellWriter, 'child'>;

/** `undefined` if `value` is of no class that the format knows. */
export function builtInRecord(value: object, writer: PartWriter): SavedRecord | undefined {
  const name = builtInName(value) ?? '';
  if (name === 'Array') return arrayRecord(value as unknown[], writer);
  const record: SavedRecord = [name];
  if (name === 'Map') {
    for (const [key, item] of value as Map<unknown, unknown>)
      record.push(writer.child(key, 'key'), writer.child(item, 'get', key));
  } else if (name === 'Set') {
    for (const element of value as Set<unknown>) record.push(writer.child(element, 'element'));
  } else if (name === 'Date') {
    record.push(dateToText(value as Date));
  } else if (name === 'RegExp') {
    record.push((value as RegExp).source, (value as RegExp).flags);
  } else if (name === 'ArrayBuffer') {
    record.push(bufferToText(value as ArrayBuffer));
  } else if (isViewName(name)) {
    const { byteLength, length = byteLength } = value as DataView & { length?: number };
    record.push(writer.child(viewedBuffer(value as DataView), 'part', 'buffer'), 0, length);
  } else if (isUrlName(name)) {
    record.push((value as { toString(): string }).toString());
  } else {
    return errorRecord(value, writer) ?? temporalRecord(value);
  }
  return record;
}

function arrayRecord(array: unknown[], writer: PartWriter): SavedRecord {
  const record: SavedRecord = ['Array'];
  let next = 0;
  const skipTo = (index: number): void => {
    if (index - next > LONGEST_SPELLED_RUN) {
      record.push([HOLES, String(index - next)]);
    } else {
      for (; next < index; next++) record.push([HOLE]);
    }
    next = index + 1;
  };
  for (const index of presentIndices(array)) {
    skipTo(index);
    record.push(writer.child(array[index], 'index', index));
  }
  skipTo(array.length);
  return record;
}

function errorRecord(error: object, writer: PartWriter): SavedRecord | undefined {
  const name = errorClassOf(error);
  if (!name) return undefined;
  const [hidden, listed] = propertiesOf(error);
  const record: SavedRecord = ['Error', name, hidden.length];
  for (const key of [...hidden, ...listed])
    record.push(key, writer.child(Reflect.get(error, key), 'property', key));
  return record;
}

function temporalRecord(value: object): SavedRecord | undefined {
  const name = temporalClassOf(value);
  if (!name) return undefined;
  return [TEMPORAL, name, temporalToText(name, value)];
}
