import * as HashMap from 'effect/HashMap';

export const dictionary = {
  empty: () => HashMap.empty(),
  from: (entries) => HashMap.fromIterable(entries),
  fill: (entries) =>
    HashMap.mutate(HashMap.empty(), (mutable) => {
      for (let i = 0; i < entries.length; i++) HashMap.set(mutable, entries[i][0], entries[i][1]);
    }),
  get: (map, key) => HashMap.get(map, key).value,
  set: (map, key, value) => HashMap.set(map, key, value),
  remove: (map, key) => HashMap.remove(map, key),
  removeAll: (map, predicate) => HashMap.filter(map, (value) => !predicate(value)),
  merge: (mine, theirs) => HashMap.union(mine, theirs),
};
