import { Dictionary } from '../../collections/dictionary/dictionary';
import { HashSet } from '../../collections/sets/hash-set';
import { List } from '../../collections/list/list';
import { OrderedDictionary } from '../../collections/ordered-dictionary/ordered-dictionary';
import type { Opaque } from '../paths/opaque';
import { type Chosen, type Conversion, convertDeep, readChoice, type Rules } from './convert-deep';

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
            ? Dictionary<`${Exclude<keyof T, symbol>}`, FromJS<T[Exclude<keyof T, symbol>], Objects>>
            : OrderedDictionary<`${Exclude<keyof T, symbol>}`, FromJS<T[Exclude<keyof T, symbol>], Objects>>;

// Keys are not converted: two that merely look alike would become one, and an entry would be lost.
function toDictionary(
  keys: unknown[],
  values: unknown[],
  type: { from(entries: (readonly [unknown, unknown])[]): unknown } = OrderedDictionary,
): Conversion {
  return [values, (converted) => type.from(keys.map((key, i) => [key, converted[i]] as const))];
}

const rules: Rules = {
  array: (array: unknown[]) => [[...array], (items) => List.from(items)],
  object: (object: object) => toDictionary(Object.keys(object), Object.values(object)),
  '[object Map]': (map: Map<unknown, unknown>) => toDictionary([...map.keys()], [...map.values()]),
  '[object Set]': (set: Set<unknown>) => [[...set], (items) => HashSet.from(items)],
};

const unorderedRules: Rules = /* @__PURE__ */ Object.assign({}, rules, {
  object: (object: object) => toDictionary(Object.keys(object), Object.values(object), Dictionary),
});

/**
 * A deep copy of `value` made of collections. O(n) in the elements of its distinct containers.
 *
 * An array gives a List, a plain object or a Map an OrderedDictionary, and a Set a HashSet. Anything else is
 * kept as it is, and so are the keys of a Map and whatever is inside a collection already.
 *
 * OrderedDictionaries are unequal if their keys are in another order, and JSON writes them as pairs.
 * Pass `{ objects: 'Dictionary' }` to avoid both. A Map has an order, so it stays an OrderedDictionary.
 * @throws TypeError for a cycle; RangeError for nesting deeper than 1,000.
 */
export function fromJS<T, const Options = unknown>(
  value: T,
  options?: Options & { readonly objects?: 'Dictionary' | 'OrderedDictionary' | undefined },
): FromJS<T, Chosen<Options, 'objects', 'OrderedDictionary'>> {
  const objects = readChoice('fromJS', options, 'objects', ['Dictionary', 'OrderedDictionary']);
  return convertDeep('fromJS', value, objects === 'Dictionary' ? unorderedRules : rules) as never;
}
