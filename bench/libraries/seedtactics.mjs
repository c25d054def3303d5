import { HashMap, OrderedMap } from '@seedtactics/immutable-collections';

const from = (entries) => HashMap.from(entries);

export const dictionary = {
  empty: () => HashMap.empty(),
  from,
  // There is no public builder, but `from` fills a map in place.
  fill: from,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.delete(key),
  removeAll: (map, predicate) => map.filter((value) => !predicate(value)),
  merge: (mine, theirs) => mine.union(theirs),
};

export const sorted = {
  empty: () => OrderedMap.empty(),
  from: (entries) => OrderedMap.from(entries),
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.delete(key),
  removeAll: (map, predicate) => map.filter((value) => !predicate(value)),
  range(map, from, to) {
    const { val, above } = map.split(from);
    return above.split(to).below.set(from, val);
  },
};
