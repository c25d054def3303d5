import { HashMap } from '@rimbu/hashed';
import { List } from '@rimbu/list';
import { SortedMap } from '@rimbu/sorted';

export const list = {
  empty: () => List.empty(),
  from: (items) => List.from(items),
  fill(items) {
    const builder = List.builder();
    for (let i = 0; i < items.length; i++) builder.append(items[i]);
    return builder.build();
  },
  get: (list, index) => list.get(index),
  set: (list, index, value) => list.updateAt(index, value),
  push: (list, value) => list.append(value),
  unshift: (list, value) => list.prepend(value),
  map: (list, mapper) => list.map(mapper),
  filter: (list, predicate) => list.filter(predicate),
  slice: (list, start, end) => list.take(end).drop(start),
  concat: (left, right) => left.concat(right),
  insert: (list, index, value) => list.insert(index, [value]),
  removeAt: (list, index) => list.remove(index),
};

export const dictionary = {
  empty: () => HashMap.empty(),
  from: (entries) => HashMap.from(entries),
  fill(entries) {
    const builder = HashMap.builder();
    for (let i = 0; i < entries.length; i++) builder.set(entries[i][0], entries[i][1]);
    return builder.build();
  },
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.removeKey(key),
  removeAll: (map, predicate) => map.filter((entry) => !predicate(entry[1])),
  merge: (mine, theirs) => mine.addEntries(theirs),
};

export const sorted = {
  empty: () => SortedMap.empty(),
  from: (entries) => SortedMap.from(entries),
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.removeKey(key),
  removeAll: (map, predicate) => map.filter((entry) => !predicate(entry[1])),
  getAt: (map, index) => map.getAtIndex(index)[1],
  range: (map, from, to) => map.streamRange({ start: from, end: [to, false] }),
};
