import { List, Map, OrderedMap, OrderedSet, Set } from 'immutable';

const setMany = (collection, keys, value) =>
  collection.withMutations((mutable) => {
    for (let i = 0; i < keys.length; i++) mutable.set(keys[i], value);
  });

export const list = {
  empty: () => List(),
  from: (items) => List(items),
  fill: (items) =>
    List().withMutations((mutable) => {
      // Twice as fast as `push`.
      mutable.setSize(items.length);
      for (let i = 0; i < items.length; i++) mutable.set(i, items[i]);
    }),
  get: (list, index) => list.get(index),
  set: (list, index, value) => list.set(index, value),
  push: (list, value) => list.push(value),
  unshift: (list, value) => list.unshift(value),
  map: (list, mapper) => list.map(mapper),
  filter: (list, predicate) => list.filter(predicate),
  slice: (list, start, end) => list.slice(start, end),
  concat: (left, right) => left.concat(right),
  insert: (list, index, value) => list.insert(index, value),
  removeAt: (list, index) => list.remove(index),
  splice: (list, index, count, items) => list.splice(index, count, ...items),
  setMany,
};

const keyed = (Type) => ({
  empty: () => Type(),
  from: (entries) => Type(entries),
  fill: (entries) =>
    Type().withMutations((mutable) => {
      for (let i = 0; i < entries.length; i++) mutable.set(entries[i][0], entries[i][1]);
    }),
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.remove(key),
  // Faster than `filter` and `filterNot`.
  removeAll: (map, predicate) =>
    map.withMutations((mutable) =>
      map.forEach((value, key) => void (predicate(value) && mutable.remove(key))),
    ),
  merge: (mine, theirs) => mine.merge(theirs),
  setMany,
});

export const dictionary = keyed(Map);

// An OrderedMap has no positions: these three scan or rebuild it. Its `forEach` stops at `false` and returns
// the number of calls, which is faster than going through a Seq.
export const ordered = {
  ...keyed(OrderedMap),
  indexOf: (map, key) => map.forEach((_, other) => other !== key) - 1,
  getAt(map, index) {
    let found;
    map.forEach((value) => {
      found = value;
      return index-- > 0;
    });
    return found;
  },
  move(map, from, to) {
    const entries = map.toArray();
    entries.splice(to, 0, entries.splice(from, 1)[0]);
    return OrderedMap(entries);
  },
};

/** For the warm-up alone. */
export const sets = [Set, OrderedSet].map((Type) => ({
  from: (items) => Type(items),
  fill: (items) => items.reduce((mutable, item) => mutable.add(item), Type().asMutable()).asImmutable(),
  toggle: (set, item) => set.remove(item),
  filter: (set, predicate) => set.filter(predicate),
}));
