import assert from 'node:assert/strict';
import {
  isCollection,
  isDictionary,
  isHashSet,
  isList,
  isOrderedDictionary,
  UndoHistory,
} from '../../../src/index';
import { parse, stringify } from '../../../src/features/serialize/index';

export const byId = { hash: (row) => row.id, equals: (a, b) => a.id === b.id };

export class Point {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  equals(other) {
    return other instanceof Point && other.x === this.x && other.y === this.y;
  }

  hashCode() {
    return 31 * this.x + this.y;
  }
}

export const types = {
  Point: {
    is: (value) => value instanceof Point,
    save: ({ x, y }) => [x, y],
    load: ([x, y]) => new Point(x, y),
  },
};

export const reload = (value, options) => parse(stringify(value, options), options);

/** The text of a document with these records. Its value is the last of them. */
export const documentOf = (records, value = [records.length - 1]) =>
  JSON.stringify({ format: 'frostwork', version: 1, records, value });

/** A copy of `value` without our classes, which `assert.deepStrictEqual` compares by content, kind and order. */
function contentOf(value) {
  if (value instanceof UndoHistory) {
    return ['UndoHistory', ...[value.past, value.present, value.future, value.limit].map(contentOf)];
  }
  if (isList(value)) return ['List', ...value.toArray().map(contentOf)];
  if (isOrderedDictionary(value)) return ['OrderedDictionary', value.comparer, [...value].map(contentOf)];
  if (isDictionary(value)) return ['Dictionary', value.comparer, new Map([...value].map(contentOf))];
  if (isHashSet(value)) return ['HashSet', value.comparer, new Set([...value].map(contentOf))];
  if (isCollection(value))
    return [value[Symbol.toStringTag], value.compare ?? value.comparer, [...value].map(contentOf)];
  if (value instanceof Error)
    return [value.constructor, value.message, contentOf(value.cause), contentOf({ ...value })];
  if (value instanceof URL || value instanceof URLSearchParams) return [value.constructor, String(value)];
  if (Array.isArray(value)) return value.map(contentOf);
  if (value instanceof Map || value instanceof Set)
    return [value.constructor.name, [...value].map(contentOf)];
  if (value instanceof Date) return ['Date', value.getTime()];
  if (
    typeof value !== 'object' ||
    value === null ||
    Object.prototype.toString.call(value) !== '[object Object]'
  ) {
    return value;
  }
  return [Object.getPrototypeOf(value), Object.entries(value).map(contentOf)];
}

export function assertSameContent(actual, expected) {
  assert.deepStrictEqual(contentOf(actual), contentOf(expected));
}

/** How many array slots and fields `value` keeps alive, counting what is shared once. */
export function slotsHeldBy(value) {
  const objects = new Set([value]);
  let slots = 0;
  for (const object of objects) {
    for (const item of Array.isArray(object) ? object : Object.values(object)) {
      slots++;
      if (typeof item === 'object' && item !== null) objects.add(item);
    }
  }
  return slots;
}
