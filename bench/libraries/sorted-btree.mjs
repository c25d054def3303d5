import btree from 'sorted-btree';

const BTree = btree.default ?? btree;

// It is a mutable tree with copy-on-write clones. `with` and `without` leave the old version as it was.
export const sorted = {
  empty: () => new BTree(),
  from: (entries) => new BTree(entries),
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.with(key, value, true),
  remove: (map, key) => map.without(key),
  removeAll: (map, predicate) => map.filter((key, value) => !predicate(value)),
  floor: (map, key) => map.getPairOrNextLower(key)[1],
  range: (map, from, to) => map.getRange(from, to, false),
};
