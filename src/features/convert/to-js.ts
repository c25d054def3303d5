import type { Dictionary } from '../../collections/dictionary/dictionary';
import type { HashSet } from '../../collections/sets/hash-set';
import type { UndoHistory } from '../history/undo-history';
import type { List } from '../../collections/list/list';
import type { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { Opaque } from '../paths/opaque';
import { type Conversion, convertDeep, type Rules } from './convert-deep';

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

const toArray = (items: Iterable<unknown>): Conversion => [[...items], (converted) => converted];

const toSet = (items: Iterable<unknown>): Conversion => [[...items], (converted) => new Set(converted)];

/** Converts keys and values alike, and has `build` make something of the pairs. */
function fromPairs(entries: Entries, build: (pairs: [unknown, unknown][]) => object): Conversion {
  const items: unknown[] = [];
  for (const [key, value] of entries) items.push(key, value);
  return [
    items,
    (converted) =>
      build(Array.from({ length: items.length / 2 }, (_, i) => [converted[2 * i], converted[2 * i + 1]])),
  ];
}

const toMap = (entries: Entries): Conversion => fromPairs(entries, (pairs) => new Map(pairs));

// Object.fromEntries defines its keys, so "__proto__" is one like any other.
const toObjectOrMap = (entries: Entries): Conversion =>
  fromPairs(entries, (pairs) =>
    pairs.every(([key]) => typeof key === 'string') ? (Object.fromEntries(pairs) as object) : new Map(pairs),
  );

const rules: Rules = {
  sequence: toArray,
  array: toArray,
  set: toSet,
  '[object Set]': toSet,
  map: toObjectOrMap,
  object: (object: object) => toObjectOrMap(Object.entries(object)),
  '[object Map]': toMap,
  history: (history: UndoHistory<unknown>) => toObjectOrMap(Object.entries(history.toJSON())),
};

/**
 * A deep copy of `value` made of built-in containers. O(n) in the elements of its distinct containers.
 *
 * A List gives an array and a HashSet a Set. A dictionary gives an object if all its keys are strings, and
 * otherwise a Map. An UndoHistory gives `{ past, present, future }`. Arrays, plain objects, Maps and Sets are
 * copied; anything else is kept as it is.
 *
 * JSON writes a Map or a Set as `{}`. An empty dictionary gives `{}`, whatever the type of its keys.
 * @throws TypeError for a cycle; RangeError for nesting deeper than 1,000.
 */
export function toJS<T>(value: T): ToJS<T> {
  return convertDeep('toJS', value, rules) as ToJS<T>;
}
