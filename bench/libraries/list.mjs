import * as L from 'list';

export const list = {
  empty: L.empty,
  from: L.from,
  // There is no public builder, but `times` fills a list in place.
  fill: (items) => L.times((index) => items[index], items.length),
  get: (list, index) => L.nth(index, list),
  set: (list, index, value) => L.update(index, value, list),
  push: (list, value) => L.append(value, list),
  unshift: (list, value) => L.prepend(value, list),
  map: (list, mapper) => L.map(mapper, list),
  filter: (list, predicate) => L.filter(predicate, list),
  slice: (list, start, end) => L.slice(start, end, list),
  concat: L.concat,
  insert: (list, index, value) => L.insert(index, value, list),
  removeAt: (list, index) => L.remove(index, 1, list),
  // One concatenation, where `remove` and `insertAll` would make three.
  splice(list, index, count, items) {
    let left = L.take(index, list);
    for (const item of items) left = L.append(item, left);
    return L.concat(left, L.drop(index + count, list));
  },
};
