// What the members of a carrier hand out: see Note [Holdings]. Arrays, Maps and iterators name theirs as we do.
import { arrayOf, type Carrier, type Holding, recordOf } from './holdings';

function tableOf<T>(rows: Record<string, (carrier: Carrier) => T>): Map<string, (carrier: Carrier) => T> {
  return new Map(Object.entries(rows).flatMap(([names, row]) => names.split(' ').map((name) => [name, row])));
}

/** The members that give one of the things inside. */
export const READS = tableOf<Holding>({
  'get at getAt find findLast': ({ value }) => value,
  'first last floor ceiling lower higher': ({ item }) => item,
  'keyAt findKey': ({ key }) => key,
  'reduce reduceRight': () => undefined,
});

/** The members that give another carrier, or take something out of an array. A collection is known by its type. */
export const COPIES = tableOf<Holding>({
  'tryGet next': ({ value }) => recordOf({ value }),
  keys: ({ key }) => arrayOf(key),
  'values toObject': ({ value }) => arrayOf(value),
  entries: ({ key, value }) => arrayOf(recordOf({ 0: key, 1: value })),
  'asReadonlyMap asReadonlySet': (carrier) => carrier,
  'entryAt pop shift': ({ item }) => item,
  'toArray reversed filter slice concat sort reverse toSorted toReversed take drop': ({ item }) =>
    arrayOf(item),
});

/** What the callback of each member gets. */
export const CALLBACKS = tableOf<Holding[]>({
  'forEach map flatMap mapToArray filter removeAll some every': ({ key, value }) => [value, key],
  'find findLast findIndex findLastIndex findKey partitionPoint': ({ key, value }) => [value, key],
  'update modify groupBy count sum sortBy': ({ key, value }) => [value, key],
  'reduce reduceRight': ({ key, value }) => [undefined, value, key],
  'sort toSorted': ({ item }) => [item, item],
  'binarySearch insertSorted': ({ item }) => [item],
  merge: ({ key, value }) => [value, undefined, key],
});
