// Workloads (see harness/timer.mjs) on a list of the given items.

import { CYCLE, numberOf, objects, randomPositions, tally } from '../harness/data.mjs';

export const from = (library, items) => ({ elements: items.length, step: () => library.from(items) });

export const fill = (library, items) => ({ elements: items.length, step: () => library.fill(items) });

export const push = (library, items) => ({
  elements: items.length,
  step() {
    let list = library.empty();
    for (let i = 0; i < items.length; i++) list = library.push(list, items[i]);
    return list;
  },
});

export const unshift = (library, items) => ({
  elements: items.length,
  step() {
    let list = library.empty();
    for (let i = 0; i < items.length; i++) list = library.unshift(list, items[i]);
    return list;
  },
});

export function get(library, items, list = library.from(items)) {
  const at = randomPositions(items.length);
  return { step: (total, i) => tally(total, numberOf(library.get(list, at[i & CYCLE]))) };
}

export function set(library, items) {
  const at = randomPositions(items.length);
  return { initial: library.from(items), step: (list, i) => library.set(list, at[i & CYCLE], { n: ~i }) };
}

export const forOf = (library, items, list = library.from(items)) => ({
  elements: items.length,
  step(total) {
    for (const item of list) total = tally(total, numberOf(item));
    return total;
  },
});

export function map(library, items) {
  const list = library.from(items);
  const others = objects(items.length + 1);
  const increment = (item) => others[numberOf(item) + 1];
  return { elements: items.length, step: () => library.map(list, increment) };
}

export function filter(library, items) {
  const list = library.from(items);
  const isEven = (item) => item.n % 2 === 0;
  return { elements: items.length, step: () => library.filter(list, isEven) };
}

export function slice(library, items) {
  const list = library.from(items);
  const half = items.length >> 1;
  const at = randomPositions(half);
  return { step: (_, i) => library.slice(list, at[i & CYCLE], half + 1 + at[(i + 1) & CYCLE]) };
}

export function concat(library, items) {
  const left = library.from(items);
  const right = library.from(items.toReversed());
  return { step: () => library.concat(left, right) };
}

export function insert(library, items) {
  const list = library.from(items);
  const at = randomPositions(items.length);
  return { step: (_, i) => library.insert(list, at[i & CYCLE], items[0]) };
}

export function removeAt(library, items) {
  const list = library.from(items);
  const at = randomPositions(items.length);
  return { step: (_, i) => library.removeAt(list, at[i & CYCLE]) };
}
