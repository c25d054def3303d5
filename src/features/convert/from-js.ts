import { type Child, childrenOf } from '../../changes/children';
import { Dictionary } from '../../collections/dictionary/dictionary';
import { HashSet } from '../../collections/sets/hash-set';
import { List } from '../../collections/list/list';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { Opaque } from '../paths/path-types';
import { type Chosen, type Convert, convertDeep, convertEach, readChoice } from './convert-deep';

/** What {@link fromJS} makes of a `T`, given its option `objects`. */
export type FromJS<T, Objects = 'OrderedDictionary'> = unknown extends T
  ? unknown
  : T extends readonly (infer V)[]
    ? List<FromJS<V, Objects>>
    : T extends ReadonlyMap<infer K, infer V>
      ? OrderedDictionary<K, FromJS<V, Objects>>
      : T extends ReadonlySet<infer V>
        ? HashSet<FromJS<V, Objects>>
        : T extends Opaque | string | number | boolean | bigint | symbol | null | undefined
          ? T
          : Objects extends 'Dictionary'
            ? Dictionary<KeyIn<T>, FromJS<T[keyof T], Objects>>
            : OrderedDictionary<KeyIn<T>, FromJS<T[keyof T], Objects>>;

type KeyIn<T> = `${Exclude<keyof T, symbol>}` | Extract<keyof T, symbol>;

/** The keys are not converted: two that merely look alike would become one. */
function entriesOf(container: object, convert: Convert): Child[] {
  const entries = [...childrenOf(container)];
  for (const entry of entries) entry[1] = convert(entry[1]);
  return entries;
}

/** A Map or a Set tells objects apart by identity, and a collection by `equals`. */
function checkWhole(source: { size: number }, result: { size: number }, parts: string): object {
  if (result.size < source.size)
    throw new TypeError(`fromJS: two ${parts} would become one, as they are equal in a collection`);
  return result;
}

/**
 * A deep copy of `value` made of collections. O(n) in the elements of its distinct containers.
 *
 * An array gives a List, a plain object or a Map an OrderedDictionary, and a Set a HashSet. Anything else is
 * kept as it is, and so are the keys of a Map and whatever is inside a collection already.
 *
 * OrderedDictionaries are unequal if their keys are in another order, and JSON writes them as pairs.
 * Pass `{ objects: 'Dictionary' }` to avoid both. A Map has an order, so it stays an OrderedDictionary.
 * @throws TypeError for a cycle, or if two elements of a Set or two keys of a Map would become one. RangeError for nesting
 * deeper than 1,000.
 */
export function fromJS<T, const Options = unknown>(
  value: T,
  options?: Options & { readonly objects?: 'Dictionary' | 'OrderedDictionary' | undefined },
): FromJS<T, Chosen<Options, 'objects', 'OrderedDictionary'>> {
  const objects = readChoice('fromJS', options, 'objects', ['Dictionary', 'OrderedDictionary']);
  return convertDeep('fromJS', value, {
    array: (array: unknown[], convert) => List.from(convertEach([...array], convert)),
    object: (object: object, convert) =>
      (objects === 'Dictionary' ? Dictionary : OrderedDictionary).from(entriesOf(object, convert)),
    Map: (map: Map<unknown, unknown>, convert) =>
      checkWhole(map, OrderedDictionary.from(entriesOf(map, convert)), 'keys of a Map'),
    Set: (set: Set<unknown>, convert) =>
      checkWhole(set, HashSet.from(convertEach([...set], convert)), 'elements of a Set'),
  }) as never;
}
