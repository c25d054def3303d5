import { SortedMap } from '@rimbu/sorted';

export const sorted = {
  empty: () => SortedMap.empty(),
  from: (entries) => SortedMap.from(entries),
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.removeKey(key),
  removeAll: (map, predicate) => map.filter((entry) => !predicate(entry[1])),
  getAt: (map, index) => map.getAtIndex(index)[1],
  range: (map, from, to) => map.slice({ start: from, end: [to, false] }),
};
