import hamt from 'hamt_plus';

const from = (entries) =>
  hamt.make().mutate((mutable) => {
    for (let i = 0; i < entries.length; i++) mutable.set(entries[i][0], entries[i][1]);
  });

export const dictionary = {
  empty: () => hamt.empty,
  from,
  fill: from,
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  remove: (map, key) => map.remove(key),
  removeAll: (map, predicate) =>
    map.mutate((mutable) => map.forEach((value, key) => predicate(value) && mutable.remove(key))),
  merge: (mine, theirs) => mine.mutate((mutable) => theirs.forEach((value, key) => mutable.set(key, value))),
};
