// How an element of a List or an array is known in another version, where it may have moved and be another object.
import { isObject, wrongArgument } from '../support/arguments';

/** The option of the functions that match the elements of Lists and arrays. */
export interface IdOptions {
  /** The field that identifies an element, or several of which the first that it has counts. By default, `'id'`. */
  readonly idField?: string | readonly string[] | undefined;
}

/** The id of an element, or `undefined`. */
export type IdOf = (element: unknown) => unknown;

export function readIdFields(method: string, options: IdOptions | undefined): readonly string[] {
  const { idField = 'id' } = options ?? {};
  const fields = [idField].flat();
  if (fields.some((field) => typeof field !== 'string'))
    wrongArgument(method, 'idField', 'a string or an array of strings', idField);
  return fields;
}

/** Ids of different fields are different ids. Only a primitive can be one, and `null` is none. */
export const idReader =
  (fields: readonly string[]): IdOf =>
  (element) => {
    for (let i = 0; i < fields.length && isObject(element); i++) {
      const id = (element as Record<string, unknown>)[fields[i]];
      if (id == null || isObject(id)) continue;
      return fields.length === 1 ? id : `${i} ${typeof id} ${(id as string).toString()}`;
    }
    return undefined;
  };
