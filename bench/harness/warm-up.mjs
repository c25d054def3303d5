// An application puts many types through a library, which costs it the monomorphic code that a bare
// benchmark loop would get. So before any row, every operation sees mixed elements, keys and callbacks.

import { entriesOf, times } from './data.mjs';

/** A value object under the protocols of all the libraries. */
class Id {
  constructor(number) {
    this.number = number;
  }
  equals(other) {
    return this.number === other.number;
  }
  compare(other) {
    return this.number - other.number;
  }
  hashCode() {
    return this.number;
  }
  hash() {
    return this.number;
  }
  toString() {
    return `#${this.number}`;
  }
}

const makers = [(i) => i, (i) => i + 0.5, (i) => `item ${i}`, (i) => new Id(i)];
const predicates = [
  (value) => String(value).length % 2 === 0,
  (value) => value > 20,
  () => true,
  () => false,
];

function exerciseList(library, items, predicate) {
  const list = library.from(items);
  let front = library.empty?.();
  let back = front;
  let index = 0;
  for (const item of list) {
    library.get(list, index);
    front = library.unshift?.(front, item);
    back = library.push?.(back, item);
    if (index++ % Math.ceil(items.length / 5) !== 0) continue;
    library.set?.(list, index, item);
    library.setMany?.(list, [0, index], item);
    library.slice?.(list, 1, index);
    library.insert?.(list, index, item);
    library.removeAt?.(list, index);
    library.splice?.(list, index, 1, [item, item]);
  }
  library.fill?.(items);
  library.map?.(list, predicate);
  library.filter?.(list, predicate);
  library.concat?.(front, back);
}

function exerciseKeyed(library, keys, predicate) {
  const entries = entriesOf(keys);
  const map = library.from(entries);
  let grown = library.empty?.();
  let shrunk = map;
  for (const [key] of map) {
    library.get(map, key);
    grown = library.set?.(grown, key, key);
    shrunk = library.remove?.(shrunk, key);
  }
  library.fill?.(entries);
  library.set?.(map, keys[3], keys[4]);
  library.setMany?.(map, keys.slice(0, 5), keys[5]);
  library.removeAll?.(map, predicate);
  library.merge?.(map, grown);
  library.indexOf?.(map, keys[7]);
  library.getAt?.(map, 7);
  library.move?.(map, 2, 7);
}

export function warmUp({ list, dictionary, ordered, sorted }) {
  for (const size of [10, 100, 1_100, 10]) {
    makers.forEach((make, kind) => {
      const items = times(size, make);
      if (list) exerciseList(list, items, predicates[kind]);
      if (dictionary) exerciseKeyed(dictionary, items, predicates[kind]);
      if (ordered) exerciseKeyed(ordered, items, predicates[kind]);
      // The libraries have no default order for objects in common.
      if (sorted && typeof items[0] !== 'object') exerciseKeyed(sorted, items, predicates[kind]);
    });
  }
}
