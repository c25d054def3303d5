import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { UndoHistory } from '../history/undo-history';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { Opaque } from '../paths/opaque';
import { type Convert, convertDeep, type Rules } from './convert-deep';

/** What {@link toJS} makes of a `T`. */
export type ToJS<T> = unknown extends T
  ? unknown
  : T extends readonly unknown[]
    ? T[number][] extends T
      ? ToJS<T[number]>[]
      : { -readonly [K in keyof T]: ToJS<T[K]> }
    : T extends List<infer V>
      ? ToJS<V>[]
      : T extends Dictionary<infer K, infer V> | OrderedDictionary<infer K, infer V>
        ? DictionaryToJS<K, V>
        : T extends HashSet<infer V> | Set<infer V> | ReadonlySet<infer V>
          ? Set<ToJS<V>>
          : T extends ReadonlyMap<infer K, infer V>
            ? Map<ToJS<K>, ToJS<V>>
            : T extends UndoHistory<infer V>
              ? { past: ToJS<V>[]; present: ToJS<V>; future: ToJS<V>[] }
              : T extends Opaque | string | number | boolean | bigint | symbol
                ? T
                : { -readonly [K in keyof T]: ToJS<T[K]> };

/** The keys present decide at run time, and an empty dictionary has none but strings. */
type DictionaryToJS<K, V> = [K] extends [string]
  ? string extends K
    ? { [key: string]: ToJS<V> }
    : { [Key in K]?: ToJS<V> }
  : Map<ToJS<K>, ToJS<V>> | { [key: string]: [K & string] extends [never] ? never : ToJS<V> };

type Entries = Iterable<[unknown, unknown]>;

function toArray(items: Iterable<unknown>, convert: Convert): unknown[] {
  return Array.from(items, convert);
}

function toSet(items: Iterable<unknown>, convert: Convert): Set<unknown> {
  return new Set(toArray(items, convert));
}

function toPairs(entries: Entries, convert: Convert): [unknown, unknown][] {
  return Array.from(entries, ([key, value]) => [convert(key), convert(value)]);
}

function toObjectOrMap(entries: Entries, convert: Convert): object {
  const pairs = toPairs(entries, convert);
  // Object.fromEntries defines its keys, so "__proto__" is one like any other.
  return pairs.every(([key]) => typeof key === 'string')
    ? (Object.fromEntries(pairs) as object)
    : new Map(pairs);
}

const rules: Rules = {
  sequence: toArray,
  array: toArray,
  set: toSet,
  '[object Set]': toSet,
  map: toObjectOrMap,
  object: (object: object, convert) => toObjectOrMap(Object.entries(object), convert),
  '[object Map]': (map: Entries, convert) => new Map(toPairs(map, convert)),
  history: (history: UndoHistory<unknown>, convert) =>
    toObjectOrMap(Object.entries(history.toJSON()), convert),
};

/**
 * A deep copy of `value` made of built-in containers. O(n) in the elements of its distinct containers.
 *
 * A List gives an array and a HashSet a Set. A dictionary gives an object if all its keys are strings, and
 * otherwise a Map. An UndoHistory gives `{ past, present, future }`. Arrays, plain objects, Maps and Sets are
 * copied; anything else is kept as it is.
 * @throws TypeError for a cycle; RangeError for nesting deeper than 1,000.
 */
export function toJS<T>(value: T): ToJS<T> {
  return convertDeep('toJS', value, rules) as ToJS<T>;
}
