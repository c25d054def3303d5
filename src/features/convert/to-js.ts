import type { SomeDictionary, SomeSet } from '../../collections/collection';
import type { Timeline } from '../history/timeline';
import type { UndoHistory } from '../history/undo-history';
import type { List } from '../../collections/list/list';
import { addEntry } from '../../support/own-property';
import type { Drafted } from '../paths/drafted';
import type { Opaque } from '../paths/opaque';
import { type Chosen, type Conversion, convertDeep, readChoice, type Rules } from './convert-deep';

/** What {@link toJS} makes of a `T`, given its options `dictionaries` and `sets`. */
export type ToJS<T, D = undefined, S = undefined> = unknown extends T
  ? unknown
  : T extends readonly unknown[]
    ? T[number][] extends T
      ? ToJS<T[number], D, S>[]
      : { -readonly [K in keyof T]: ToJS<T[K], D, S> }
    : T extends List<infer V>
      ? ToJS<V, D, S>[]
      : T extends SomeDictionary<infer K, infer V>
        ? DictionaryToJS<K, V, D, S>
        : T extends SomeSet<infer V> | Set<infer V> | ReadonlySet<infer V>
          ? S extends 'array'
            ? ToJS<V, D, S>[]
            : Set<ToJS<V, D, S>>
          : T extends ReadonlyMap<infer K, infer V>
            ? DictionaryToJS<K, V, D extends 'object' ? D : 'Map', S, D>
            : T extends UndoHistory<infer V>
              ? { past: ToJS<V, D, S>[]; present: ToJS<V, D, S>; future: ToJS<V, D, S>[] }
              : T extends Timeline<infer V>
                ? {
                    present: ToJS<V, D, S>;
                    index: number;
                    steps: { before: ToJS<V, D, S>; after: ToJS<V, D, S> }[];
                  }
                : T extends Opaque | string | number | boolean | bigint | symbol
                  ? [Drafted<T>] extends [never]
                    ? T
                    : ToJS<Drafted<T>, D, S>
                  : { -readonly [K in keyof T]: ToJS<T[K], D, S> };

/** Without a choice, the keys present decide at run time, and an empty dictionary has none but strings. */
type DictionaryToJS<K, V, Choice, S, D = Choice> = Choice extends 'Map'
  ? Map<ToJS<K, D, S>, ToJS<V, D, S>>
  : [K] extends [string]
    ? string extends K
      ? { [key: string]: ToJS<V, D, S> }
      : { [Key in K]?: ToJS<V, D, S> }
    : Choice extends 'object'
      ? { [key: string]: ToJS<V, D, S> }
      : | Map<ToJS<K, D, S>, ToJS<V, D, S>>
        | { [key: string]: [K & string] extends [never] ? never : ToJS<V, D, S> };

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

const toObject = (entries: Entries): Conversion =>
  fromPairs(entries, (pairs) => {
    const object: Record<PropertyKey, unknown> = {};
    for (const [key, value] of pairs) addEntry('toJS', object, key, value);
    return object;
  });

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
 * A List gives an array and a set a Set. A dictionary gives an object if all its keys are strings, and
 * otherwise a Map. A history gives what its `toJSON` does. Arrays, plain objects, Maps and Sets are
 * copied; anything else is kept as it is.
 *
 * JSON writes a Map or a Set as `{}`. An empty dictionary gives `{}`, whatever the type of its keys.
 * Pass the options `dictionaries` and `sets` to avoid both. `'object'` and `'array'` apply to native Maps and Sets too.
 * @throws TypeError for a cycle, or with `'object'` for a key that is no distinct property name;
 * RangeError for nesting deeper than 1,000.
 * @example
 * ```ts
 * toJS(Dictionary.fromObject({ tags: List.of('a') })); // => { tags: ['a'] }
 * ```
 */
export function toJS<T, const Options = unknown>(
  value: T,
  options?: Options & {
    readonly dictionaries?: 'object' | 'Map' | undefined;
    readonly sets?: 'array' | 'Set' | undefined;
  },
): ToJS<T, Chosen<Options, 'dictionaries'>, Chosen<Options, 'sets'>> {
  const dictionaries = readChoice('toJS', options, 'dictionaries', ['object', 'Map']);
  const sets = readChoice('toJS', options, 'sets', ['array', 'Set']);
  return convertDeep('toJS', value, {
    ...rules,
    ...(dictionaries === 'Map' && { map: toMap }),
    ...(dictionaries === 'object' && { map: toObject, '[object Map]': toObject }),
    ...(sets === 'array' && { set: toArray, '[object Set]': toArray }),
  }) as never;
}
