// Which elements of a sequence could be versions of one another.
import { childrenOf, containerKind } from '../../changes/children';
import { haveSameId, type IdFields, idIn, idOf } from '../../changes/ids';
import { sketchOf } from '../../changes/likeness';
import { isObject } from '../../support/values';
import type { Sequence } from './edits';

export type TokenOf = (element: unknown) => unknown;

/** A function that gives the same token for rows with one id, and for other elements with the same sketch. */
export function tokenizer(fields: IdFields): TokenOf {
  type Table = Map<unknown, object>;
  const ids: Table[] = [];
  let known: Table | undefined;
  let sketches: Table | undefined;
  const firstWith = (table: Table, key: unknown, element: object): object =>
    table.get(key) ?? (table.set(key, element), element);
  function ofRow(row: object): object {
    let token: object | undefined;
    for (let i = 0; i < fields.length; i++) {
      const id = idIn(row, fields[i]);
      const first = id === undefined ? row : firstWith((ids[i] ??= new Map()), id, token ?? row);
      if (first !== row && haveSameId(fields, first, row)) token ??= first;
    }
    return token ?? row;
  }
  return (element) => {
    if (!isObject(element)) return element;
    if (idOf(fields, element) !== undefined) return ofRow(element);
    known ??= new Map();
    sketches ??= new Map();
    return known.get(element) ?? firstWith(known, element, firstWith(sketches, sketchOf(element), element));
  };
}

/** What an element is known by wherever it is. Unless `valuesMove`, that takes an id or the very same object. */
export const keyer =
  (fields: IdFields, tokenOf: TokenOf, valuesMove: boolean): TokenOf =>
  (item) =>
    valuesMove || idOf(fields, item) !== undefined ? tokenOf(item) : isObject(item) ? item : {};

/** O(n), unless it soon finds one. */
export function hasRepeats(sequence: Sequence, tokenOf: TokenOf): boolean {
  const seen = new Set<unknown>();
  return (sequence as unknown[]).some((element) => seen.size === seen.add(tokenOf(element)).size);
}

/** Likeness goes by this many parts of a value, the outermost first, so that it costs little however large that is. */
const PARTS_READ = 500;

/** The leaves of a container, each under the keys that lead to it. Positions are left out, as they shift. */
export function leavesOf(container: unknown): Set<string> {
  const leaves = new Set<string>();
  const parts: [path: string, value: unknown][] = [['', container]];
  for (const [path, value] of parts) {
    const kind = containerKind(value);
    if (!kind) {
      let leaf = `${path} ${typeof value} ${isObject(value) ? sketchOf(value) : String(value)}`;
      while (leaves.has(leaf)) leaf += "'";
      leaves.add(leaf);
      continue;
    }
    const isPositional = kind === 'Array' || kind === 'List';
    for (const [key, child] of isPositional ? (value as []).entries() : childrenOf(value as object))
      if (parts.push([`${path}.${isPositional || isObject(key) ? '' : String(key)}`, child]) > PARTS_READ)
        break;
  }
  return leaves;
}

/** Above 0 if at least half of the leaves are equal, or if one side has all those of the other. The more alike, the higher. */
export function likeness(a: Set<string>, b: Set<string>): number {
  let equal = 0;
  for (const leaf of a) if (b.has(leaf)) equal++;
  const total = a.size + b.size;
  return 4 * equal >= total || equal === Math.min(a.size, b.size) ? (1 + equal) / (1 + total) : 0;
}

export const areAlike = (a: unknown, b: unknown): boolean => likeness(leavesOf(a), leavesOf(b)) > 0;

/** Whether two values are containers of one kind that no id tells apart or together. */
export const areBare = (fields: IdFields, a: unknown, b: unknown): boolean =>
  !!containerKind(a) && containerKind(a) === containerKind(b) && haveSameId(fields, a, b) === undefined;

/** Whether two elements in one place of a sequence are versions of one row. */
export const areOneRow = (fields: IdFields, a: unknown, b: unknown): boolean =>
  haveSameId(fields, a, b) ?? (areBare(fields, a, b) && areAlike(a, b));
