// Every file in this folder presents one library under the same names, each operation in that library's
// fastest idiom. A library that leaves an operation out is absent from the rows that need it.

const frostwork = await import(process.env.FROSTWORK_MAIN);
const { List, Dictionary, OrderedDictionary, SortedDictionary, HashSet, OrderedSet, SortedSet } = frostwork;

/** For the tables that compare frostwork with itself. */
export const api = frostwork;

export const list = {
  empty: () => List.empty(),
  from: (items) => List.from(items),
  fill(items) {
    const builder = List.builder();
    for (let i = 0; i < items.length; i++) builder.push(items[i]);
    return builder.freeze();
  },
  get: (list, index) => list.get(index),
  set: (list, index, value) => list.set(index, value),
  push: (list, value) => list.push(value),
  unshift: (list, value) => list.unshift(value),
  map: (list, mapper) => list.map(mapper),
  filter: (list, predicate) => list.filter(predicate),
  slice: (list, start, end) => list.slice(start, end),
  concat: (left, right) => left.concat(right),
  insert: (list, index, value) => list.insert(index, value),
  removeAt: (list, index) => list.removeAt(index),
  splice: (list, index, count, items) => list.splice(index, count, ...items),
  setMany,
};

function setMany(collection, keys, value) {
  const builder = collection.toBuilder();
  for (let i = 0; i < keys.length; i++) builder.set(keys[i], value);
  return builder.freeze();
}

const keyed = (Type) => ({
  empty: () => Type.empty(),
  from: (entries) => Type.from(entries),
  fill(entries) {
    const builder = Type.builder();
    for (let i = 0; i < entries.length; i++) builder.set(entries[i][0], entries[i][1]);
    return builder.freeze();
  },
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.remove(key),
  removeAll: (map, predicate) => map.removeAll(predicate),
  merge: (mine, theirs) => mine.merge(theirs),
  setMany,
});

export const dictionary = keyed(Dictionary);

export const ordered = {
  ...keyed(OrderedDictionary),
  indexOf: (map, key) => map.indexOf(key),
  getAt: (map, index) => map.getAt(index),
  move: (map, from, to) => map.move(from, to),
};

export const sorted = SortedDictionary && {
  ...keyed(SortedDictionary),
  floor: (map, key) => map.floor(key)[1],
  getAt: (map, index) => map.getAt(index),
  range: (map, from, to) => map.range({ from, to }),
};

/** For the warm-up alone. A build from before a kind was added lacks it. */
export const sets = [HashSet, OrderedSet, SortedSet].filter(Boolean).map((Type) => ({
  isSorted: Type === SortedSet,
  from: (items) => Type.from(items),
  fill: (items) => items.reduce((builder, item) => builder.add(item), Type.builder()).freeze(),
  toggle: (set, item) => set.toggle(item),
  filter: (set, predicate) => set.filter(predicate),
}));
