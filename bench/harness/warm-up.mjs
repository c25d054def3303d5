// An application puts many types through a library, which costs it the monomorphic code that a bare
// benchmark loop would get. So before any row, every operation sees mixed elements, keys and callbacks.

import { entriesOf, shuffled, times } from './data.mjs';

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

const makers = [
  (i) => i,
  (i) => i + 0.5,
  (i) => `item ${i}`,
  (i) => new Id(i),
  (i) => Math.imul(i, 0x9e3779b1) >>> 2,
];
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

function exerciseSet(library, items, predicate) {
  let set = library.from(items);
  for (const item of set) set = library.toggle(set, item);
  library.filter(library.fill(items), predicate);
}

const EXERCISES = {
  list: exerciseList,
  dictionary: exerciseKeyed,
  ordered: exerciseKeyed,
  sorted: exerciseKeyed,
};

/** Runs every collection and builder that the library has, on every type, in a shuffled order. */
export function warmUp(library) {
  const subjects = [
    ...Object.entries(EXERCISES).map(([name, exercise]) => [library[name], exercise, name]),
    ...(library.sets ?? []).map((set) => [set, exerciseSet, set.isSorted && 'sorted']),
  ];
  const rounds = [10, 100, 1_100, 10].flatMap((size) =>
    makers.flatMap((make, kind) =>
      subjects
        // The libraries have no default order for objects in common.
        .filter(([subject, , name]) => subject && (name !== 'sorted' || typeof make(0) !== 'object'))
        .map(
          ([subject, exercise]) =>
            () =>
              exercise(subject, times(size, make), predicates[kind % predicates.length]),
        ),
    ),
  );
  for (const round of shuffled(rounds)) round();
}
