// How a row is known in another version, where it may have moved and be another object.
import { isObject } from '../support/values';
import { wrongArgument } from '../support/arguments';

/** The option of the functions that match the elements of Lists and arrays. */
export interface IdOptions {
  /** The field that identifies a row, or several of which the first that both rows have counts. By default, `['id', '_id', 'uuid']`. */
  readonly idField?: string | readonly string[] | undefined;
}

export type IdFields = readonly string[];

export function readIdFields(method: string, options: IdOptions | undefined): IdFields {
  const idField = options?.idField;
  if (idField === undefined) return ['id', '_id', 'uuid'];
  const fields = [idField].flat();
  if (fields.some((field) => typeof field !== 'string'))
    wrongArgument(method, 'idField', 'a string or an array of strings', idField);
  return fields;
}

/** Only a primitive can be an id, and `null` is none. */
export function idIn(row: object, field: string): unknown {
  const id = (row as Record<string, unknown>)[field];
  return id === null || isObject(id) ? undefined : id;
}

/** The first id that a value has, or `undefined`. */
export function idOf(fields: IdFields, value: unknown): unknown {
  let id: unknown;
  for (let i = 0; id === undefined && i < fields.length && isObject(value); i++) id = idIn(value, fields[i]);
  return id;
}

/** Whether two values agree in the first id that both have. `undefined` if there is no such id. */
export function haveSameId(fields: IdFields, a: unknown, b: unknown): boolean | undefined {
  for (let i = 0; i < fields.length && isObject(a) && isObject(b); i++) {
    const id = idIn(a, fields[i]);
    const other = id === undefined ? id : idIn(b, fields[i]);
    if (other !== undefined) return id === other || Object.is(id, other);
  }
  return undefined;
}
