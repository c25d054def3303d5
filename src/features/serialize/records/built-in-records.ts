// The records of JavaScript's own classes, other than plain objects.
import { ERROR_FIELDS } from '../../../changes/likeness';
import { describe } from '../../../support/arguments';
import { damaged, exactly, HOLE, HOLES, type SavedRecord, TEMPORAL, text } from '../format';
import { bufferFromText, bufferToText, createView, viewedBuffer } from '../values/binary';
import { dateFromText, dateToText, ERROR_NAME, mayHaveHoles, VIEW_NAME } from '../values/built-ins';
import { temporalClassOf, temporalFromText, temporalToText } from '../values/temporal';
import type { CellReader, CellWriter } from './cells';
import { makeSparse } from './object-maker';
import { fromSlots, keysAndValues, slotsOf, writeSlots } from './slots';

type PartWriter = Pick<CellWriter, 'child'>;

/** A longer run of holes is written as a count. */
const LONGEST_SPELLED_RUN = 64;

/** @param name What `builtInName` gives. */
export function builtInRecord(name: string, value: object, writer: PartWriter): SavedRecord {
  if (name === 'Array') return arrayRecord(value as unknown[], writer);
  if (name === 'Date') return [name, dateToText(value as Date)];
  if (name === 'Map' || name === 'Set') return [name, ...writeSlots(slotsOf(value)!, writer)];
  if (name === 'RegExp') return [name, (value as RegExp).source, (value as RegExp).flags];
  if (name === 'ArrayBuffer') return [name, bufferToText(value as ArrayBuffer)];
  if (name === 'URL' || name === 'URLSearchParams') return [name, (value as URL).toString()];
  if (name === TEMPORAL) return [name, temporalClassOf(value)!, temporalToText(value)];
  if (ERROR_NAME.test(name)) return errorRecord(name, value, writer);
  const { byteLength, length = byteLength } = value as DataView & { length?: number };
  return [name, writer.child(viewedBuffer(value as DataView), 'part', 'buffer'), 0, length];
}

/** `contents` is a copy, which it may keep. */
export function readBuiltIn(type: string, contents: unknown[], reader: CellReader): unknown {
  if (type === 'Array') return readArray(contents, reader);
  if (type === 'Date') return dateFromText(exactly(1, type, contents)[0]);
  if (type === 'Error') return readError(contents, reader);
  if (type === 'Map' || type === 'Set') {
    const slots = contents.map((cell, i) =>
      type === 'Map' && i % 2 ? reader.value(cell) : reader.key(cell),
    );
    return fromSlots({ type, slots });
  }
  const texts = (length: number): string[] => exactly(length, type, contents).map(text);
  if (type === 'String') return texts(1)[0];
  if (type === 'RegExp') return new RegExp(...(texts(2) as [string, string]));
  if (type === 'ArrayBuffer') return bufferFromText(texts(1)[0]);
  if (type === 'URL') return new URL(texts(1)[0]);
  if (type === 'URLSearchParams') return new URLSearchParams(texts(1)[0]);
  if (type === TEMPORAL) return temporalFromText(...(texts(2) as [string, string]));
  if (!VIEW_NAME.test(type)) damaged(`the type ${describe(type)} is unknown`);
  const [buffer, byteOffset, length] = exactly(3, type, contents);
  return createView(type, reader.value(buffer), count(byteOffset), count(length));
}

/** It costs the elements that are present, however long the array claims to be. */
function arrayRecord(array: unknown[], writer: PartWriter): SavedRecord {
  const record: SavedRecord = ['Array'];
  if (!mayHaveHoles(array)) {
    for (let i = 0; i < array.length; i++) record.push(writer.child(array[i], 'index', i));
    return record;
  }
  let next = 0;
  for (const index of [...Object.keys(array).map(Number), array.length]) {
    if (index - next > LONGEST_SPELLED_RUN) record.push([HOLES, String(index - next)]);
    else for (; next < index; next++) record.push([HOLE]);
    if (index < array.length) record.push(writer.child(array[index], 'index', index));
    next = index + 1;
  }
  return record;
}

function readArray(cells: unknown[], reader: CellReader): unknown[] {
  if (cells.every((cell) => typeof cell !== 'object')) return cells;
  const array: unknown[] = [];
  let length = 0;
  for (const cell of cells) {
    const [tag, run] = Array.isArray(cell) ? (cell as unknown[]) : [];
    if (tag === HOLES && (cell as unknown[]).length === 2) {
      if (!/^[1-9]\d*$/.test(text(run))) damaged(`${describe(run)} is not a count of holes`);
      // Otherwise the engine might make room for them all.
      makeSparse(array);
      length += Number(run);
    } else if (tag === HOLE && (cell as unknown[]).length === 1) {
      length++;
    } else {
      array[length++] = reader.value(cell);
    }
  }
  array.length = length;
  return array;
}

function errorRecord(name: string, error: object, writer: PartWriter): SavedRecord {
  const listed = Object.keys(error);
  const hidden = ERROR_FIELDS.filter((key) => Object.hasOwn(error, key) && !listed.includes(key));
  const slots = [...hidden, ...listed].flatMap((key) => [
    key,
    writer.child(error[key as never], 'property', key),
  ]);
  return ['Error', name, hidden.length, ...slots];
}

/** The first `hidden` of its properties are not enumerable. */
function readError([type, hidden, ...slots]: unknown[], reader: CellReader): Error {
  const [keys, cells] = keysAndValues('Error', slots);
  const [name, firstListed] = [text(type), count(hidden)];
  if (!ERROR_NAME.test(name)) damaged(`${describe(name)} is not a standard class of errors`);
  if (firstListed > keys.length) damaged('this Error lacks some of its properties');
  const values = cells.map((cell) => reader.value(cell));
  const error = name === 'AggregateError' ? new AggregateError([]) : new globalThis[name as 'Error']();
  // Otherwise it would point at the code that loaded it.
  const message = values[keys.indexOf('message')];
  error.stack = typeof message === 'string' && message ? `${name}: ${message}` : name;
  keys.forEach((key, i) => {
    const property = { value: values[i], enumerable: i >= firstListed, writable: true, configurable: true };
    Object.defineProperty(error, text(key), property);
  });
  return error;
}

function count(field: unknown): number {
  if (!Number.isInteger(field) || (field as number) < 0) damaged(`expected a count, got ${describe(field)}`);
  return field as number;
}
