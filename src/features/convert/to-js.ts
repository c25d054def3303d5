import type { AnyMap } from '../../collections/base/protocol';
import type { SomeDictionary, SomeSet } from '../../collections/collection';
import type { Timeline } from '../history/timeline';
import type { UndoHistory } from '../history/undo-history';
import type { List } from '../../collections/list/list';
import { describe } from '../../support/arguments';
import { isObject, setOwn } from '../../support/values';
import type { Drafted, Opaque } from '../paths/path-types';
import { type Chosen, type Convert, convertDeep, convertEach, readChoice } from './convert-deep';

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
          ? S extends 'Set'
            ? Set<ToJS<V, D, S>>
            : ToJS<V, D, S>[]
          : T extends ReadonlyMap<infer K, infer V>
            ? DictionaryToJS<K, V, D, S>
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

type DictionaryToJS<K, V, D, S> = D extends 'Map'
  ? Map<ToJS<K, D, S>, ToJS<V, D, S>>
  : [K] extends [string]
    ? string extends K
      ? { [key: string]: ToJS<V, D, S> }
      : { [Key in K]?: ToJS<V, D, S> }
    : { [key: string]: ToJS<V, D, S> };

type Entries = Pick<AnyMap, 'forEach'>;

const toArray = (items: Iterable<unknown>, convert: Convert): unknown[] => convertEach([...items], convert);

const toSet = (items: Iterable<unknown>, convert: Convert): object => new Set(toArray(items, convert));

function toMap(entries: Entries, convert: Convert): object {
  const map = new Map<unknown, unknown>();
  entries.forEach((value, key) => map.set(convert(key), convert(value)));
  return map;
}

/** An assignment to one of these would reach the prototype. A Set tells that in half the time that `setOwn` takes. */
const INHERITED = /* @__PURE__ */ new Set<unknown>(
  /* @__PURE__ */ Object.getOwnPropertyNames(Object.prototype),
);

function toObject(entries: Entries, convert: Convert): object {
  const object: Record<string, unknown> = {};
  let areNames = true;
  entries.forEach((value, key) => {
    if (!(areNames &&= typeof key === 'string')) {
      if (isObject(key) || typeof key === 'symbol') refuseKey(key, 'cannot be a name in JSON');
      if (Object.hasOwn(object, key as string)) refuseKey(key, 'has the same name as another');
    }
    if (INHERITED.has(key)) setOwn(object, key as string, convert(value));
    else object[key as string] = convert(value);
  });
  return object;
}

function copyFields(object: object, convert: Convert): object {
  const copy: Record<PropertyKey, unknown> = { ...object };
  for (const key in copy) if (isObject(copy[key]) && Object.hasOwn(copy, key)) copy[key] = convert(copy[key]);
  for (const key of Object.getOwnPropertySymbols(copy)) copy[key] = convert(copy[key]);
  return copy;
}

function refuseKey(key: unknown, reason: string): never {
  throw new TypeError(
    `toJS: the key ${describe(key)} ${reason}. Pass { dictionaries: 'Map' } to keep every entry`,
  );
}

/**
 * A deep copy of `value` in the containers that JSON has. O(n) in the elements of its distinct containers.
 *
 * A List, a set or a Set gives an array, and a dictionary or a Map an object. A history gives what its `toJSON` does.
 * Arrays and plain objects are copied, symbol keys too; anything else is kept as it is. With `{ dictionaries: 'Map' }` and
 * `{ sets: 'Set' }` it makes those instead. A Map also keeps the order of integer keys, which an object sorts.
 * @throws TypeError for a cycle, or if an object would lose an entry: for a dictionary's key that is an object or a symbol, or for both
 * `1` and `"1"`. RangeError for nesting deeper than 1,000.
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
  const map = readChoice('toJS', options, 'dictionaries', ['object', 'Map']) === 'Map' ? toMap : toObject;
  const set = readChoice('toJS', options, 'sets', ['array', 'Set']) === 'Set' ? toSet : toArray;
  return convertDeep('toJS', value, {
    array: toArray,
    object: copyFields,
    history: (history: UndoHistory<unknown>, convert) => copyFields(history.toJSON(), convert),
    sequence: (list: List<unknown>, convert) => convertEach(list.toArray(), convert),
    map,
    set,
    Map: map,
    Set: set,
  }) as never;
}
