// What the members of a carrier hand out: see Note [Holdings]. Arrays, Maps and iterators name theirs as we do.
import { arrayOf, type Carrier, type Holding, pairOf, recordOf } from './holdings';

type Table<Result> = ReadonlyMap<string, (carrier: Carrier) => Result>;

function tableOf<Result>(rows: Record<string, (carrier: Carrier) => Result>): Table<Result> {
  return new Map(Object.entries(rows).flatMap(([names, row]) => names.split(' ').map((name) => [name, row])));
}

/** The members that give one of the things inside. */
const READS = tableOf<Holding>({
  'get at getAt find findLast': ({ value }) => value,
  'first last floor ceiling lower higher': ({ item }) => item,
  'keyAt findKey': ({ key }) => key,
  'reduce reduceRight': () => undefined,
});

/** The members that give another carrier, or take something out of an array. A collection is known by its type. */
const COPIES = tableOf<Holding>({
  entryAt: ({ key, value }) => pairOf(key, value),
  tryGet: ({ value }) => recordOf({ value }),
  next: ({ item }) => recordOf({ value: item }),
  keys: ({ key }) => arrayOf(key),
  values: ({ value }) => arrayOf(value),
  entries: ({ key, value }) => arrayOf(pairOf(key, value)),
  toObject: ({ value }) => ({ otherFields: value }),
  'asReadonlyMap asReadonlySet': (carrier) => carrier,
  'pop shift': ({ item }) => item,
  'toArray reversed filter slice concat sort reverse toSorted toReversed take drop': ({ item }) =>
    arrayOf(item),
});

/** What the callback of each member gets. */
const CALLBACKS = tableOf<Holding[]>({
  'forEach map flatMap mapToArray filter removeAll some every partitionPoint': ({ key, value }) => [
    value,
    key,
  ],
  'find findLast findIndex findLastIndex findKey': ({ key, value }) => [value, key],
  'update modify groupBy count sum': ({ key, value }) => [value, key],
  'reduce reduceRight': ({ key, value }) => [undefined, value, key],
  'sort toSorted': ({ item }) => [item, item],
  'binarySearch insertSorted': ({ item }) => [item],
  merge: ({ key, value }) => [value, undefined, key],
});

export function givesContents(member: string): boolean {
  return READS.has(member);
}

export function resultOf(carrier: Carrier, member: string): Holding {
  return (READS.get(member) ?? COPIES.get(member))?.(carrier);
}

/** The arguments of the callback that `member` takes at `position`. */
export function callbackArguments(carrier: Carrier, member: string, position: number): Holding[] {
  // The second callback of `sortBy` compares what the first has made.
  if (member === 'sortBy') return position === 0 ? [carrier.value, carrier.key] : [];
  return CALLBACKS.get(member)?.(carrier) ?? [];
}
